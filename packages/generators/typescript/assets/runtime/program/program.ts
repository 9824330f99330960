// A whole program around a model.
import type { Model, Place } from '../behaviour/description.js';
import { toJson } from '../behaviour/text.js';
import { BadInput } from '../simulation/literal.js';
import { RealTime } from '../simulation/real-time.js';
import {
  diagnostic,
  diagnosticText,
  reactionText,
  type Diagnostic,
  type Reaction,
} from '../simulation/report.js';
import { Simulation } from '../simulation/simulation.js';
import { applyJob, readJob } from './job.js';
import { readRequest, USAGE, type Request } from './request.js';
import { node, nodeTerminal, type Terminal } from './terminal.js';

/** Reactions between two looks at the clock, and the time between two looks at the signal. */
const STRIDE = 256;
const SLICE_MS = 50;
const BUFFERED_CHARACTERS = 1 << 16;
const INTERRUPTED = 130;

class Program {
  private readonly model: Model;
  private readonly request: Request;
  private readonly terminal: Terminal;
  private readonly simulation: Simulation;
  private pending = '';
  private isInterrupted = false;
  private isStopped = false;
  private clock: RealTime | undefined;

  constructor(model: Model, hooks: object, request: Request, terminal: Terminal) {
    this.model = model;
    this.request = request;
    this.terminal = terminal;
    const { seed, limits, record } = request;
    const onReaction = record && ((reaction: Reaction): void => this.show(reaction));
    const onDiagnostic = (found: Diagnostic): void => this.report(found);
    this.simulation = new Simulation(model, {
      hooks,
      seed,
      limits,
      record,
      onReaction,
      onDiagnostic,
    });
  }

  async run(): Promise<number> {
    const { request, simulation, terminal } = this;
    if (request.job) applyJob(request.job, simulation, this.model);
    for (const [name, value] of request.settings) simulation.set(name, value);
    const files = request.inputs.filter((path) => !(request.isRealTime && path === '-'));
    const isSent =
      files.every((path) => this.sendAll(path, terminal.readFile(path).split('\n'))) &&
      this.sendAll('--send', request.sent);
    if (!isSent) return 1;

    terminal.onInterrupt(() => {
      this.isInterrupted = true;
      this.stop();
    });
    await (request.isRealTime
      ? this.onRealClock(files.length < request.inputs.length)
      : this.onSimulatedClock());
    simulation.reportUnused();
    if (request.job) this.write(`${toJson({ final: simulation.snapshot() })}\n`);
    else if (!request.record) this.write(`${toJson(simulation.snapshot())}\n`);
    this.flush();
    if (simulation.status === 'failed') return 1;
    return this.isInterrupted ? INTERRUPTED : 0;
  }

  private write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BUFFERED_CHARACTERS || this.request.isRealTime) this.flush();
  }

  private flush(): void {
    if (!this.terminal.write(this.pending)) this.stop();
    this.pending = '';
  }

  private stop(): void {
    this.isStopped = true;
    this.clock?.stop();
  }

  private show(reaction: Reaction): void {
    const format = this.request.job ? 'jsonl' : this.request.format;
    if (format === 'none') this.write(reaction.out ?? '');
    else this.write(`${format === 'text' ? reactionText(reaction) : toJson(reaction)}\n`);
  }

  private report(found: Diagnostic): void {
    if (this.request.job) return this.write(`${toJson({ diagnostic: found })}\n`);
    this.flush();
    this.terminal.writeError(`${diagnosticText(found)}\n`);
  }

  /** False after reporting a wrong line. */
  private send(
    to: Pick<Simulation, 'send'>,
    line: string,
    at: Place,
    severity: Diagnostic['severity'],
  ): boolean {
    try {
      to.send(line, at);
      return true;
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      this.report(diagnostic(severity, 'run-stimulus', error.message, at));
      return false;
    }
  }

  private sendAll(file: string, lines: string[]): boolean {
    return lines.every((line, index) =>
      this.send(this.simulation, line, [file, index + 1, 1], 'error'),
    );
  }

  private async onRealClock(readsInput: boolean): Promise<void> {
    const clock = (this.clock = new RealTime(this.simulation));
    let count = 0;
    const onLine = (line: string): void =>
      void this.send(clock, line, ['<stdin>', ++count, 1], 'warning');
    const stopReading = readsInput
      ? this.terminal.readLines(onLine, () => clock.close())
      : undefined;
    if (!readsInput) clock.close();
    await clock.run(this.request.until).finally(stopReading);
  }

  private async onSimulatedClock(): Promise<void> {
    const { simulation, request } = this;
    let lastPause = Date.now();
    while (simulation.run(request.until, STRIDE) === 'running' && !this.isStopped) {
      if (Date.now() - lastPause < SLICE_MS) continue;
      if (request.job)
        this.write(
          `${toJson({ progress: { t: simulation.time, reactions: simulation.reactions } })}\n`,
        );
      this.flush();
      await this.terminal.pause();
      lastPause = Date.now();
    }
  }
}

/** Gives the exit status. `--help` lists the options. */
export async function runProgram<Hooks extends object>(
  model: Model<Hooks>,
  hooks: Hooks,
  words: readonly string[],
  terminal: Terminal,
): Promise<number> {
  try {
    if (words[0] === '--help') {
      terminal.write(`Runs the model ${model.name}.\n\n${USAGE}`);
      return 0;
    }
    const request = readRequest(words);
    if (request.jobFile !== undefined) readJob(terminal.readFile(request.jobFile), request);
    return await new Program(model, hooks, request, terminal).run();
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    terminal.writeError(`${model.name}: ${error.message}\n`);
    return 2;
  }
}

export async function runInNode<Hooks extends object>(
  model: Model<Hooks>,
  hooks: Hooks,
): Promise<void> {
  node.process.exitCode = await runProgram(model, hooks, node.process.argv.slice(2), nodeTerminal);
}
