// Pieces of the reports of `verify` and `equiv`.
import type { Model } from '@mhub/core';
import { readableTime, TRACE_FORMATS, type Reach, type Reaction } from '@mhub/engine';
import { printable } from '../terminal/diagnostics.js';

const FIRST_SHOWN = 8;
const LAST_SHOWN = 22;

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export const indented = (lines: readonly string[], margin = '  '): string[] =>
  lines.map((line) => `${margin}${line}`.trimEnd());

/** The start and the end of a long list. */
export function abridged<Line>(lines: readonly Line[], gap: (text: string) => Line): Line[] {
  const hidden = lines.length - FIRST_SHOWN - LAST_SHOWN;
  if (hidden <= 1) return [...lines];
  return [
    ...lines.slice(0, FIRST_SHOWN),
    gap(`... ${counted(hidden, 'more line')}`),
    ...lines.slice(-LAST_SHOWN),
  ];
}

export function stimuliLines(stimuli: string): string[] {
  return abridged(stimuli.trimEnd().split('\n').map(printable), (text) => text);
}

/** The lines of each reaction, as `mhub run` prints them. */
export async function reactionLines(model: Model, trace: readonly Reaction[]): Promise<string[][]> {
  const writer = await TRACE_FORMATS.get('text')!.create({ model });
  return trace.map((reaction) => writer.write(reaction).trimEnd().split('\n'));
}

/** What was done, where that was less than everything. */
export function reachLines({ bound, depth, tests }: Reach): string[] {
  const lines = bound ? [bound] : [];
  if (depth)
    lines.push(
      `Every run of up to ${counted(depth, 'step')} was tried. A step is a stimulus or a wait.`,
    );
  if (tests?.steps) {
    const until = readableTime(BigInt(Math.round(tests.until)));
    lines.push(
      `Then came ${counted(tests.runs, 'longer run')} of ${counted(tests.steps, 'step')} in all, up to the time ${until}.`,
    );
  }
  return lines;
}

export function tickLines({ tick }: Reach): string[] {
  return tick ? [`Between timers, stimuli were tried every ${readableTime(tick)} (--tick).`] : [];
}

/** An integer beyond 2^53 becomes a string. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, (_, member: unknown) => (typeof member === 'bigint' ? String(member) : member))}\n`;
}
