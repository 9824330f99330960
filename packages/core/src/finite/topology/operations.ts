// M's operators and casts on values that are known before the model runs.
import type { Binary, Position, Type } from '../../ir/nodes.js';
import { integerRange, typeName } from '../../ir/types.js';
import { displayName } from '../../text/names.js';
import { formatTimespan } from '../../text/timespan.js';
import type { Directory } from './declarations.js';
import { isEqual, Undetermined, type Instance, type StaticValue } from './values.js';

type Operator = Binary['operator'];

const TIMESPAN_RANGE = integerRange({ kind: 'integer', bits: 64, signed: true });
const WIDEST_SHIFT = 64n;

export const roundAway = (real: number): number => Math.sign(real) * Math.round(Math.abs(real));

/** The result as its type holds it. */
export function fitted(value: bigint | number, type: Type, at?: Position): bigint | number {
  if (type.kind === 'double') return Number(value);
  if (type.kind === 'float') return Math.fround(Number(value));
  const { min, max } = type.kind === 'integer' ? integerRange(type) : TIMESPAN_RANGE;
  if (!(value >= min && value <= max)) {
    throw new Undetermined(`${value} is outside the range of ${typeName(type)}`, at);
  }
  if (typeof value === 'bigint') return value;
  return BigInt(type.kind === 'timespan' ? roundAway(value) : Math.trunc(value));
}

const COMPARISONS: Partial<Record<Operator, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const ON_REALS: Partial<Record<Operator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const isShift = (count: bigint): boolean => count >= 0n && count <= WIDEST_SHIFT;

const ON_INTEGERS: Partial<Record<Operator, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => (isShift(b) ? a << b : undefined),
  '>>': (a, b) => (isShift(b) ? a >> b : undefined),
};

export function operate(
  a: StaticValue,
  operator: Operator,
  b: StaticValue,
  type: Type,
  at?: Position,
): StaticValue {
  if (operator === '==' || operator === '!=') return isEqual(a, b) === (operator === '==');
  const compare = COMPARISONS[operator];
  if (compare) return compare(a as number, b as number);
  if (typeof a === 'string') return a + (b as string);
  if (typeof a === 'boolean') return ON_INTEGERS[operator]!(BigInt(a), BigInt(b as boolean)) === 1n;
  const isWhole = typeof a === 'bigint' && typeof b === 'bigint' && type.kind !== 'double';
  const result = isWhole ? ON_INTEGERS[operator]!(a, b) : ON_REALS[operator]!(Number(a), Number(b));
  if (result === undefined) throw new Undetermined(`'${operator}' fails for these operands`, at);
  return fitted(result, type, at);
}

export function convert(
  directory: Directory,
  value: StaticValue,
  from: Type,
  to: Type,
  at?: Position,
): StaticValue {
  if (Array.isArray(value)) {
    const [sources, targets] = [directory.partsOf(from), directory.partsOf(to)];
    const parts = value.map((part, index) => {
      const source = sources?.[index] ?? directory.elementOf(from)!;
      return convert(directory, part, source, targets?.[index] ?? directory.elementOf(to)!, at);
    });
    return to.kind === 'set' ? distinct(parts) : parts;
  }
  if (typeof value === 'string') {
    return to.kind === 'integer' ? fitted(value.codePointAt(0)!, to, at) : value;
  }
  if (typeof value !== 'bigint' && typeof value !== 'number') return value;
  const unit = directory.timeUnit;
  if (to.kind === 'enum') {
    if (directory.memberOf(to.name, BigInt(value)) !== undefined) return value;
    throw new Undetermined(`no member of ${to.name} has the code ${value}`, at);
  }
  if (to.kind === 'char') {
    if (value >= 0 && value <= 0x10ffff) return String.fromCodePoint(Number(value));
    throw new Undetermined(`no character has the code ${value}`, at);
  }
  if (from.kind === to.kind || (from.kind !== 'timespan' && to.kind !== 'timespan'))
    return fitted(value, to, at);
  if (to.kind === 'timespan') return operate(value, '*', unit, to, at);
  return fitted(
    to.kind === 'integer' ? BigInt(value) / unit : Number(value) / Number(unit),
    to,
    at,
  );
}

export function distinct(elements: StaticValue[]): StaticValue[] {
  if (!elements.some(Array.isArray)) return [...new Set(elements)];
  return elements.filter((each, at) => elements.findIndex((other) => isEqual(other, each)) === at);
}

export function textOf(
  directory: Directory,
  value: StaticValue,
  type: Type,
  at?: Position,
): string {
  if (Array.isArray(value) || type.kind === 'object') {
    throw new Undetermined(`it needs a ${typeName(type)} as text`, at);
  }
  if (type.kind === 'timespan') return formatTimespan(value as bigint);
  if (type.kind === 'enum') {
    const { members } = directory.enumeration(type.name);
    return displayName(members.find((member) => BigInt(member.value!) === value)!);
  }
  return typeof value === 'object' ? ((value as Instance | null)?.name ?? 'null') : String(value);
}
