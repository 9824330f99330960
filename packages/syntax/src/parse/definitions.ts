// What follows `def`: an enumeration, a record, a class or an alias.
import type { ClassDeclaration, EnumMember, Field, TypeDeclaration } from '@mhub/core';
import { PREFIX, type Cursor } from './cursor.js';
import { readTypeAndValue } from './expressions.js';
import { readMemberList, takeRole } from './members.js';
import { Properties, readPreamble, type Preamble } from './properties.js';
import { braced, eachItem, startsDeclaration } from './recovery.js';
import { readType } from './types.js';

export type Definition =
  | { kind: 'type'; declaration: TypeDeclaration }
  | { kind: 'class'; declaration: ClassDeclaration; statesKind: boolean };

export function readDefinition(cursor: Cursor, preamble: Preamble): Definition {
  cursor.next();
  const properties = new Properties(cursor);
  const at = cursor.position();
  const name = cursor.name('the name of the type');
  const form = ['class', 'enum', 'record'].find((word) => cursor.accept(word));
  if (form) properties.readMore();
  const kind = form === 'class' ? properties.oneOf(['actor', 'connection', 'object']) : undefined;
  const common = { name, ...properties.rest(), ...preamble, at };

  if (form === 'class') {
    const parents =
      cursor.accept('extends') && cursor.separated(() => cursor.name('the name of a class'));
    const members = braced(cursor, () => readMemberList(cursor));
    const declaration: ClassDeclaration = {
      kind: kind ?? (members.handlers.length > 0 ? 'actor' : 'object'),
      ...common,
      ...(parents && { extends: parents }),
      ...members,
    };
    return { kind: 'class', declaration, statesKind: kind !== undefined };
  }
  if (form === 'enum') {
    return {
      kind: 'type',
      declaration: { kind: 'enum', ...common, members: readEnumMembers(cursor) },
    };
  }
  if (form === 'record') {
    return {
      kind: 'type',
      declaration: { kind: 'record', ...common, fields: readRecordFields(cursor) },
    };
  }
  const type = readType(cursor);
  if (!cursor.is('}', -1)) cursor.terminate('the definition');
  return { kind: 'type', declaration: { kind: 'alias', ...common, type } };
}

function readEnumMembers(cursor: Cursor): EnumMember[] {
  const opening = cursor.expect('{', { opens: 'padded', line: 'same' });
  if (cursor.is('}')) cursor.complain('An enumeration needs at least one member.');
  return cursor.list(opening, '}', () => {
    const at = cursor.position();
    const name = cursor.word('the name of a member');
    const properties = new Properties(cursor);
    const value = cursor.accept('=') ? readCode(cursor) : undefined;
    const hidden = properties.flag('hidden');
    return { name, ...(value && { value }), ...(hidden && { hidden }), ...properties.rest(), at };
  });
}

function readCode(cursor: Cursor): string {
  const sign = cursor.accept('-', PREFIX) ? -1n : 1n;
  if (cursor.token.kind !== 'integer') cursor.expected("a whole number as the member's code");
  return (sign * BigInt(cursor.next().value)).toString();
}

function readRecordFields(cursor: Cursor): Field[] {
  const fields: Field[] = [];
  braced(cursor, () =>
    eachItem(cursor, startsDeclaration, () => fields.push(readRecordField(cursor))),
  );
  return fields;
}

function readRecordField(cursor: Cursor): Field {
  const preamble = readPreamble(cursor);
  const at = cursor.position();
  const name = cursor.word('the name of a field');
  const properties = new Properties(cursor);
  if (!cursor.is(':')) cursor.expected("':'", "A record's field is written 'name: type;'.");
  const typed = readTypeAndValue(cursor);
  if (!cursor.is('}')) cursor.terminate('the field');
  const role = properties.flag('constant') ? 'constant' : takeRole(properties);
  return { name, ...typed, ...(role && { role }), ...properties.rest(), ...preamble, at };
}
