// Names, literals and comments as text that reads back as the same thing.
import { TIME_UNITS } from '@mhub/core';
import { RESERVED_WORDS } from '../grammar.js';

const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
  ['\\', '\\\\'],
  ['"', '\\"'],
  ["'", "\\'"],
  ['$', '\\$'],
]);

/** Between backticks if it is a keyword, or has a meaning of its own in its place. */
export function nameText(name: string, meansSomethingElse = false): string {
  return meansSomethingElse || RESERVED_WORDS.has(name) ? `\`${name}\`` : name;
}

function escape(character: string): string {
  return ESCAPES.get(character) ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** The inside of a string. */
export function escapedText(value: string): string {
  return value.replace(/["\\\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]|\$(?=\{)/gu, escape);
}

export function stringText(value: string): string {
  return `"${escapedText(value)}"`;
}

export function charText(value: string): string {
  return `'${value.replace(/['\\\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu, escape)}'`;
}

export function realText(value: string): string {
  const number = Number(value);
  const shortest = Object.is(number, -0) ? '-0' : String(number);
  return /^-?\d+$/.test(shortest) ? `${shortest}.0` : shortest;
}

/** A whole number of the largest unit that fits. */
export function timespanText(nanoseconds: string): string {
  const value = BigInt(nanoseconds);
  if (value === 0n) return '0s';
  const [unit, size] = [...TIME_UNITS].find(([, length]) => value % length === 0n)!;
  return `${value / size}${unit}`;
}

/** No lines for documentation that shows nothing. */
export function docLines(marker: string, doc = ''): string[] {
  const lines = commentLines(marker, doc);
  return lines.every((line) => line === marker) ? [] : lines;
}

/** Each line of the text behind the marker, so that none can become code. */
export function commentLines(marker: string, text: string): string[] {
  return text
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => `${marker} ${line.replace(/[^\P{Cc}\t]|\p{Cs}/gu, ' ')}`.trimEnd());
}
