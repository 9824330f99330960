import { parseTimespan } from '@mhub/core';
import type { TokenKind } from './tokens.js';

/** Takes in what sticks to a number too, so that `5min` is one mistake and not two tokens. */
export const NUMBER_LIKE = /0[xX]\w*|\d(?:[eE][+-](?=\d)|\.(?=\d)|[\p{L}\p{Nd}_])*/uy;

/** No type holds a number this long, and converting one takes quadratic time. */
export const LONGEST_NUMBER = 1000;

export type NumberReading = { kind: TokenKind; value: string } | { problem: string };

export function readNumber(text: string): NumberReading {
  if (text.length > LONGEST_NUMBER) return { problem: 'This number has too many digits.' };
  if (/^(?:\d+|0[xX][\da-fA-F]+|0[bB][01]+)$/.test(text)) {
    return { kind: 'integer', value: BigInt(text).toString() };
  }
  if (/^\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text)) {
    const value = Number(text);
    if (Number.isFinite(value)) return { kind: 'real', value: String(value) };
    return { problem: `${text} is too large for a double. Write Infinity if you mean that.` };
  }
  const nanoseconds = parseTimespan(text);
  if (nanoseconds !== undefined) return { kind: 'timespan', value: nanoseconds.toString() };
  return {
    problem: `'${text}' is neither a number nor a timespan. The units of time are d, h, m, s, ms, us and ns.`,
  };
}
