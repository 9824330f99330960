// Exact arithmetic on integers and timespans, as one small function for each operation and type.
import { integerRange, typeName, types, type Type } from '@mhub/core';
import type { Value } from '../mlir/syntax.js';
import type { Emitter } from './emitter.js';

export type ExactOperator = '+' | '-' | '*' | '/' | '%' | '<<' | '>>';
type Operation = (out: Emitter, type: Type, a: Value, b: Value, at: Value) => Value;

const INT64 = integerRange({ kind: 'integer', bits: 64, signed: true });
const WITH_FLAG = '!llvm.struct<(i64, i1)>';

export function rangeOf(type: Type): { min: bigint; max: bigint } {
  return type.kind === 'integer' ? integerRange(type) : INT64;
}

/** The one type whose values do not read as signed 64-bit numbers. */
export const isUint64 = (type: Type): boolean => rangeOf(type).max > INT64.max;

/** The tests that find a value of one type outside the range of another. */
function outside(out: Emitter, value: Value, from: Type, to: Type): Value[] {
  const [inner, outer] = [rangeOf(from), rangeOf(to)];
  const tests: Value[] = [];
  if (inner.min < outer.min) tests.push(out.compare('slt', value, out.integer(outer.min)));
  if (inner.max > outer.max) {
    tests.push(out.compare(isUint64(from) ? 'ugt' : 'sgt', value, out.integer(outer.max)));
  }
  return tests;
}

const either = (out: Emitter, tests: Value[]): Value =>
  tests.reduce((a, b) => out.arith('ori', a, b));

/** The tests on a result that was computed in 64 bits. */
const tooWide = (out: Emitter, result: Value, type: Type): Value[] =>
  isUint64(type) ? [] : outside(out, result, types.int, type);

function failOverflow(
  out: Emitter,
  tests: Value[],
  type: Type,
  sign: string,
  operands: Value[],
): void {
  const [a, b, at] = operands;
  const operator = out.integer(sign.charCodeAt(0), 'operator');
  out.failIf(either(out, tests), 'm_fail_overflow', a, operator, b, out.typeId(type), at);
}

function flagged(name: string, sign: string): Operation {
  return (out, type, a, b, at) => {
    const both = out.intrinsic(
      `${isUint64(type) ? 'u' : 's'}${name}.with.overflow`,
      [a, b],
      WITH_FLAG,
    );
    const result = out.operation(
      `llvm.extractvalue ${both.name}[0] : ${WITH_FLAG}`,
      'i64',
      'result',
    );
    const wrapped = out.operation(
      `llvm.extractvalue ${both.name}[1] : ${WITH_FLAG}`,
      'i1',
      'wrapped',
    );
    failOverflow(out, [wrapped, ...tooWide(out, result, type)], type, sign, [a, b, at]);
    return result;
  };
}

/** The processor traps when it divides the smallest integer by -1, so that divisor goes its own way. */
function division(name: 'div' | 'rem'): Operation {
  return (out, type, a, b, at) => {
    const zero = out.integer(0);
    out.failIf(out.compare('eq', b, zero), 'm_fail_divisor', at);
    if (rangeOf(type).min === 0n) return out.arith(`${name}ui`, a, b);
    return out.choose(
      out.compare('eq', b, out.integer(-1)),
      'i64',
      () => (name === 'div' ? exact(out, '-', type, zero, a, at) : zero),
      () => out.arith(`${name}si`, a, b),
    );
  };
}

function shiftCount(out: Emitter, count: Value, at: Value): { clamped: Value; isLong: Value } {
  const most = out.integer(63);
  out.failIf(out.compare('slt', count, out.integer(0)), 'm_fail_shift', count, at);
  return { clamped: out.arith('minsi', count, most), isLong: out.compare('sgt', count, most) };
}

const shiftLeft: Operation = (out, type, a, b, at) => {
  const { clamped, isLong } = shiftCount(out, b, at);
  const result = out.arith('shli', a, clamped);
  const losesBits = out.compare(
    'ne',
    out.arith(isUint64(type) ? 'shrui' : 'shrsi', result, clamped),
    a,
  );
  const losesAll = out.arith('andi', isLong, out.compare('ne', a, out.integer(0)));
  failOverflow(out, [losesBits, losesAll, ...tooWide(out, result, type)], type, '<', [a, b, at]);
  return result;
};

const shiftRight: Operation = (out, type, a, b, at) => {
  const { clamped, isLong } = shiftCount(out, b, at);
  if (!isUint64(type)) return out.arith('shrsi', a, clamped);
  return out.arith('select', isLong, out.integer(0), out.arith('shrui', a, clamped));
};

const OPERATIONS: Record<ExactOperator, [name: string, Operation]> = {
  '+': ['add', flagged('add', '+')],
  '-': ['subtract', flagged('sub', '-')],
  '*': ['multiply', flagged('mul', '*')],
  '/': ['divide', division('div')],
  '%': ['remainder', division('rem')],
  '<<': ['shiftLeft', shiftLeft],
  '>>': ['shiftRight', shiftRight],
};

export function exact(
  out: Emitter,
  operator: ExactOperator,
  type: Type,
  a: Value,
  b: Value,
  at: Value,
): Value {
  const [name, operation] = OPERATIONS[operator];
  return out.helper(
    {
      words: [name, typeName(type)],
      result: 'i64',
      write: (inner, [left, right, site]) => operation(inner, type, left, right, site),
    },
    { a, b, at },
  );
}

export function narrow(out: Emitter, value: Value, from: Type, to: Type, at: Value): Value {
  const [inner, outer] = [rangeOf(from), rangeOf(to)];
  if (inner.min >= outer.min && inner.max <= outer.max) return value;
  const write = (own: Emitter, [given, site]: Value[]): Value => {
    const isOutside = either(own, outside(own, given, from, to));
    own.failIf(isOutside, 'm_fail_range', given, own.typeId(from), own.typeId(to), site);
    return given;
  };
  return out.helper(
    { words: [typeName(from), 'as', typeName(to)], result: 'i64', write },
    { value, at },
  );
}
