// Arrays, tuples, records, sets and maps are values: they are compared and copied part by part.
import { checkLength, checkPosition, excerpt, RunError } from './errors.js';

type Fields = Record<string, unknown>;

const isRecord = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

const numbers = new WeakMap<object, number>();
let numbered = 0;

function spellOut(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(spellOut).join()}]`;
  if (isRecord(value))
    return spellOut(
      Object.keys(value)
        .sort()
        .map((key) => value[key]),
    );
  if (!numbers.has(value)) numbers.set(value, numbered++);
  return `#${numbers.get(value)}`;
}

/** What a `Map` tells apart in the way that M does. */
const keyOf = (value: unknown): unknown =>
  Array.isArray(value) || isRecord(value) ? spellOut(value) : value;

/** Keys and their values, in the order of insertion. A key can be a tuple or a record. */
export class ValueMap<Key, Value> {
  private readonly entries = new Map<unknown, [Key, Value]>();

  constructor(entries: Iterable<[Key, Value]> = []) {
    for (const [key, value] of entries) this.entries.set(keyOf(key), [key, value]);
  }

  get length(): number {
    return this.entries.size;
  }

  contains(key: Key): boolean {
    return this.entries.has(keyOf(key));
  }

  at(key: Key): Value {
    const entry = this.entries.get(keyOf(key));
    if (entry) return entry[1];
    const shown =
      Array.isArray(key) || isRecord(key) || typeof key === 'string' ? spellOut(key) : String(key);
    throw new RunError('run-missing-key', `The map has no key ${excerpt(shown)}.`);
  }

  set(key: Key, value: Value): void {
    checkLength(this.entries.set(keyOf(key), [key, value]).size);
  }

  remove(key: Key): boolean {
    return this.entries.delete(keyOf(key));
  }

  clear(): void {
    this.entries.clear();
  }

  keys(): Key[] {
    return Array.from(this.entries.values(), ([key]) => key);
  }

  values(): Value[] {
    return Array.from(this.entries.values(), ([, value]) => value);
  }

  pairs(): [Key, Value][] {
    return [...this.entries.values()];
  }
}

/** Distinct elements, in the order of insertion. They can be tuples or records. */
export class ValueSet<Element> {
  private readonly elements = new Map<unknown, Element>();

  constructor(elements: Iterable<Element> = []) {
    for (const element of elements) this.elements.set(keyOf(element), element);
  }

  get length(): number {
    return this.elements.size;
  }

  contains(element: Element): boolean {
    return this.elements.has(keyOf(element));
  }

  at(position: bigint): Element {
    const elements = this.elements.values();
    for (let left = checkPosition(position, this.length); left > 0; left--) elements.next();
    return elements.next().value as Element;
  }

  add(element: Element): void {
    checkLength(this.elements.set(keyOf(element), element).size);
  }

  remove(element: Element): boolean {
    return this.elements.delete(keyOf(element));
  }

  removeAt(position: bigint): Element {
    const element = this.at(position);
    this.remove(element);
    return element;
  }

  clear(): void {
    this.elements.clear();
  }

  values(): Element[] {
    return [...this.elements.values()];
  }
}

/** Shares nothing that can change with the original. Actors and objects are references, and stay. */
export function copy<Value>(value: Value): Value {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(copy) as Value;
  if (value instanceof ValueSet) return new ValueSet(copy(value.values())) as Value;
  if (value instanceof ValueMap) return new ValueMap(copy(value.pairs())) as Value;
  return isRecord(value) ? (Object.fromEntries(copy(Object.entries(value))) as Value) : value;
}

/** M's `==`. The order of a set or a map does not count. */
export function equal(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object') return a === b;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((part, index) => equal(part, b[index]));
  }
  if (a instanceof ValueSet && b instanceof ValueSet) {
    return a.length === b.length && a.values().every((element) => b.contains(element));
  }
  if (a instanceof ValueMap && b instanceof ValueMap) {
    return (
      a.length === b.length &&
      a.pairs().every(([key, value]) => b.contains(key) && equal(value, b.at(key)))
    );
  }
  return isRecord(a) && isRecord(b)
    ? Object.keys(a).every((key) => equal(a[key], b[key]))
    : a === b;
}

/** How many elements a value counts as, so that nested arrays cannot pass the limit unseen. */
export function weightOf(value: unknown): number {
  if (value instanceof ValueSet || value instanceof ValueMap) return weightOf(value.values());
  if (!Array.isArray(value) && !isRecord(value)) return 1;
  return Object.values(value).reduce<number>((sum, part) => sum + weightOf(part), 0) || 1;
}
