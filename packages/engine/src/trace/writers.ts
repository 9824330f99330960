import type { Expression, Model, Reporter, Statement } from '@mhub/core';
import { csvWriter } from './csv.js';
import { jsonLine } from './json.js';
import type { MarkLog } from './mark-log.js';
import type { Reaction } from './records.js';
import { textWriter } from './text.js';

/** Turns reactions into a file, piece by piece. It does not know where they come from. */
export interface TraceWriter {
  begin?(): string;
  write(reaction: Reaction): string;
  /** Called also when the run fails or is interrupted. */
  end?(ending?: Ending): string;
}

/** How a run ended. */
export interface Ending {
  /** Of the last reaction. */
  time?: number | bigint;
  until?: bigint;
  error?: string;
  interrupted?: boolean;
}

/** Code as one line of M. */
export interface CodePrinter {
  expression(expression: Expression): string;
  action(statements: readonly Statement[]): string;
}

/** What it takes to draw charts, which lowering has removed. */
export interface TraceSource {
  checked: Model;
  printer: CodePrinter;
}

export interface TraceContext {
  /** Lowered. */
  model: Model;
  colour?: boolean;
  source?: TraceSource;
  /** The observer of the simulation, if the reactions come from one. */
  marks?: MarkLog;
  /** For warnings of what the format cannot hold. */
  reporter?: Reporter;
}

export interface TraceFormat {
  description: string;
  /** What the writer needs to be given. */
  record: 'trace' | 'output';
  /** Whether it has use for the context's `marks`. */
  readsMarks?: boolean;
  /** Whether it has use for the context's `source`. */
  showsCharts?: boolean;
  create(context: TraceContext): TraceWriter | Promise<TraceWriter>;
}

export const TRACE_FORMATS: ReadonlyMap<string, TraceFormat> = new Map<string, TraceFormat>([
  ['text', { description: 'for people', record: 'trace', create: textWriter }],
  [
    'jsonl',
    {
      description: 'a JSON object a reaction',
      record: 'trace',
      create: () => ({ write: jsonLine }),
    },
  ],
  ['csv', { description: 'state variables over time', record: 'trace', create: csvWriter }],
  [
    'vcd',
    {
      description: 'waveforms, for GTKWave and PulseView',
      record: 'trace',
      readsMarks: true,
      create: async (context) => new (await import('./vcd.js')).VcdWriter(context),
    },
  ],
  [
    'html',
    {
      description: 'a page that shows the run',
      record: 'trace',
      readsMarks: true,
      showsCharts: true,
      create: async (context) => (await import('../viewer/html-writer.js')).htmlWriter(context),
    },
  ],
  [
    'none',
    {
      description: 'only what the model prints',
      record: 'output',
      create: () => ({ write: ({ out }) => out ?? '' }),
    },
  ],
]);
