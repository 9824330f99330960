import type { Type } from '@mhub/core';
import { WORD_TYPES } from '../grammar.js';
import { PREFIX, TIGHT, type Cursor } from './cursor.js';

export function readType(cursor: Cursor): Type {
  const at = cursor.position();
  return { ...cursor.nested(() => readBareType(cursor)), at };
}

function readBareType(cursor: Cursor): Type {
  if (cursor.accept('#', PREFIX)) return { kind: 'generic', name: cursor.word('a type variable') };
  const word = cursor.spelling();
  const plain = WORD_TYPES.get(word);
  if (plain) {
    cursor.next();
    return plain;
  }
  switch (word) {
    case 'array':
    case 'list':
    case 'set':
      return readSequenceType(cursor, word);
    case 'map':
      return readMapType(cursor);
    case 'tuple': {
      cursor.next();
      const elements = cursor.list(cursor.expect('{', TIGHT), '}', () => readType(cursor));
      return { kind: 'tuple', elements };
    }
    case 'enum':
    case 'record':
    case 'class':
      return cursor.fail(`This ${word} needs a name. Declare it with 'def Name ${word} {...};'.`);
    default:
      return readNamedType(cursor);
  }
}

function readNamedType(cursor: Cursor): Type {
  if (!cursor.isName()) cursor.expected('a type');
  const name = cursor.next().value;
  if (cursor.is('[') && cursor.is(']', 1)) cursor.fail(`Write this type as array{${name}}.`);
  if (!cursor.accept('.')) return { kind: 'named', name };
  return { kind: 'named', name: cursor.word('the name of a type'), library: name };
}

/** Tells `array{int}` from a bare `array` before the body of a function. */
function hasTypeArguments(cursor: Cursor): boolean {
  if (!cursor.is('{')) return false;
  if (cursor.is('#', 1)) return true;
  const afterName = cursor.is('.', 2) ? 4 : 2;
  return cursor.isName(1) && ['}', ',', '{'].includes(cursor.spelling(afterName));
}

function rejectAngleBrackets(cursor: Cursor, kind: string): void {
  if (cursor.is('<') && cursor.isWord(1))
    cursor.fail(`M writes this type with braces: ${kind}{...}.`);
}

function readSequenceType(cursor: Cursor, kind: 'array' | 'list' | 'set'): Type {
  cursor.next();
  rejectAngleBrackets(cursor, kind);
  if (!hasTypeArguments(cursor)) return { kind, element: { kind: 'any' } };
  const opening = cursor.next(TIGHT);
  const element = readType(cursor);
  const size = cursor.accept(',') ? readSize(cursor, kind) : undefined;
  cursor.close('}', opening);
  return { kind, element, ...(size !== undefined && { size }) };
}

function readSize(cursor: Cursor, kind: string): number {
  if (kind !== 'array') cursor.complain(`A ${kind} has no fixed size. Only an array can have one.`);
  if (cursor.token.kind !== 'integer') cursor.expected('the size of the array, in digits');
  const size = Number(cursor.token.value);
  if (!Number.isSafeInteger(size)) cursor.complain('No array can be this long.');
  cursor.next();
  return size;
}

function readMapType(cursor: Cursor): Type {
  cursor.next();
  rejectAngleBrackets(cursor, 'map');
  if (!hasTypeArguments(cursor))
    return { kind: 'map', key: { kind: 'any' }, value: { kind: 'any' } };
  const opening = cursor.next(TIGHT);
  const key = readType(cursor);
  if (!cursor.accept(',')) cursor.expected("',' and the type of the map's values");
  const value = readType(cursor);
  cursor.close('}', opening);
  return { kind: 'map', key, value };
}

/** `: type`, or else `any`, which leaves the type to the checker. */
export function readOptionalType(cursor: Cursor): Type {
  return cursor.accept(':') ? readType(cursor) : { kind: 'any' };
}
