import type { ClassDeclaration, Position } from '../../ir/nodes.js';

/**
 * A value known before the model runs. Integers, timespans and the codes of enum members are
 * bigints, and reals are numbers. Collections, tuples and records are arrays, and a map is an
 * array of pairs.
 */
export type StaticValue = bigint | number | boolean | string | null | Instance | StaticValue[];

/** An actor, a connection or an object. */
export interface Instance {
  declaration: ClassDeclaration;
  /** As traces and stimuli spell it. */
  name: string;
  /** Actors count from 1 in the order of their creation. An object has 0. */
  number: number;
  fields: Map<string, StaticValue | Undetermined>;
  at?: Position;
}

/** Thrown for what only a run can tell, and kept in a variable in place of its value. */
export class Undetermined {
  constructor(
    readonly reason: string,
    readonly at?: Position,
  ) {}
}

export function known(value: StaticValue | Undetermined): StaticValue {
  if (value instanceof Undetermined) throw value;
  return value;
}

export function attempt(compute: () => StaticValue): StaticValue | Undetermined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Undetermined) return error;
    throw error;
  }
}

export function copyOf(value: StaticValue): StaticValue {
  return Array.isArray(value) ? value.map(copyOf) : value;
}

export function isEqual(a: StaticValue, b: StaticValue): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((element, at) => isEqual(element, b[at]));
}
