import type { Type } from '@mhub/core';
import { parseTypeName } from '../type-names.js';
import type { Cursor } from './cursor.js';
import type { Token } from './tokens.js';

const QUALIFIERS = ['const', 'constexpr', 'final', 'volatile', 'struct', 'enum'];
const SIZE_WORDS = ['unsigned', 'signed', 'long', 'short', 'int', 'char', 'double'];
const TYPE_SYMBOLS = ['::', '<', '[', '*', '&'];
const LONGEST_ARGUMENTS = 24;

export interface TypeText {
  text: string;
  /** Absent if nothing is known by that name. */
  type?: Type;
  /** True for a pointer or a reference, other than to the characters of a string. */
  indirect: boolean;
  constant: boolean;
}

/** Whether a token can be the second of a declaration. It spares most statements the look-up of a type. */
export function mayContinueType({ kind, text }: Token): boolean {
  return kind === 'word' || TYPE_SYMBOLS.includes(text);
}

/** Reads what may be a type. The caller moves the cursor back if it was something else. */
export function readTypeText(cursor: Cursor): TypeText | undefined {
  let constant = false;
  while (cursor.sees(...QUALIFIERS))
    constant = /^(?:const|final)/.test(cursor.next().text) || constant;
  if (cursor.peek().kind !== 'word') return undefined;
  const sized = cursor.sees(...SIZE_WORDS);
  let text = cursor.next().text;
  while (sized && cursor.sees(...SIZE_WORDS)) text += ` ${cursor.next().text}`;
  while (cursor.sees('::') && cursor.peek(1).kind === 'word')
    text += cursor.next().text + cursor.word();
  if (cursor.sees('<')) text += readTypeArguments(cursor);
  while (cursor.sees('[') && cursor.peek(1).text === ']')
    text += cursor.next().text + cursor.next().text;
  if (text === 'char' && cursor.take('*')) text += '*';
  const indirect = cursor.take('*', '&');
  const type = parseTypeName(text, (name) => cursor.options.declaredType(name));
  return { text, type, indirect, constant };
}

function readTypeArguments(cursor: Cursor): string {
  let text = '';
  let depth = 0;
  for (let ahead = 0; ahead < LONGEST_ARGUMENTS; ahead++) {
    const token = cursor.peek(ahead);
    if (token.kind !== 'word' && !['<', '>', '>>', ',', '::'].includes(token.text)) break;
    text += token.kind === 'word' ? `${token.text} ` : token.text;
    if (token.text === '<') depth++;
    if (token.text.startsWith('>')) depth -= token.text.length;
    if (depth > 0) continue;
    cursor.position += ahead + 1;
    return text.replaceAll(' ::', '::');
  }
  return '';
}
