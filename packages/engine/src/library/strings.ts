// Strings, whose positions and lengths count code points.
import { codes } from '../codes.js';
import { Fault, type Site } from '../values/fault.js';
import { excerpt } from '../values/text.js';
import { toInt, type Int } from '../values/value.js';
import { position, withinLimit } from './collections.js';
import { narrow, type Range } from './integers.js';

const SURROGATE = /[\ud800-\udfff]/;

// A loop over a string asks for its characters on each pass.
let lastText = '';
let lastCharacters: string | string[] = '';

export function characters(text: string): string | string[] {
  if (text !== lastText) {
    lastText = text;
    lastCharacters = SURROGATE.test(text) ? Array.from(text) : text;
  }
  return lastCharacters;
}

export function characterAt(text: string, index: Int, site: Site): string {
  const all = characters(text);
  return all[position(all, index, site)];
}

export function withCharacter(text: string, index: Int, character: string, site: Site): string {
  const all = Array.from(text);
  all[position(all, index, site)] = character;
  return all.join('');
}

export function substring(text: string, start: Int, end: Int, site: Site): string {
  const all = characters(text);
  if (start < 0 || end < start || end > all.length) {
    const message = `From ${start} to ${end} is not a part of a string of ${all.length}.`;
    throw new Fault(codes.index, message, site);
  }
  const part = all.slice(Number(start), Number(end));
  return typeof part === 'string' ? part : part.join('');
}

export function findText(text: string, part: string): number {
  const index = text.indexOf(part);
  return index <= 0 ? index : characters(text.slice(0, index)).length;
}

/** By code points, which is also the order of UTF-8 bytes. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a[index] !== b[index]) return a.codePointAt(index)! - b.codePointAt(index)!;
  }
  return a.length - b.length;
}

function padding(text: string, width: Int, fill: string, limit: number, site: Site): string {
  return fill.repeat(Math.max(withinLimit(width, limit, site) - characters(text).length, 0));
}

export function padLeft(text: string, width: Int, fill: string, limit: number, site: Site): string {
  const front = padding(text, width, fill, limit, site);
  return fill === '0' && text.startsWith('-') ? `-${front}${text.slice(1)}` : front + text;
}

export function padRight(text: string, width: Int, fill: string, limit: number, at: Site): string {
  return text + padding(text, width, fill, limit, at);
}

export function toUpper(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function toLower(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function trim(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\r\n'.includes(text[end - 1])) end--;
  return text.slice(0, end).replace(/^[ \t\r\n]+/, '');
}

export function split(text: string, separator: string): string[] {
  return separator === '' ? Array.from(text) : text.split(separator);
}

export function parseInteger(text: string, range: Range, site: Site): Int {
  if (/^[+-]?\d+$/.test(text)) return narrow(toInt(BigInt(text)), range, site);
  throw new Fault(codes.badValue, `${JSON.stringify(excerpt(text))} is not an integer.`, site);
}

export function parseReal(text: string, site: Site): number {
  if (/^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|Infinity)|NaN)$/.test(text)) return Number(text);
  throw new Fault(codes.badValue, `${JSON.stringify(excerpt(text))} is not a number.`, site);
}

export function characterOf(code: Int, site: Site): string {
  const valid = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  if (valid) return String.fromCodePoint(Number(code));
  throw new Fault(codes.badValue, `No character has the code ${code}.`, site);
}

export function onlyCharacter(text: string, site: Site): string {
  if (characters(text).length === 1) return text;
  throw new Fault(codes.badValue, `${JSON.stringify(excerpt(text))} is not one character.`, site);
}
