import { ir, types, type Expression, type Statement, type Type } from '@mhub/core';
import { giveUp } from '../unliftable.js';
import type { Cursor } from './cursor.js';
import { readExpression, readList } from './expressions.js';
import { mayContinueType, readTypeText } from './type-text.js';

const INFERRING = new Set(['auto', 'var', 'let', 'def']);
const TYPE_LIKE = /_t$|::|<|^\p{Lu}/u;

/**
 * Reads a declaration of local variables if one starts here. Two words are more often prose ("long press") than a
 * declaration, so it needs a value or a semicolon, and an unknown type must look like one.
 */
export function readDeclaration(cursor: Cursor): Statement[] | undefined {
  const start = cursor.position;
  const type = readDeclaredType(cursor);
  if (!type) {
    cursor.position = start;
    return undefined;
  }
  const declared: Statement[] = [];
  do declared.push(readDeclarator(cursor, type.type));
  while (cursor.take(','));
  if (!type.known && !cursor.sees(';')) cursor.unexpected();
  return declared;
}

function readDeclaredType(cursor: Cursor): { type: Type; known: boolean } | undefined {
  if (cursor.sees('static') && cursor.peek(1).kind === 'word') giveUp('it has a static variable');
  if (cursor.sees('const') && cursor.peek(2).text === '=') {
    cursor.next();
    return { type: types.any, known: true };
  }
  if (!mayContinueType(cursor.peek(1))) return undefined;
  const written = readTypeText(cursor);
  if (!written || cursor.peek().kind !== 'word' || cursor.atLineStart) return undefined;
  if (!['=', ';', ',', '['].includes(cursor.peek(1).text)) return undefined;
  const known = written.type !== undefined || INFERRING.has(written.text);
  if (!known && !TYPE_LIKE.test(written.text)) return undefined;
  if (written.indirect && !written.constant) giveUp('it has a pointer or a reference');
  return { type: written.type ?? types.any, known };
}

function readDeclarator(cursor: Cursor, base: Type): Statement {
  const name = cursor.word();
  let type = base;
  if (cursor.take('[')) {
    const [size] = readList(cursor, ']');
    if (size && size.kind !== 'integer') giveUp('the size of an array is not a number');
    type = base.kind === 'char' ? types.string : types.array(base, size && Number(size.value));
  }
  return ir.variable(name, type, cursor.take('=') ? readInitialValue(cursor) : undefined);
}

export function readInitialValue(cursor: Cursor): Expression {
  return cursor.take('{') ? ir.array(readList(cursor, '}')) : readExpression(cursor);
}
