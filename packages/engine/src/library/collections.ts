import { codes } from '../codes.js';
import { Fault, LimitFault, type Site } from '../values/fault.js';
import { copy, equal, isTable } from '../values/structure.js';
import { excerpt } from '../values/text.js';
import type { Int, Table, Value } from '../values/value.js';

function outside(index: Int, length: number, site: Site): Fault {
  return new Fault(codes.index, `There is no position ${index}: the length is ${length}.`, site);
}

export function position(sequence: { length: number }, index: Int, site: Site): number {
  if (typeof index === 'number' && index >= 0 && index < sequence.length) return index;
  throw outside(index, sequence.length, site);
}

export function withinLimit(count: Int, limit: number, site: Site): number {
  if (count <= limit) return Number(count);
  throw new LimitFault('elements', 'The length of a collection or a string', site);
}

export function bounded(text: string, limit: number, site: Site): string {
  withinLimit(text.length, limit, site);
  return text;
}

export function lookUp(map: Table, key: Value, show: (key: Value) => string, site: Site): Value {
  const value = map.get(key);
  if (value !== undefined) return value;
  throw new Fault(codes.missingKey, `The map has no key ${excerpt(show(key))}.`, site);
}

export function store(table: Table, key: Value, value: Value, limit: number, site: Site): Value {
  table.set(key, value);
  withinLimit(table.size, limit, site);
  return value;
}

export function append(sequence: Value[], element: Value, limit: number, site: Site): void {
  withinLimit(sequence.push(element), limit, site);
}

export function elementOfSet(set: Table, index: Int, site: Site): Value {
  let passed = 0;
  for (const element of set.keys()) if (passed++ === index) return element;
  throw outside(index, set.size, site);
}

export function insert(list: Value[], index: Int, value: Value, limit: number, site: Site): void {
  if (index < 0 || index > list.length) throw outside(index, list.length, site);
  list.splice(Number(index), 0, value);
  withinLimit(list.length, limit, site);
}

export function removeAt(sequence: Value[], index: Int, site: Site): Value {
  const found = position(sequence, index, site);
  if (found === sequence.length - 1) return sequence.pop()!;
  return found === 0 ? sequence.shift()! : sequence.splice(found, 1)[0];
}

export function removeFromSetAt(set: Table, index: Int, site: Site): Value {
  const element = elementOfSet(set, index, site);
  set.delete(element);
  return element;
}

export function find(sequence: Value[], element: Value): number {
  if (!Array.isArray(element) && !isTable(element)) return sequence.indexOf(element);
  return sequence.findIndex((other) => equal(element, other));
}

export function remove(sequence: Value[], element: Value): boolean {
  const index = find(sequence, element);
  if (index >= 0) sequence.splice(index, 1);
  return index >= 0;
}

export function positions(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** NaN comes last. */
export function compareNumbers(a: Int, b: Int): number {
  if (a < b) return -1;
  return a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function weight(value: Value): number {
  if (isTable(value)) return weight([...value.values()]);
  if (!Array.isArray(value)) return 1;
  return value.reduce<number>((sum, part) => sum + weight(part), 0) || 1;
}

export function repeat(value: Value, count: Int, depth: number, limit: number, at: Site): Value[] {
  if (count < 0) throw new Fault(codes.badValue, `The count ${count} is negative.`, at);
  withinLimit(Number(count) * weight(value), limit, at);
  const result: Value[] = [];
  while (result.length < count) result.push(copy(value, depth));
  return result;
}

export function sized(sequence: Value[], size: number, site: Site): Value[] {
  if (sequence.length === size) return sequence;
  const message = `${sequence.length} elements do not make an array of ${size}.`;
  throw new Fault(codes.badValue, message, site);
}
