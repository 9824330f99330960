import { constants } from 'node:os';
import { extname } from 'node:path';
import { isatty } from 'node:tty';
import type { Model } from '@mhub/core';
import {
  allObservers,
  jsonLine,
  MarkLog,
  readableTime,
  RunCoverage,
  TRACE_FORMATS,
} from '@mhub/engine';
import type { Ending, Observer, TraceFormat, TraceWriter } from '@mhub/engine';
import type { Arguments } from '../commands/arguments.js';
import { EXIT, headline } from '../errors.js';
import { print, STANDARD, writeAll } from '../files/descriptors.js';
import type { Hub } from '../hub/hub.js';
import { coverageText } from './coverage-report.js';
import { Destination } from './destination.js';
import { Progress } from './progress.js';
import type { ReactionSource } from './source.js';
import { streamTrace } from './stream.js';
import { traceSourceOf } from './trace-source.js';

export const FORMAT_NAMES = [...TRACE_FORMATS.keys()];

/** Undefined if `--final` takes the place of the trace. */
export function traceFormat(given: Arguments): TraceFormat | undefined {
  const [named, output] = [given.choice('trace', FORMAT_NAMES), given.text('output')];
  if (given.has('final') && (!named || output === undefined || output === '-')) return undefined;
  const ending = extname(output ?? '')
    .slice(1)
    .toLowerCase()
    .replace(/^htm$/, 'html');
  return TRACE_FORMATS.get(named ?? ending) ?? TRACE_FORMATS.get('text');
}

export interface Subject {
  checked: Model;
  /** Lowered. */
  model: Model;
  format: TraceFormat | undefined;
}

/** All that `mhub run` gives: the trace, the last snapshot and the coverage. */
export class Results {
  /** For the simulation. */
  readonly observer: Observer | undefined;
  private readonly marks: MarkLog | undefined;
  private readonly coverage: RunCoverage | undefined;
  private readonly goesToStandardOutput: boolean;

  private writer: TraceWriter | undefined;

  private constructor(
    private readonly given: Arguments,
    private readonly hub: Hub,
    private readonly subject: Subject,
  ) {
    const { checked, model, format } = subject;
    this.marks = format?.readsMarks ? new MarkLog() : undefined;
    this.coverage = given.has('coverage') ? new RunCoverage(model, checked) : undefined;
    this.observer = allObservers(this.marks, this.coverage);
    this.goesToStandardOutput = (given.text('output') ?? '-') === '-';
  }

  /** A writer may take its time to load, so it is made before the run starts. */
  static async create(given: Arguments, hub: Hub, subject: Subject): Promise<Results> {
    const results = new Results(given, hub, subject);
    results.writer = await results.createWriter();
    return results;
  }

  /** Runs the source to its end, and gives the exit status. */
  async show(source: ReactionSource, until: bigint | undefined): Promise<number> {
    const { given, hub } = this;
    const final = (): string => jsonLine(source.snapshot());
    const writer = this.writer ?? { write: () => '', end: final };
    const destination = new Destination(given.text('output'));
    const chatty = isatty(STANDARD.error) && !given.has('quiet');
    const progress = chatty ? new Progress(source, until) : undefined;
    const ending = (): Ending => {
      const error = hub.reporter.diagnostics.find(({ severity }) => severity === 'error');
      return { time: source.time, until, error: error && headline(error) };
    };
    const signal = await streamTrace({ source, writer, destination, progress, ending });
    if (this.subject.format && given.has('final')) print(final());
    if (this.coverage)
      writeAll(this.coverageDescriptor, coverageText(this.coverage.parts(), hub.log));

    if (signal && chatty) writeAll(STANDARD.error, `Stopped at ${readableTime(source.time)}.\n`);
    hub.stopIfFatal();
    return signal ? 128 + constants.signals[signal] : EXIT.success;
  }

  private async createWriter(): Promise<TraceWriter | undefined> {
    const { checked, model, format } = this.subject;
    return format?.create({
      model,
      colour: this.goesToStandardOutput && isatty(STANDARD.output) && !process.env.NO_COLOR,
      source: format.showsCharts ? await traceSourceOf(checked) : undefined,
      marks: this.marks,
      reporter: this.hub.reporter,
    });
  }

  /** The report must not get into what a program will read. */
  private get coverageDescriptor(): number {
    const isForPeople = ['text', 'none'].includes(this.given.text('trace') ?? 'text');
    const isFree = !this.given.has('final') && (isForPeople || !this.goesToStandardOutput);
    return isFree ? STANDARD.output : STANDARD.error;
  }
}
