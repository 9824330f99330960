// Exact arithmetic. Each operation stays with numbers while the result is safe, and else uses bigints.
// The rare ways are functions of their own, so that the common ones are short enough to be inlined.
import { codes } from '../codes.js';
import { Fault, type Site } from '../values/fault.js';
import { toInt, type Int } from '../values/value.js';

/** An integer type or the timespan, with the part of its range that numbers cover. */
export interface Range {
  readonly name: string;
  readonly min: bigint;
  readonly max: bigint;
  readonly low: number;
  readonly high: number;
}

const SAFE = Number.MAX_SAFE_INTEGER;

export function rangeOf(name: string, min: bigint, max: bigint): Range {
  return { name, min, max, low: Math.max(Number(min), -SAFE), high: Math.min(Number(max), SAFE) };
}

export const TIMESPAN = rangeOf('timespan', -(2n ** 63n), 2n ** 63n - 1n);

function overflow(value: Int, range: Range, site: Site): Fault {
  const shown = range === TIMESPAN ? `${value}ns` : value;
  return new Fault(codes.overflow, `${shown} is outside the range of ${range.name}.`, site);
}

function exact(value: bigint, range: Range, site: Site): Int {
  if (value < range.min || value > range.max) throw overflow(value, range, site);
  return toInt(value);
}

function wideSum(a: Int, b: Int, sign: bigint, range: Range, site: Site): Int {
  return exact(BigInt(a) + sign * BigInt(b), range, site);
}

export function narrow(value: Int, range: Range, site: Site): Int {
  if (typeof value === 'number' && value >= range.low && value <= range.high) return value;
  return exact(BigInt(value), range, site);
}

export function add(a: Int, b: Int, range: Range, site: Site): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= range.high && sum >= range.low) return sum;
  }
  return wideSum(a, b, 1n, range, site);
}

export function subtract(a: Int, b: Int, range: Range, site: Site): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const difference = a - b;
    if (difference <= range.high && difference >= range.low) return difference;
  }
  return wideSum(a, b, -1n, range, site);
}

export function multiply(a: Int, b: Int, range: Range, site: Site): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    // Adding zero, here and below, turns -0 into 0.
    const product = a * b + 0;
    if (product <= range.high && product >= range.low) return product;
  }
  return exact(BigInt(a) * BigInt(b), range, site);
}

export function divisor<Operand extends Int>(value: Operand, site: Site): Operand {
  if (value === 0) throw new Fault(codes.divideByZero, 'The divisor is zero.', site);
  return value;
}

export function divide(a: Int, b: Int, range: Range, site: Site): Int {
  divisor(b, site);
  if (typeof a === 'number' && typeof b === 'number') {
    return narrow(Math.trunc(a / b) + 0, range, site);
  }
  return exact(BigInt(a) / BigInt(b), range, site);
}

export function remainder(a: Int, b: Int, range: Range, site: Site): Int {
  divisor(b, site);
  if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
  return exact(BigInt(a) % BigInt(b), range, site);
}

export function absolute(value: Int, range: Range, site: Site): Int {
  return value < 0 ? subtract(0, value, range, site) : value;
}

const isInt32 = (value: Int): value is number => typeof value === 'number' && (value | 0) === value;
const isUint32 = (value: Int): value is number =>
  typeof value === 'number' && value >>> 0 === value;

export function bitAnd(a: Int, b: Int): Int {
  if (isInt32(a) && isInt32(b)) return a & b;
  // A mask of 32 bits keeps only the bits that `&` looks at.
  if (typeof a === 'number' && isUint32(b)) return (a & b) >>> 0;
  return toInt(BigInt(a) & BigInt(b));
}

export function bitOr(a: Int, b: Int): Int {
  if (isInt32(a) && isInt32(b)) return a | b;
  return isUint32(a) && isUint32(b) ? (a | b) >>> 0 : toInt(BigInt(a) | BigInt(b));
}

export function bitXor(a: Int, b: Int): Int {
  if (isInt32(a) && isInt32(b)) return a ^ b;
  return isUint32(a) && isUint32(b) ? (a ^ b) >>> 0 : toInt(BigInt(a) ^ BigInt(b));
}

export function bitNot(value: Int, range: Range, site: Site): Int {
  return subtract(range.low < 0 ? -1 : toInt(range.max), value, range, site);
}

const POWERS_OF_TWO = Array.from({ length: 65 }, (_, count) => toInt(1n << BigInt(count)));

function shiftFactor(count: Int, site: Site): Int {
  if (count < 0) throw new Fault(codes.badValue, `The shift count ${count} is negative.`, site);
  return POWERS_OF_TWO[count > 64 ? 64 : Number(count)];
}

export function shiftLeft(value: Int, count: Int, range: Range, site: Site): Int {
  if (count > 64 && value !== 0) {
    const message = `${value} << ${count} is outside the range of ${range.name}.`;
    throw new Fault(codes.overflow, message, site);
  }
  return multiply(value, shiftFactor(count, site), range, site);
}

export function shiftRight(value: Int, count: Int, range: Range, site: Site): Int {
  const factor = shiftFactor(count, site);
  if (typeof value === 'number' && typeof factor === 'number') return Math.floor(value / factor);
  return exact(BigInt(value) >> BigInt(count > 64 ? 64 : count), range, site);
}

export function truncate(value: number, range: Range, site: Site): Int {
  const whole = Math.trunc(value) + 0;
  if (whole >= range.low && whole <= range.high) return whole;
  if (!Number.isFinite(whole)) throw overflow(whole, range, site);
  return exact(BigInt(whole), range, site);
}

/** Halves go away from zero. */
export function round(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

export function nearestSpan(nanoseconds: number, site: Site): Int {
  // The largest double below a half: the sum rounds up to the next integer exactly where it should.
  if (nanoseconds >= 0 && nanoseconds < 1e15) return Math.floor(nanoseconds + 0.49999999999999994);
  return truncate(round(nanoseconds), TIMESPAN, site);
}
