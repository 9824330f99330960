import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseTimespan, Reporter, type Diagnostic } from '@mhub/core';
import { readableTime, type TraceWriter } from '@mhub/engine';
import { Menu, type Session } from '@mhub/engine/session';
import { UsageError } from '../errors.js';
import { print } from '../files/descriptors.js';
import { replaceFiles } from '../files/output.js';
import { Progress } from '../run/progress.js';
import { SimulatorSource } from '../run/source.js';
import { printable } from '../terminal/diagnostics.js';
import { statusLines } from './status.js';

export const COMMANDS = ['help', 'next', 'quit', 'save', 'show', 'undo'];

const MOST_ACTORS_SHOWN = 12;
const MOST_REACTIONS_SHOWN = 200;
const COMMAND = /^(:?)(help|next|quit|exit|save|show|undo)(?:\s+(.*))?$/;
const RELATIVE_TIME = /^\+\s*(\S+)(.*)$/;

const HELP = `  push, door!coin(50)   Send an event. Tab completes names
  locked = true         Set an input
  +2s, 10s              Let time pass, by this much or up to then. An event may follow
  next                  Go on to the next time at which something is due
  undo                  Take the last step back
  show [actor]          Show states, variables, and the events that would do something
  save <file>           Write the steps as stimuli, for mhub run --input
  quit                  Or Ctrl-D. Ctrl-C takes back a step that runs too long
If an event has the name of a command, write the command as :next.
`;

export interface Terminal {
  colour: boolean;
  showsProgress: boolean;
  createWriter(): TraceWriter | Promise<TraceWriter>;
  showDiagnostic(diagnostic: Diagnostic): void;
}

/** What the lines typed at the prompt do. */
export class Dialogue {
  readonly menu: Menu;
  isRunning = false;
  isInterrupted = false;
  private writer!: TraceWriter;
  private diagnosticsShown = 0;

  constructor(
    private readonly session: Session,
    private readonly terminal: Terminal,
  ) {
    this.menu = new Menu(session);
  }

  /** False if the opening stimuli were interrupted. */
  async start(): Promise<boolean> {
    this.writer = await this.terminal.createWriter();
    if (!(await this.play())) return false;
    this.show();
    return true;
  }

  /** False for `quit`. */
  async answer(typed: string): Promise<boolean> {
    const line = typed.trim();
    const [, colon, word, operand = ''] = COMMAND.exec(line.replace(/^\?$/, ':help')) ?? [];
    const isCommand = word !== undefined && (colon !== '' || !this.isStimulus(line));
    if (!isCommand) await this.step(line);
    else if (word === 'quit' || word === 'exit') return false;
    else if (word === 'help') print(HELP);
    else if (word === 'next') await this.next();
    else if (word === 'save') this.save(operand);
    else if (word === 'show') this.show(operand);
    else await this.undo();
    return true;
  }

  /** The model's own names go before those of commands. */
  private isStimulus(line: string): boolean {
    const names = this.menu.completions().plain.map((each) => each.replace(/\($| = $/, ''));
    return names.includes(line.replace(/\s*[(=].*/, ''));
  }

  private async step(line: string): Promise<void> {
    const { session } = this;
    if (line === '' || line.startsWith('#')) return;
    if (session.simulation.status !== 'waiting')
      return say('The run is over. Use undo, save or quit.');
    const [, delay, rest] = RELATIVE_TIME.exec(line) ?? [];
    const span = delay === undefined ? undefined : parseTimespan(delay);
    if (delay !== undefined && span === undefined)
      return say('After + comes a time with its unit, as in +2s.');
    const mistakes = new Reporter();
    const isTaken = session.send(
      span === undefined ? line : `${readableTime(session.time + span)}${rest}`,
      mistakes,
    );
    for (const { message } of mistakes.diagnostics) say(message);
    if (!isTaken) return;
    if (await this.play()) return this.show();
    say('Interrupted.');
    await this.undo();
  }

  private async next(): Promise<void> {
    const { nextTime } = this.session.simulation;
    if (nextTime === undefined) say('Nothing is due. The model waits for an event.');
    else await this.step(readableTime(nextTime));
  }

  private async undo(): Promise<void> {
    const lines = this.session.undo();
    if (!lines) return say('There is no step to undo.');
    this.diagnosticsShown = this.session.reporter.diagnostics.length;
    // The writer leaves out states that it has shown already.
    this.writer = await this.terminal.createWriter();
    say(`Took back: ${lines.join(', ')}`);
    this.show();
  }

  private save(operand: string): void {
    const path = operand.replace(/^(["'])(.*)\1$/, '$2');
    if (path === '') return say('Name a file, as in: save steps.txt');
    try {
      replaceFiles([{ path, chunks: [this.session.stimuli] }]);
      say(`Saved. Replay it with --input ${path}`);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      say(error.message);
    }
  }

  private show(name = ''): void {
    const { simulation } = this.session;
    const { actors, more } = this.menu.status(
      (actor) => name === '' || actor === name,
      MOST_ACTORS_SHOWN,
    );
    if (name !== '' && actors.length === 0) return say(`There is no actor '${name}'.`);
    for (const line of actors.flatMap((actor) => statusLines(actor, this.terminal.colour)))
      print(`${line}\n`);
    if (more > 0) say(`... and ${more.toLocaleString('en')} more actors. Use show <actor>.`);
    if (simulation.status !== 'waiting')
      say(`The run has ${simulation.status}. Use undo, save or quit.`);
    else if (simulation.nextTime !== undefined)
      say(`Next due at ${readableTime(simulation.nextTime)}.`);
  }

  /** Lets the simulation catch up with the session. False if that was interrupted. */
  private async play(): Promise<boolean> {
    const { session, terminal } = this;
    const source = new SimulatorSource(session.simulation);
    const progress = terminal.showsProgress ? new Progress(source, session.time) : undefined;
    let count = 0;
    [this.isRunning, this.isInterrupted] = [true, false];
    while (
      !this.isInterrupted &&
      source.pump((reaction) => {
        if (++count > MOST_REACTIONS_SHOWN) return;
        progress?.clear();
        print(this.writer.write(reaction));
      })
    ) {
      progress?.update(false);
      await nextTurn();
    }
    this.isRunning = false;
    progress?.clear();
    if (count > MOST_REACTIONS_SHOWN) {
      say(`... and ${(count - MOST_REACTIONS_SHOWN).toLocaleString('en')} more reactions.`);
      this.writer = await terminal.createWriter();
    }
    for (const each of session.reporter.diagnostics.slice(this.diagnosticsShown))
      terminal.showDiagnostic(each);
    this.diagnosticsShown = session.reporter.diagnostics.length;
    return !this.isInterrupted;
  }
}

function say(text: string): void {
  print(`${printable(text)}\n`);
}
