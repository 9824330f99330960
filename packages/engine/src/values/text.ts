import { displayName, formatTimespan, type Type } from '@mhub/core';
import { entriesOf, toDatum, type Datum } from './datum.js';
import type { TypeTable } from './type-table.js';
import type { Int, Value } from './value.js';

/** M's `toString`. */
export function valueText(value: Value, type: Type, types: TypeTable): string {
  return typeof value === 'string' ? value : datumText(toDatum(value, type, types), type, types);
}

/** A value as it reads inside another one, or as an argument: text is quoted. */
export function datumText(datum: Datum, type: Type, types: TypeTable): string {
  const text = (part: Datum, partType: Type): string => datumText(part, partType, types);
  switch (type.kind) {
    case 'string':
    case 'char':
      return JSON.stringify(datum);
    case 'timespan':
      return formatTimespan(BigInt(datum as Int));
    case 'array':
    case 'list':
    case 'set':
      return `[${(datum as Datum[]).map((part) => text(part, type.element)).join(', ')}]`;
    case 'tuple':
      return `(${(datum as Datum[]).map((part, at) => text(part, type.elements[at])).join(', ')})`;
    case 'map': {
      const pairs = Array.isArray(datum) ? datum : entriesOf(datum as Record<string, Datum>);
      const entries = (pairs as Datum[][]).map(
        ([key, part]) => `${text(key, type.key)}: ${text(part, type.value)}`,
      );
      return `{${entries.join(', ')}}`;
    }
    case 'record': {
      const record = types.record(type.name);
      const fields = record.fields.map((field) => {
        const name = displayName(field);
        return `${name}: ${text((datum as Record<string, Datum>)[name], field.type)}`;
      });
      return `${displayName(record)}(${fields.join(', ')})`;
    }
    default:
      return String(datum as string);
  }
}

/** The start of a text, for a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
