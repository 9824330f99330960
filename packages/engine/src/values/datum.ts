// Values as they appear outside the model: in traces, in resolved stimuli and to external functions.
import { displayName, type Type } from '@mhub/core';
import type { Actor, Instance } from '../compile/program.js';
import type { Datum } from '../trace/records.js';
import type { TypeTable } from './type-table.js';
import type { Table, Value } from './value.js';

export type { Datum };

/** JavaScript moves keys such as "7" to the front of an object, so their order is kept here. */
const keyOrders = new WeakMap<object, string[]>();

/** A plain object in which every key is an ordinary one, and whose order `entriesOf` gives back. */
export function objectOf<Member>(entries: [string, Member][]): Record<string, Member> {
  const object: Record<string, Member> = {};
  let reordered = false;
  for (const [key, value] of entries) {
    if (key !== '__proto__') object[key] = value;
    else Object.defineProperty(object, key, { value, enumerable: true, writable: true });
    reordered ||= key.charCodeAt(0) <= 0x39;
  }
  if (reordered) keyOrders.set(object, [...new Set(entries.map(([key]) => key))]);
  return object;
}

export function keysOf(object: object): string[] {
  return keyOrders.get(object) ?? Object.keys(object);
}

export function entriesOf<Member>(object: Record<string, Member>): [string, Member][] {
  return keysOf(object).map((key) => [key, object[key]]);
}

/** With `exactReals`, infinities and NaN stay numbers, which JSON cannot hold. */
export function toDatum(value: Value, type: Type, types: TypeTable, exactReals = false): Datum {
  switch (type.kind) {
    case 'float':
    case 'double':
      if (exactReals) return value as number;
      return Number.isFinite(value) ? (value as number) + 0 : `${value as number}`;
    case 'enum':
      return types.enumeration(type.name).names[value as number];
    case 'actor':
    case 'connection':
      return (value as Actor | null)?.name ?? null;
    case 'object':
      return (value as Instance | null)?.type.name ?? null;
    case 'array':
    case 'list':
      return (value as Value[]).map((part) => toDatum(part, type.element, types, exactReals));
    case 'set':
      return Array.from((value as Table).keys(), (part) =>
        toDatum(part, type.element, types, exactReals),
      );
    case 'tuple':
      return type.elements.map((part, index) =>
        toDatum((value as Value[])[index], part, types, exactReals),
      );
    case 'record':
      return objectOf(
        types
          .record(type.name)
          .fields.map((field, index) => [
            displayName(field),
            toDatum((value as Value[])[index], field.type, types, exactReals),
          ]),
      );
    case 'map': {
      const pairs = Array.from(value as Table, ([key, part]) => [
        toDatum(key, type.key, types, exactReals),
        toDatum(part, type.value, types, exactReals),
      ]);
      return type.key.kind === 'string' ? objectOf(pairs as [string, Datum][]) : pairs;
    }
    default:
      return value as Datum;
  }
}
