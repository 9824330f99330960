// The conversions that C and its relatives make without a word, written out as M needs them.
import {
  integerRange,
  ir,
  isActorType,
  sameType,
  typeName,
  types,
  type Expression,
  type IntegerType,
  type Type,
} from '@mhub/core';
import { isNumber, isReal } from './inference.js';
import { giveUp } from './unliftable.js';

/** An expression with its type. `any`: only the checker knows. */
export interface Value {
  expression: Expression;
  type: Type;
}

/** A call of the prelude, which a function of the model with that name does not capture. */
export function prelude(name: string, ...values: Expression[]): Expression {
  return { kind: 'call', name, scope: 'prelude', arguments: values.map((value) => ({ value })) };
}

export function isWhole(type: Type): boolean {
  return ['integer', 'bool', 'char', 'enum'].includes(type.kind);
}

const isReference = (type: Type): boolean => isActorType(type) || type.kind === 'object';

export function zeroOf(type: Type): Expression {
  if (isNumber(type)) return ir.integer(0);
  if (type.kind === 'bool') return ir.bool(false);
  if (type.kind === 'string') return ir.string('');
  if (type.kind === 'timespan') return ir.timespan(0);
  return isReference(type) ? { kind: 'null' } : giveUp(`a ${typeName(type)} has no zero`);
}

export function asCondition({ expression, type }: Value): Expression {
  if (type.kind === 'bool' || type.kind === 'any') return expression;
  if (expression.kind === 'integer') return ir.bool(expression.value !== '0');
  if (expression.kind === 'null') return ir.bool(false);
  if (isWhole(type) && type.kind !== 'integer') {
    return ir.binary(ir.cast(expression, types.int), '!=', ir.integer(0));
  }
  if (type.kind === 'string') return giveUp('a string is used as a condition');
  return ir.binary(expression, '!=', zeroOf(type));
}

export function convert(value: Value, to: Type): Expression {
  const { expression, type } = value;
  if (to.kind === 'any' || type.kind === 'any' || sameType(type, to)) return expression;
  if (to.kind === 'bool') return asCondition(value);
  if (type.kind === 'null' && isReference(to)) return expression;
  if (isNumber(to) && (isNumber(type) || isWhole(type))) return toNumber(value, to);
  if ((to.kind === 'enum' || to.kind === 'char') && type.kind === 'integer')
    return ir.cast(expression, to);
  if (to.kind === 'string' && type.kind === 'char') {
    return expression.kind === 'char' ? ir.string(expression.value) : ir.cast(expression, to);
  }
  if (to.kind === 'char' && expression.kind === 'string' && /^[^]$/u.test(expression.value)) {
    return { ...expression, kind: 'char' };
  }
  if (to.kind === 'timespan' && expression.kind === 'integer' && expression.value === '0')
    return zeroOf(to);
  if ((isReference(type) && isReference(to)) || ('element' in type && 'element' in to))
    return expression;
  return giveUp(`a ${typeName(type)} is used where a ${typeName(to)} is needed`);
}

function toNumber({ expression, type }: Value, to: Type): Expression {
  if (type.kind !== 'integer' && isWhole(type)) {
    return convert({ expression: codeOf(expression, type), type: types.int }, to);
  }
  if (expression.kind === 'integer' && to.kind === 'integer')
    return integerLiteral(BigInt(expression.value), to);
  if ((expression.kind === 'integer' || expression.kind === 'real') && to.kind === 'double') {
    return ir.real(Number(expression.value));
  }
  if (to.kind !== 'integer' || !wraps(to) || isReal(type) || fits(type as IntegerType, to)) {
    return ir.cast(expression, to);
  }
  const wide = convert({ expression, type }, types.int);
  return ir.cast(ir.binary(wide, '&', ir.integer(integerRange(to).max)), to);
}

function codeOf(expression: Expression, type: Type): Expression {
  if (expression.kind === 'bool') return ir.integer(Number(expression.value));
  if (type.kind === 'bool') return ir.conditional(expression, ir.integer(1), ir.integer(0));
  return ir.cast(expression, types.int);
}

/** Unsigned integers wrap around in C, where M's would overflow. */
function wraps(type: IntegerType): boolean {
  return !type.signed && type.bits < 64;
}

function fits(from: IntegerType, to: IntegerType): boolean {
  return !from.signed && from.bits <= to.bits;
}

function integerLiteral(value: bigint, to: IntegerType): Expression {
  const { min, max } = integerRange(to);
  if (value >= min && value <= max) return ir.integer(value);
  return to.signed ? giveUp(`${value} does not fit ${typeName(to)}`) : ir.integer(value & max);
}

/** The type in which two numbers are combined or compared. */
export function promoted(a: Value, b: Value): Type {
  const [first, second] = [a, b].map(({ expression, type }, index) => {
    const other = [b, a][index].type;
    const adapts = expression.kind === 'integer' && !expression.value.startsWith('-');
    return adapts && (other.kind === 'float' || typeName(other) === 'uint64') ? other : type;
  });
  if (sameType(first, second) && ['float', 'uint64'].includes(typeName(first))) return first;
  return isReal(first) || isReal(second) ? types.double : types.int;
}

/** The type that two values can both take, to be compared or chosen between. */
export function commonType(a: Value, b: Value): Type {
  if (a.type.kind === 'any' || b.type.kind === 'any') return types.any;
  if (sameType(a.type, b.type)) return a.type;
  if (a.type.kind === 'enum' && b.type.kind === 'enum') return giveUp('it mixes two enumerations');
  if ([a, b].every(({ type }) => isNumber(type) || isWhole(type))) return promoted(a, b);
  const yields = ({ type }: Value): boolean => ['null', 'char', 'integer'].includes(type.kind);
  return yields(a) ? b.type : a.type;
}
