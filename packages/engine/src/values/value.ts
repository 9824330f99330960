import type { Actor, Instance } from '../compile/program.js';

/**
 * An integer or a timespan: a number while it is a safe integer, and a bigint only beyond that.
 * Each value has one form, so `===` compares them, and so do `<` and the keys of a `Map`.
 */
export type Int = number | bigint;

/**
 * A value of a running model. An enum is its member's position and a char is a string. Arrays,
 * lists, tuples and records are arrays. Sets and maps are tables.
 */
export type Value = Int | boolean | string | null | Value[] | Table | Actor | Instance;

/** A map, or a set as the keys of one whose values are `true`. */
export interface Table extends Iterable<[Value, Value]> {
  readonly size: number;
  get(key: Value): Value | undefined;
  has(key: Value): boolean;
  set(key: Value, value: Value): unknown;
  delete(key: Value): boolean;
  clear(): void;
  keys(): Iterable<Value>;
  values(): Iterable<Value>;
}

export function toInt(value: bigint): Int {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}
