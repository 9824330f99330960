import { TIME_UNITS } from '@mhub/core';

const SPELLINGS: Record<string, string> = {
  ns: 'nsec nsecs nanos nanosecond nanoseconds',
  us: 'µs μs usec usecs micros microsecond microseconds',
  ms: 'msec msecs millis millisec millisecs millisecond milliseconds',
  s: 'sec secs second seconds',
  m: 'min mins minute minutes',
  h: 'hr hrs hour hours',
  d: 'day days',
};

const UNITS = new Map<string, bigint>([
  ...TIME_UNITS,
  ...Object.entries(SPELLINGS).flatMap(([unit, words]) =>
    words.split(' ').map((word) => [word, TIME_UNITS.get(unit)!] as const),
  ),
  ['week', 7n * TIME_UNITS.get('d')!],
  ['weeks', 7n * TIME_UNITS.get('d')!],
]);

export const MILLISECOND = 1_000_000n;
const LONGEST = 2n ** 63n - 1n;
const PART = /\s*(?:and\s+|,\s+)?(\d+|(?=\.\d))(?:\.(\d*))?\s*(?:\[(\p{L}+)\]|(\p{L}+)\.?)?\s*/uy;
const CLOCK = /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?\s*([ap]m)?$/i;
const KEYWORD = /^(after|at|every|tm|timeout)(?:_?(\p{L}+)(?=\s*\())?(?=[\s(\d]|_\d)_?/iu;

/** The nanoseconds in `s`, `sec` or `Seconds`, as the `time-unit` option and drawings write them. */
export function parseTimeUnit(word: string): bigint | undefined {
  return UNITS.get(word.trim().toLowerCase());
}

export interface Duration {
  nanoseconds: bigint;
  /** True if the text has no unit, so that the default was taken. */
  unitless: boolean;
}

/** Reads `30s`, `5 sec`, `1 min 30 s`, `500` and `12:00`. Undefined for other text and beyond 292 years. */
export function parseDuration(written: string, defaultUnit = MILLISECOND): Duration | undefined {
  const text = written.trim();
  const duration = parseClock(text) ?? parseParts(text, defaultUnit);
  return duration && duration.nanoseconds <= LONGEST ? duration : undefined;
}

function parseParts(text: string, defaultUnit: bigint): Duration | undefined {
  if (text === '' || text.length > 200) return undefined;
  let nanoseconds = 0n;
  for (let offset = 0; offset < text.length; offset = PART.lastIndex) {
    PART.lastIndex = offset;
    const match = PART.exec(text);
    if (!match) return undefined;
    const [part, whole, fraction = '', bracketed, word = bracketed] = match;
    if (word === undefined) {
      if (part.length < text.length) return undefined;
      return { nanoseconds: scale(whole, fraction, defaultUnit), unitless: true };
    }
    const unit = parseTimeUnit(word);
    if (unit === undefined) return undefined;
    nanoseconds += scale(whole, fraction, unit);
  }
  return { nanoseconds, unitless: false };
}

function scale(whole: string, fraction: string, unit: bigint): bigint {
  const divisor = 10n ** BigInt(fraction.length);
  return (BigInt(whole + fraction) * unit + divisor / 2n) / divisor;
}

function parseClock(text: string): Duration | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hour, minute, second = '0', half] = match;
  const afternoon = half?.toLowerCase() === 'pm' ? 12 : 0;
  const hours = half ? (Number(hour) % 12) + afternoon : Number(hour);
  const seconds = hours * 3600 + Number(minute) * 60 + Number(second);
  return { nanoseconds: BigInt(seconds) * TIME_UNITS.get('s')!, unitless: false };
}

export interface TimeTriggerText {
  kind: 'after' | 'at' | 'every';
  /** What follows the keyword, without the parentheses around it. */
  time: string;
  /** The unit in a keyword such as `after_ms`. */
  unit?: bigint;
}

/**
 * Tells whether a trigger is a time: `after(500)`, `after5s`, `After 5 sec`, `after_ms(n)`, `every(1s)`, `at 12:00`,
 * `tm(20)`. Prose such as `at home` is not. To get its IR, lift the whole text as a snippet of kind `time`.
 */
export function parseTimeTrigger(written: string): TimeTriggerText | undefined {
  const text = written.trim();
  const match = KEYWORD.exec(text);
  if (!match) return undefined;
  const [head, keyword, unitWord] = match;
  const unit = unitWord === undefined ? undefined : parseTimeUnit(unitWord);
  if (unitWord !== undefined && unit === undefined) return undefined;
  const rest = text.slice(head.length).trim();
  const inner = insideParentheses(rest);
  const time = inner ?? rest;
  const word = keyword.toLowerCase();
  // `timeout(id)` and `after(a: int)` are ordinary events with a parameter.
  const mayBeExpression = inner && word !== 'timeout' && !/^\w+\s*:(?!:)/.test(inner);
  if (!parseDuration(time) && !mayBeExpression) return undefined;
  if (word === 'timeout' && !inner) return undefined;
  return { kind: word === 'at' || word === 'every' ? word : 'after', time, ...(unit && { unit }) };
}

function insideParentheses(text: string): string | undefined {
  if (!text.startsWith('(') || !text.endsWith(')')) return undefined;
  let depth = 0;
  for (let offset = 0; offset < text.length - 1; offset++) {
    if (text[offset] === '(') depth++;
    else if (text[offset] === ')' && --depth === 0) return undefined;
  }
  return text.slice(1, -1).trim();
}
