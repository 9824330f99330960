// Types as data, for traces and stimuli: a value alone does not tell a timespan from an integer.
import type { Member } from './description.js';

export type Field = readonly [name: string, key: string, type: Type];

export type Type =
  | { kind: 'bool' | 'float' | 'double' | 'char' | 'string' | 'timespan' | 'actor' | 'object' }
  | { kind: 'integer'; name: string; min: bigint; max: bigint }
  | { kind: 'enum'; name: string; members: Map<string, Member> }
  | { kind: 'list' | 'set'; element: Type; size?: number }
  | { kind: 'map'; key: Type; value: Type }
  | { kind: 'tuple'; places: Type[] }
  | { kind: 'record'; name: string; fields: () => Field[] };

function integer(bits: bigint, isSigned: boolean): Type & { kind: 'integer' } {
  const min = isSigned ? -(1n << (bits - 1n)) : 0n;
  const name = `${isSigned ? 'int' : 'uint'}${bits}`;
  return { kind: 'integer', name, min, max: min + (1n << bits) - 1n };
}

export const int8 = integer(8n, true);
export const int16 = integer(16n, true);
export const int32 = integer(32n, true);
export const int64 = integer(64n, true);
export const uint8 = integer(8n, false);
export const uint16 = integer(16n, false);
export const uint32 = integer(32n, false);
export const uint64 = integer(64n, false);
export const bool: Type = { kind: 'bool' };
export const float: Type = { kind: 'float' };
export const double: Type = { kind: 'double' };
export const char: Type = { kind: 'char' };
export const string: Type = { kind: 'string' };
export const timespan: Type = { kind: 'timespan' };
export const actor: Type = { kind: 'actor' };
export const object: Type = { kind: 'object' };

export const list = (element: Type, size?: number): Type => ({ kind: 'list', element, size });
export const set = (element: Type): Type => ({ kind: 'set', element });
export const map = (key: Type, value: Type): Type => ({ kind: 'map', key, value });
export const tuple = (...places: Type[]): Type => ({ kind: 'tuple', places });

/** The fields come later, since a record can hold a list of itself. */
export const record = (name: string, fields: () => Field[]): Type => ({
  kind: 'record',
  name,
  fields,
});

export function enumeration(name: string, holder: object): Type {
  return { kind: 'enum', name, members: new Map(Object.entries(holder) as [string, Member][]) };
}
