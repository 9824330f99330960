import type { Position, Reporter } from '@mhub/core';
import { codes } from './codes.js';
import { quoted } from './guesses.js';
import { parseTimeUnit } from './time-text.js';

const QUANTITY = /(?<![\p{L}\p{N}_])\d+\s?(\p{L}+)(?![\p{L}\p{N}_])/gu;
const CONDITION = /[=!<>]=|[≤≥≠]|&&|\s[<>]\s|\w[<>]\s?\d|^if\s*\(/i;
const SEND_CLAUSE = /\s\^\s?\p{L}/u;

/** Says so where a trigger became an event, although its author may have meant a timer, a guard or a send. */
export function reportDoubtfulEvent(name: string, at: Position, reporter: Reporter): void {
  const advice = adviceOn(name);
  if (!advice) return;
  const message = `The trigger ${quoted(name)} is an event, and fires only when it is sent. ${advice}`;
  reporter.report(codes.plainEvent, message, at);
}

function adviceOn(name: string): string | undefined {
  if (CONDITION.test(name)) return 'For a condition, write [x > 3] or when(x > 3).';
  if (SEND_CLAUSE.test(name)) return 'For a send, write event / ^target.signal.';
  const hasTime = [...name.matchAll(QUANTITY)].some(([, word]) => parseTimeUnit(word));
  return hasTime ? 'For a timer, write after(5s) and nothing else.' : undefined;
}
