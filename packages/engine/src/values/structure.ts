// Copying and comparing, which need no types since a value shows its structure.
import type { Table, Value } from './value.js';

/** A table whose keys are collections, tuples or records, which a `Map` would tell by identity. */
export class KeyedTable implements Table {
  private readonly entries = new Map<string, [Value, Value]>();

  get size(): number {
    return this.entries.size;
  }

  get(key: Value): Value | undefined {
    return this.entries.get(keyOf(key))?.[1];
  }

  has(key: Value): boolean {
    return this.entries.has(keyOf(key));
  }

  set(key: Value, value: Value): void {
    const text = keyOf(key);
    this.entries.set(text, [this.entries.get(text)?.[0] ?? key, value]);
  }

  delete(key: Value): boolean {
    return this.entries.delete(keyOf(key));
  }

  clear(): void {
    this.entries.clear();
  }

  *keys(): Iterable<Value> {
    for (const [key] of this) yield key;
  }

  *values(): Iterable<Value> {
    for (const [, value] of this) yield value;
  }

  [Symbol.iterator](): Iterator<[Value, Value]> {
    return this.entries.values();
  }
}

export function isTable(value: unknown): value is Table {
  return value instanceof Map || value instanceof KeyedTable;
}

export function newTable(keyed: boolean, entries: Iterable<[Value, Value]> = []): Table {
  const table: Table = keyed ? new KeyedTable() : new Map<Value, Value>();
  for (const [key, value] of entries) table.set(key, value);
  return table;
}

export function newSet(keyed: boolean, elements: Iterable<Value>): Table {
  const table = newTable(keyed);
  for (const element of elements) table.set(element, true);
  return table;
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

function keyOf(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(keyOf).join()}]`;
  if (isTable(value)) return `{${Array.from(value, keyOf).sort().join()}}`;
  if (!identities.has(value)) identities.set(value, identityCount++);
  return `#${identities.get(value)}`;
}

/** A copy of the outer `depth` levels, which shares what lies below. Keys never change. */
export function copy(value: Value, depth: number): Value {
  if (depth === 0 || typeof value !== 'object') return value;
  if (Array.isArray(value)) {
    return depth === 1 ? value.slice() : value.map((part) => copy(part, depth - 1));
  }
  if (!isTable(value)) return value;
  const table = newTable(value instanceof KeyedTable);
  for (const [key, part] of value) table.set(key, copy(part, depth - 1));
  return table;
}

/** M's `==`. The order of a set or a map does not count. */
export function equal(a: Value, b: Value | undefined): boolean {
  if (typeof a !== 'object' || b === undefined) return a === b;
  if (Array.isArray(a)) {
    const other = b as Value[];
    return a.length === other.length && a.every((part, index) => equal(part, other[index]));
  }
  if (!isTable(a)) return a === b;
  const other = b as Table;
  for (const [key, part] of a) if (!equal(part, other.get(key))) return false;
  return a.size === other.size;
}

/** Whether nothing tells two values apart: order counts, and NaN is NaN. */
export function identical(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) {
    const other = b as Value[];
    return a.length === other.length && a.every((part, index) => identical(part, other[index]));
  }
  return isTable(a) ? identical([...a], [...(b as Table)]) : Object.is(a, b);
}
