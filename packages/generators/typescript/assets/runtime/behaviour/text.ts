// Values as text, and as the data of traces.
import type { Type } from './types.js';
import type { ValueMap, ValueSet } from './values.js';

/** A value as a trace holds it. A record, and a map with strings as keys, is a `Map`. */
export type Datum = bigint | number | boolean | string | null | Datum[] | Map<string, Datum>;

const UNITS = [
  ['s', 1_000_000_000n],
  ['ms', 1_000_000n],
  ['us', 1_000n],
] as const;

export function timeText(nanoseconds: bigint): string {
  const [name, unit] = UNITS.find(([, size]) => nanoseconds % size === 0n) ?? ['ns', 1n];
  return `${nanoseconds / unit}${name}`;
}

/** What each part of a collection, a tuple or a record gives. For a map the parts are pairs. */
function mapParts<Result>(
  value: unknown,
  type: Type,
  each: (part: unknown, type: Type, name: string) => Result,
): Result[] {
  switch (type.kind) {
    case 'list':
    case 'set':
      return Array.from((value as ValueSet<unknown>).values(), (part) =>
        each(part, type.element, ''),
      );
    case 'tuple':
      return type.places.map((place, index) => each((value as unknown[])[index], place, ''));
    case 'record':
      return type
        .fields()
        .map(([name, key, part]) => each((value as Record<string, unknown>)[key], part, name));
    default:
      return [];
  }
}

/** M's `toString`, except that text is quoted, as it is inside another value. */
export function text(value: unknown, type: Type): string {
  switch (type.kind) {
    case 'string':
    case 'char':
      return JSON.stringify(value);
    case 'timespan':
      return timeText(value as bigint);
    case 'list':
    case 'set':
      return `[${mapParts(value, type, text).join(', ')}]`;
    case 'tuple':
      return `(${mapParts(value, type, text).join(', ')})`;
    case 'record':
      return `${type.name}(${mapParts(value, type, (part, of, name) => `${name}: ${text(part, of)}`).join(', ')})`;
    case 'map': {
      const pairs = (value as ValueMap<unknown, unknown>).pairs();
      return `{${pairs.map(([key, part]) => `${text(key, type.key)}: ${text(part, type.value)}`).join(', ')}}`;
    }
    default:
      return String(value);
  }
}

export function toDatum(value: unknown, type: Type): Datum {
  switch (type.kind) {
    case 'list':
    case 'set':
    case 'tuple':
      return mapParts(value, type, toDatum);
    case 'record':
      return new Map(mapParts(value, type, (part, of, name) => [name, toDatum(part, of)] as const));
    case 'map': {
      const pairs = (value as ValueMap<unknown, unknown>)
        .pairs()
        .map(([key, part]): [Datum, Datum] => [toDatum(key, type.key), toDatum(part, type.value)]);
      return type.key.kind === 'string' ? new Map(pairs as [string, Datum][]) : pairs;
    }
    case 'enum':
    case 'actor':
    case 'object':
      return value === null ? null : text(value, type);
    default:
      return value as Datum;
  }
}

/** JSON in which integers have all their digits. Members that are undefined are left out. */
export function toJson(data: unknown): string {
  if (typeof data === 'number' && !Number.isFinite(data)) return `"${data}"`;
  if (typeof data === 'bigint') return `${data}`;
  if (typeof data !== 'object' || data === null) return JSON.stringify(data);
  if (Array.isArray(data)) return `[${data.map(toJson).join()}]`;
  const members = (data instanceof Map ? [...data] : Object.entries(data)) as [string, unknown][];
  const present = members.filter(([, value]) => value !== undefined);
  return `{${present.map(([name, value]) => `${toJson(name)}:${toJson(value)}`).join()}}`;
}
