// The prelude on strings, whose positions and lengths count code points. A char is a string of one.
import { checkLength, checkPosition, excerpt, RunError } from './errors.js';
import { int64 } from './numbers.js';

export const REAL_TEXT = /^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|Infinity)|NaN)$/;

/** Kept, since a loop over a string asks for it on each pass. */
let recent = { text: '', characters: '' as string | string[] };

function charactersOf(text: string): string | string[] {
  if (text !== recent.text)
    recent = { text, characters: /[\ud800-\udbff]/.test(text) ? Array.from(text) : text };
  return recent.characters;
}

export function bounded(text: string): string {
  checkLength(text.length);
  return text;
}

export const textLength = (text: string): bigint => BigInt(charactersOf(text).length);

export function characterAt(text: string, position: bigint): string {
  const characters = charactersOf(text);
  return characters[checkPosition(position, characters.length)] as string;
}

export function withCharacter(text: string, position: bigint, character: string): string {
  const size = textLength(text);
  checkPosition(position, Number(size));
  return substring(text, 0n, position) + character + substring(text, position + 1n, size);
}

export function substring(text: string, start: bigint, end: bigint): string {
  const characters = charactersOf(text);
  if (start >= 0n && start <= end && end <= characters.length) {
    return [characters.slice(Number(start), Number(end))].flat().join('');
  }
  throw new RunError(
    'run-index',
    `From ${start} to ${end} is not a part of a string of ${characters.length}.`,
  );
}

export function findText(text: string, part: string): bigint {
  const offset = text.indexOf(part);
  return offset < 0 ? -1n : textLength(text.slice(0, offset));
}

/** By code points, where JavaScript's `<` goes by UTF-16. */
export function compareText(a: string, b: string): number {
  let offset = 0;
  while (offset < a.length && a[offset] === b[offset]) offset++;
  return (a.codePointAt(offset) ?? -1) - (b.codePointAt(offset) ?? -1);
}

function filling(text: string, width: bigint, fill: string): string {
  checkLength(width);
  return width > textLength(text) ? fill.repeat(Number(width - textLength(text))) : '';
}

export function padLeft(text: string, width: bigint, fill: string): string {
  const sign = fill === '0' && text.startsWith('-') ? '-' : '';
  return sign + filling(text, width, fill) + text.slice(sign.length);
}

export const padRight = (text: string, width: bigint, fill: string): string =>
  text + filling(text, width, fill);
export const containsText = (text: string, part: string): boolean => text.includes(part);
export const startsWith = (text: string, part: string): boolean => text.startsWith(part);
export const endsWith = (text: string, part: string): boolean => text.endsWith(part);
export const toUpper = (text: string): string =>
  text.replace(/[a-z]+/g, (word) => word.toUpperCase());
export const toLower = (text: string): string =>
  text.replace(/[A-Z]+/g, (word) => word.toLowerCase());
export const trim = (text: string): string => /[^ \t\r\n](.*[^ \t\r\n])?/s.exec(text)?.[0] ?? '';
export const hex = (value: bigint): string => value.toString(16);
export const join = (parts: readonly string[], separator: string): string =>
  bounded(parts.join(separator));

export function split(text: string, separator: string): string[] {
  return separator === '' ? Array.from(text) : text.split(separator);
}

function unreadable(text: string, what: string): RunError {
  return new RunError('run-bad-value', `${JSON.stringify(excerpt(text))} is not ${what}.`);
}

export function parseInt(text: string): bigint {
  if (!/^[+-]?\d+$/.test(text)) throw unreadable(text, 'an integer');
  return int64(BigInt(text));
}

export function parseReal(text: string): number {
  if (!REAL_TEXT.test(text)) throw unreadable(text, 'a number');
  return Number(text);
}

export const codePointOf = (character: string): bigint => BigInt(character.codePointAt(0) ?? 0);

export function toCharacter(code: bigint): string {
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  if (code >= 0 && code <= 0x10ffff && !isSurrogate) return String.fromCodePoint(Number(code));
  throw new RunError('run-bad-value', `No character has the code ${code}.`);
}
