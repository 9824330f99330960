// The result of `equiv`, for people.
import type { Model } from '@mhub/core';
import { readableTime, type Difference, type Equivalence, type Reaction } from '@mhub/engine';
import { printable } from '../terminal/diagnostics.js';
import {
  abridged,
  counted,
  indented,
  reachLines,
  reactionLines,
  stimuliLines,
  tickLines,
} from './wording.js';

const WIDEST_COLUMN = 64;
const SUBJECTS = {
  error: 'the run ends with',
  states: 'the active states are',
  calls: 'the hook calls are',
  output: 'the output is',
};

/** A time, and what each model does at it. */
type Row = [time: string, first: string, second: string];

export async function equivalenceLines(
  result: Equivalence,
  names: string[],
  lowered: Model[],
): Promise<string[]> {
  const { verdict, difference, identical, complete, states, coverage } = result;
  const paired = result.paired.map(
    ([a, b]) => `The actor ${a} of the first is taken to be ${b} of the second.`,
  );
  if (difference)
    return [
      ...(await differenceLines(difference, names.map(printable), lowered)),
      ...paired.map(printable),
    ];
  const reached = coverage
    ? [
        `The runs reached ${coverage.reached} of the models' ${coverage.total} handlers, states and transitions.`,
      ]
    : [];
  const notes = [
    ...paired,
    ...reachLines(result),
    ...reached,
    ...result.sampled,
    ...tickLines(result),
  ];
  const extent = identical
    ? 'both are the same program'
    : `no difference in ${complete ? 'all ' : ''}${counted(states, 'state')}`;
  return [`${verdict}: ${extent}.`, ...indented(notes.map(printable))];
}

/** What differs, up to where its two values follow. */
export function differenceHeadline({ t, actor, what, variable }: Difference): string {
  const subject = what === 'variable' ? `${variable} is` : SUBJECTS[what];
  return `different: at ${readableTime(t)}${actor === undefined ? '' : `, in ${actor}`}, ${subject}`;
}

async function differenceLines(
  difference: Difference,
  names: string[],
  lowered: Model[],
): Promise<string[]> {
  const { values, runs } = difference;
  const width = Math.max(...names.map(({ length }) => length));
  const stimuli =
    runs[0].stimuli === runs[1].stimuli
      ? ['Stimuli:', ...indented(stimuliLines(runs[0].stimuli))]
      : runs.flatMap((run, side) => [
          `Stimuli for ${names[side]}:`,
          ...indented(stimuliLines(run.stimuli)),
        ]);
  const columns = await Promise.all(runs.map(({ trace }, side) => byTime(lowered[side], trace)));
  const errors = runs.flatMap(({ error }, side) =>
    error ? printable(`${names[side]}: ${error.code}: ${error.message}`) : [],
  );
  return [
    printable(differenceHeadline(difference)),
    ...values.map((value, side) => `  ${names[side].padEnd(width)}  ${printable(value)}`),
    '',
    ...stimuli,
    '',
    ...sideBySide([
      ['', names[0], names[1]],
      ...abridged(rowsOf(columns), (text): Row => ['', text, text]),
    ]),
    ...errors,
  ];
}

async function byTime(model: Model, trace: readonly Reaction[]): Promise<Map<bigint, string[]>> {
  const lines = new Map<bigint, string[]>();
  for (const [index, own] of (await reactionLines(model, trace)).entries()) {
    const { t } = trace[index];
    if (!lines.has(BigInt(t))) lines.set(BigInt(t), []);
    for (const [at, line] of own.entries()) {
      const text =
        at === 0 ? line.trimStart().slice(readableTime(t).length).replace(/ {2,}/g, '  ') : line;
      lines.get(BigInt(t))!.push(text.trim());
    }
  }
  return lines;
}

function rowsOf([first, second]: Map<bigint, string[]>[]): Row[] {
  const times = [...new Set([...first.keys(), ...second.keys()])].sort((a, b) => Number(a - b));
  return times.flatMap((time) => {
    const [left = [], right = []] = [first.get(time), second.get(time)];
    const length = Math.max(left.length, right.length);
    return Array.from({ length }, (_, at): Row => [
      readableTime(time),
      left[at] ?? '',
      right[at] ?? '',
    ]);
  });
}

/** A row whose sides are not alike has `!` between them. Long lines wrap within their column. */
function sideBySide(rows: Row[]): string[] {
  const timeWidth = Math.max(...rows.map(([time]) => time.length)) + 2;
  const width = Math.min(Math.max(...rows.map(([, first]) => first.length)), WIDEST_COLUMN);
  const pieces = (text: string): string[] =>
    text.match(new RegExp(`.{1,${WIDEST_COLUMN}}`, 'gsu')) ?? [''];
  return rows.flatMap(([time, first, second], index) => {
    const [left, right] = [pieces(first), pieces(second)];
    const sign = index === 0 || first === second ? '|' : '!';
    return Array.from({ length: Math.max(left.length, right.length) }, (_, at) =>
      `${(at === 0 ? time : '').padStart(timeWidth)}  ${(left[at] ?? '').padEnd(width)}  ${sign}  ${right[at] ?? ''}`.trimEnd(),
    );
  });
}
