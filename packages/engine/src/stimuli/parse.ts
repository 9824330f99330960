import { parseTimespan, type Position, type Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import { TIMESPAN } from '../library/integers.js';
import { Malformed, Scanner } from './scanner.js';

/** What a line says, apart from its time. Lines that say the same share one. */
export type Action =
  | { kind: 'send'; actor?: string; event: string; values: unknown[] | Map<unknown, unknown> }
  | { kind: 'set'; actor?: string; input: string; value: unknown }
  | { kind: 'choose'; receiver: string; sender: string }
  | { kind: 'draw'; actor: string; value: unknown }
  | { kind: 'until'; time: bigint }
  | { kind: 'wait' };

export interface StimulusLine {
  time?: bigint;
  action: Action;
  at: Position;
}

const TIME = /(?:\d+(?:\.\d+)?(?:ms|us|ns|d|h|m|s))+(?=[\s#]|$)|0(?=\s)/y;
const SCRIPTED = /(?:choose|draw)(?=\s.*<-)/y;
const UNTIL = /until(?=\s+\d)/y;
/** After this many the rest is not read: it is probably not a file of stimuli. */
export const MOST_ERRORS = 20;
const MOST_SHARED = 10_000;

/** Reads stimuli line by line as they are asked for, and reports the lines that it cannot read. */
export function* parseStimuli(
  text: string,
  reporter: Reporter,
  file = 'stimuli',
): Generator<StimulusLine> {
  const known = new Map<string, Action>();
  const errorsBefore = reporter.errorCount;
  let line = 0;
  for (const [, content] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const scanner = new Scanner(content);
    if (scanner.peek() === '') continue;
    try {
      const time = readTime(scanner);
      scanner.peek();
      const at = { file, line, column: scanner.offset + 1 };
      const rest = content.slice(scanner.offset);
      const action = known.get(rest) ?? readAction(scanner);
      if (known.size < MOST_SHARED) known.set(rest, action);
      yield { time, action, at };
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      reporter.report(codes.stimulus, error.message, { file, line, column: error.column });
    }
    if (reporter.errorCount - errorsBefore >= MOST_ERRORS) return;
  }
}

function readTime(scanner: Scanner): bigint | undefined {
  const column = scanner.offset + 1;
  const written = scanner.match(TIME);
  if (written === undefined) return undefined;
  const time = parseTimespan(written) ?? 0n;
  if (time > TIMESPAN.max) throw new Malformed('Time ends after 292 years.', column);
  return time;
}

function readAction(scanner: Scanner): Action {
  if (scanner.peek() === '') return { kind: 'wait' };
  const start = scanner.offset;
  const action = readDirection(scanner) ?? readMessage(scanner, start);
  const advice = scanner.accept(';')
    ? ' Give each stimulus a line, or a --send, of its own.'
    : ' A name with other signs than letters needs quotes.';
  if (scanner.peek() !== '') {
    scanner.fail('the end of the line', advice);
  }
  return action;
}

/** A line that steers the run. An event may start with the same word. */
function readDirection(scanner: Scanner): Action | undefined {
  if (scanner.match(UNTIL)) {
    const time = readTime(scanner);
    return time === undefined ? undefined : { kind: 'until', time };
  }
  const word = scanner.match(SCRIPTED);
  if (!word || /[(!=]/.test(scanner.peek())) return undefined;
  const actor = scanner.name('an actor');
  if (scanner.match(/<-/y) === undefined) return undefined;
  if (word === 'draw') return { kind: 'draw', actor, value: scanner.value() };
  return { kind: 'choose', receiver: actor, sender: scanner.name('the sender') };
}

function readMessage(scanner: Scanner, start: number): Action {
  scanner.offset = start;
  let actor: string | undefined;
  let name = scanner.name('an event or an input');
  const dotted = scanner.accept('.') || (name.endsWith('.') && /["']/.test(scanner.peek()));
  if (dotted || scanner.accept('!')) {
    actor = dotted ? name.replace(/\.$/, '') : name;
    name = scanner.name(dotted ? 'an input' : 'an event');
  }
  if (scanner.accept('=')) return { kind: 'set', actor, input: name, value: scanner.value() };
  return {
    kind: 'send',
    actor,
    event: name,
    values: scanner.accept('(') ? scanner.parts(')') : [],
  };
}
