import type { Model } from '@mhub/core';
import { csvWriter } from './csv.js';
import { jsonLine } from './json.js';
import type { Reaction } from './records.js';
import { textWriter } from './text.js';

/** Turns reactions into a file, piece by piece. It does not know where they come from. */
export interface TraceWriter {
  begin?(): string;
  write(reaction: Reaction): string;
  /** Called also when the run fails or is interrupted. */
  end?(): string;
}

export interface TraceContext {
  /** Lowered. */
  model: Model;
  colour?: boolean;
}

export interface TraceFormat {
  description: string;
  /** What the writer needs to be given. */
  record: 'trace' | 'output';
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
    'none',
    {
      description: 'only what the model prints',
      record: 'output',
      create: () => ({ write: ({ out }) => out ?? '' }),
    },
  ],
]);
