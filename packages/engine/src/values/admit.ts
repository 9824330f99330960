// Checks a value from outside the model against a type, and converts it.
import {
  didYouMean,
  displayName,
  integerRange,
  typeName,
  types as basic,
  type IntegerType,
  type ReferenceType,
  type Type,
} from '@mhub/core';
import type { Actor } from '../compile/program.js';
import { entriesOf } from './datum.js';
import { newSet, newTable } from './structure.js';
import { excerpt } from './text.js';
import { isAggregate, type TypeTable } from './type-table.js';
import { toInt, type Int, type Value } from './value.js';

/** The value does not fit the type. */
export class Mismatch extends Error {}

/** A timespan that was written with its unit. */
export class Span {
  constructor(readonly nanoseconds: bigint) {}
}

export interface Surroundings {
  types: TypeTable;
  actor(name: string): Actor | undefined;
  /** True for typed text, in which a bare number is too vague for a timespan. */
  needsUnits?: boolean;
}

const NOT_FINITE = new Set<unknown>(['Infinity', '-Infinity', 'NaN']);

/** Takes a `Datum`, and also a `Map`, a `Set`, a `Span` and a record as an array. */
export function admit(given: unknown, type: Type, around: Surroundings): Value {
  const value = convert(given, type, around);
  if (value !== undefined) return value;
  const wanted = type.kind === 'timespan' && around.needsUnits ? 'timespan, such as 2s' : null;
  throw new Mismatch(`${describe(given)} is not of the type ${wanted ?? typeName(type)}.`);
}

function convert(given: unknown, type: Type, around: Surroundings): Value | undefined {
  switch (type.kind) {
    case 'bool':
      return typeof given === 'boolean' ? given : undefined;
    case 'integer':
      return integer(given, type);
    case 'timespan':
      if (given instanceof Span) return integer(given.nanoseconds, basic.int);
      return around.needsUnits && given !== 0n ? undefined : integer(given, basic.int);
    case 'float':
    case 'double':
      if (typeof given !== 'number' && typeof given !== 'bigint' && !NOT_FINITE.has(given)) break;
      return type.kind === 'float' ? Math.fround(Number(given)) : Number(given);
    case 'string':
      return typeof given === 'string' ? given : undefined;
    case 'char':
      return typeof given === 'string' && /^.$/su.test(given) ? given : undefined;
    case 'enum':
      return typeof given === 'string' ? member(given, type.name, around.types) : undefined;
    case 'actor':
    case 'connection':
      return typeof given === 'string' ? actor(given, type, around) : nullOnly(given);
    case 'object':
      return nullOnly(given);
    case 'array':
    case 'list':
    case 'set': {
      if (!Array.isArray(given) && !(given instanceof Set)) break;
      const elements = Array.from(given, (element) => admit(element, type.element, around));
      if (type.size !== undefined && elements.length !== type.size) break;
      return type.kind === 'set' ? newSet(isAggregate(type.element), elements) : elements;
    }
    case 'map': {
      const pair = basic.tuple(type.key, type.value);
      const entries = pairsOf(given)?.map((entry) => admit(entry, pair, around) as [Value, Value]);
      return entries && newTable(isAggregate(type.key), entries);
    }
    case 'tuple':
    case 'record': {
      const parts = around.types.partsOf(type);
      const named = type.kind === 'record' && !Array.isArray(given);
      const places = named ? inFieldOrder(given, type.name, around.types) : given;
      if (!Array.isArray(places) || places.length !== parts.length) break;
      return parts.map((part, index) => admit(places[index], part, around));
    }
  }
  return undefined;
}

function nullOnly(given: unknown): null | undefined {
  return given === null ? null : undefined;
}

function integer(given: unknown, type: IntegerType): Int | undefined {
  if (typeof given !== 'bigint' && !Number.isSafeInteger(given)) return undefined;
  const value = BigInt(given as Int);
  const { min, max } = integerRange(type);
  if (value >= min && value <= max) return toInt(value);
  throw new Mismatch(`${describe(value)} is outside the range of ${typeName(type)}.`);
}

function member(name: string, enumName: string, types: TypeTable): number {
  const { declaration, names, byName, byIdentifier } = types.enumeration(enumName);
  const title = displayName(declaration);
  const bare = name.startsWith(`${title}.`) ? name.slice(title.length + 1) : name;
  const position = byName.get(name) ?? byName.get(bare) ?? byIdentifier.get(bare);
  if (position !== undefined) return position;
  const hint = didYouMean(bare, names) || ` It has ${excerpt(names.join(', '))}.`;
  throw new Mismatch(`${title} has no member '${excerpt(bare)}'.${hint}`);
}

function actor(name: string, type: ReferenceType, around: Surroundings): Actor {
  const found = around.actor(name);
  if (!found) throw new Mismatch(`There is no actor '${excerpt(name)}'.`);
  if (!type.class || around.types.isKindOf(found.type.declaration.name, type.class)) return found;
  throw new Mismatch(`'${name}' is not of the class ${type.class}.`);
}

function pairsOf(given: unknown): unknown[] | undefined {
  if (Array.isArray(given) || given instanceof Map) return [...given];
  if (Object.prototype.toString.call(given) !== '[object Object]') return undefined;
  return given instanceof Span ? undefined : entriesOf(given as Record<string, unknown>);
}

function inFieldOrder(given: unknown, name: string, types: TypeTable): unknown[] | undefined {
  const pairs = pairsOf(given);
  if (!pairs) return undefined;
  const record = types.record(name);
  const byName = new Map(pairs as [unknown, unknown][]);
  const names = new Set<unknown>(record.fields.map(displayName));
  for (const key of byName.keys()) {
    if (names.has(key)) continue;
    const hint = didYouMean(String(key), names as Set<string>);
    throw new Mismatch(`${displayName(record)} has no field ${describe(key)}.${hint}`);
  }
  return record.fields.map((field) => {
    if (byName.has(displayName(field))) return byName.get(displayName(field));
    throw new Mismatch(`The field '${displayName(field)}' of ${displayName(record)} is missing.`);
  });
}

function describe(given: unknown): string {
  if (typeof given === 'string') return `'${excerpt(given)}'`;
  if (given instanceof Span) return 'A timespan';
  if (Array.isArray(given)) return `A sequence of ${given.length}`;
  if (given instanceof Promise) return 'A promise';
  if (typeof given === 'function') return 'A function';
  return typeof given === 'object' && given !== null ? 'An object' : excerpt(String(given));
}
