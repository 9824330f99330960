import { Reporter, type Model } from '@mhub/core';
import { codes } from '../codes.js';
import type { SimulationOptions } from '../simulation/options.js';
import { Simulation } from '../simulation/simulation.js';
import { parseStimuli, type StimulusLine } from '../stimuli/parse.js';
import { resolveStimuli, type Script } from '../stimuli/resolve.js';
import { readableTime } from '../trace/readable-time.js';
import { RecordedExternals } from './recorded-externals.js';

export interface SessionOptions extends Omit<
  SimulationOptions,
  'script' | 'record' | 'observer' | 'queries'
> {
  /** Valid lines of stimuli, which are played before the first step. */
  opening?: string;
}

interface Step {
  /** Its lines in the file of stimuli. */
  lines: string[];
  time: bigint;
  /** How many calls of external functions came before it. */
  calls: number;
}

/**
 * A run that is steered a step at a time. All that it remembers is its stimuli: it undoes a step by
 * running the others again, so that they replay it exactly.
 */
export class Session {
  /** Whoever takes a step lets this run until it waits. */
  simulation: Simulation;
  /** For the errors and warnings of the run. Undoing gives a new one. */
  reporter = new Reporter();
  private readonly steps: Step[] = [];
  private readonly opening: string[];
  private readonly start: bigint;
  private readonly externals: RecordedExternals;

  constructor(
    readonly model: Model,
    private readonly options: SessionOptions = {},
  ) {
    const lines = (options.opening ?? '').split(/\r\n?|\n/).filter((line) => line.trim() !== '');
    const parsed = [...parseStimuli(lines.join('\n'), new Reporter())];
    const ends = new Set(
      parsed.filter(({ action }) => action.kind === 'until').map(({ at }) => at.line),
    );
    const times = parsed.map(({ time, action }) =>
      action.kind === 'until' ? action.time : (time ?? 0n),
    );
    this.start = times.reduce(
      (latest, time) => (time > latest ? time : latest),
      options.until ?? 0n,
    );
    this.opening = lines.filter((_, index) => !ends.has(index + 1));
    if (this.opening.length > 0 || this.start > 0n) this.opening.push(readableTime(this.start));
    this.externals = new RecordedExternals(options.externals);
    this.simulation = this.begin('live', this.reporter);
  }

  get time(): bigint {
    return this.steps.at(-1)?.time ?? this.start;
  }

  /** A file for `--input`. */
  get stimuli(): string {
    const lines = [...this.opening, ...this.steps.flatMap((step) => step.lines)];
    return `${[...lines, `until ${readableTime(this.time)}`].join('\n')}\n`;
  }

  /** What makes another simulation do all that this one has done. */
  replayOptions(purpose: 'live' | 'trial' = 'trial'): SimulationOptions {
    const reporter = new Reporter();
    const script = resolveStimuli(this.model, parseStimuli(this.stimuli, reporter), reporter);
    return { ...this.options, script, until: this.time, externals: this.externals.forRun(purpose) };
  }

  /** Takes a line of stimuli as the next step. False after reporting what is wrong with it. */
  send(text: string, reporter: Reporter): boolean {
    const [line] = parseStimuli(text, reporter, 'prompt');
    if (!line) return false;
    const { action, at } = line;
    const time = action.kind === 'until' ? action.time : (line.time ?? this.time);
    const refusal =
      action.kind === 'choose' || action.kind === 'draw'
        ? `A \`${action.kind}\` line counts from the start of the run. Give it with --input or --send.`
        : time < this.time && `It is ${readableTime(this.time)} already. Use undo to go back.`;
    if (refusal) reporter.report(codes.stimulus, refusal, at);
    if (refusal) return false;
    if (action.kind === 'wait' || action.kind === 'until') {
      this.take([readableTime(time)], time);
      return true;
    }
    // What was due at the present time has happened, so a line for that time comes after it.
    const isLater = time > this.time;
    const script = this.resolve({ ...line, time: isLater ? time : undefined }, reporter);
    if (!script) return false;
    this.take([(isLater ? text : text.slice(at.column - 1)).trim()], time);
    this.simulation.send(script.stimuli);
    return true;
  }

  /** A line at the present time, or at its own. */
  resolve(line: StimulusLine, reporter: Reporter): Script | undefined {
    const present: StimulusLine = { time: this.time, action: { kind: 'wait' }, at: line.at };
    return resolveStimuli(this.model, [present, line], reporter);
  }

  /** Gives the lines of the step that it took back, if there was one. */
  undo(): string[] | undefined {
    const step = this.steps.pop();
    if (!step) return undefined;
    this.externals.forgetAfter(step.calls);
    this.reporter = new Reporter();
    this.simulation = this.begin('live', this.reporter);
    this.simulation.skip();
    return step.lines;
  }

  /** A copy of the run as it is now, on which to try things. */
  trial(): Simulation {
    const simulation = this.begin('trial', new Reporter());
    simulation.skip();
    return simulation;
  }

  private begin(purpose: 'live' | 'trial', reporter: Reporter): Simulation {
    return new Simulation(this.model, reporter, this.replayOptions(purpose));
  }

  private take(lines: string[], time: bigint): void {
    this.steps.push({ lines, time, calls: this.externals.length });
    this.simulation.runUntil(time);
  }
}
