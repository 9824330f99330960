// Integers and timespans are bigints. These functions stop the run where one leaves its range.
import type { Instance, Member } from './description.js';
import { RunError } from './errors.js';
import * as types from './types.js';

export const ns = 1n;
export const us = 1_000n;
export const ms = 1_000_000n;
export const s = 1_000_000_000n;

function overflow(value: bigint | number, type: string): RunError {
  return new RunError('run-overflow', `${value} is outside the range of ${type}.`);
}

function within({
  name,
  min,
  max,
}: {
  name: string;
  min: bigint;
  max: bigint;
}): (value: bigint) => bigint {
  return (value) => {
    if (value < min || value > max) throw overflow(value, name);
    return value;
  };
}

export const int8 = within(types.int8);
export const int16 = within(types.int16);
export const int32 = within(types.int32);
export const int64 = within(types.int64);
export const uint8 = within(types.uint8);
export const uint16 = within(types.uint16);
export const uint32 = within(types.uint32);
export const uint64 = within(types.uint64);
export const timespan = within({ ...types.int64, name: 'timespan' });

export function divisor(value: bigint): bigint;
export function divisor(value: number): number;
export function divisor(value: bigint | number): bigint | number {
  if (Number(value) === 0) throw new RunError('run-divide-by-zero', 'The divisor is zero.');
  return value;
}

/** A count beyond the width of all integers has the same effect as 65. */
export function shiftCount(count: bigint): bigint {
  if (count < 0n) throw new RunError('run-bad-value', `The shift count ${count} is negative.`);
  return min(count, 65n);
}

export const abs = (value: bigint): bigint => (value < 0n ? -value : value);

export function min(a: bigint, b: bigint): bigint;
export function min(a: number, b: number): number;
export function min(a: bigint | number, b: bigint | number): bigint | number {
  return b < a ? b : a;
}

export function max(a: bigint, b: bigint): bigint;
export function max(a: number, b: number): number;
export function max(a: bigint | number, b: bigint | number): bigint | number {
  return b > a ? b : a;
}

export function truncate(value: number): bigint {
  if (!Number.isFinite(value)) throw overflow(value, 'all integers');
  return BigInt(Math.trunc(value));
}

/** Halves go away from zero. */
export function round(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

export function nearestSpan(nanoseconds: number): bigint {
  return timespan(truncate(round(nanoseconds)));
}

export function toMember<Wanted extends Member>(enumeration: types.Type, code: bigint): Wanted {
  const { name, members } = enumeration as types.Type & { kind: 'enum' };
  int64(code);
  for (const member of members.values()) if (member.code === code) return member as Wanted;
  throw new RunError('run-bad-value', `No member of ${name} has the code ${code}.`);
}

export function downcast<Wanted>(reference: Instance | null, className: string): Wanted | null {
  if (reference === null || reference.identity.kinds.includes(className))
    return reference as Wanted | null;
  throw new RunError(
    'run-bad-value',
    `An instance of ${reference.identity.name} is not of the class ${className}.`,
  );
}
