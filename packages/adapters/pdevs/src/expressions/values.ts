import {
  ir,
  Refusal,
  sameType,
  typeName,
  types,
  type Expression,
  type Position,
  type Type,
} from '@mhub/core';
import { codes } from '../codes.js';

export interface Value {
  expression: Expression;
  type: Type;
}

/** The value as another type, by C's rules: numbers and truth values convert to each other. */
export function convert(value: Value, to: Type, at: Position): Expression {
  const { expression, type } = value;
  if (sameType(type, to)) return expression;
  if (!isArithmetic(type) || !isArithmetic(to)) {
    throw new Refusal(
      codes.typeMismatch,
      `This is of type ${typeName(type)}, where ${typeName(to)} is needed.`,
      at,
    );
  }
  if (expression.kind === 'integer' && to.kind === 'bool') return ir.bool(expression.value !== '0');
  if (expression.kind === 'integer' && to.kind === 'double')
    return ir.real(Number(expression.value));
  if (expression.kind === 'integer' && !expression.value.startsWith('-')) return expression;
  if (to.kind === 'bool') return ir.binary(expression, '!=', ir.integer(0));
  if (type.kind === 'bool')
    return convert(
      { expression: ir.conditional(expression, ir.integer(1), ir.integer(0)), type: types.int },
      to,
      at,
    );
  return ir.at(at, ir.cast(expression, to));
}

/** The type in which C would combine the values. All integers compute in 64 signed bits. */
export function commonType(...values: Value[]): Type {
  const other = values.find(({ type }) => !isArithmetic(type));
  if (other) return other.type;
  return values.some(({ type }) => type.kind === 'double') ? types.double : types.int;
}

function isArithmetic({ kind }: Type): boolean {
  return kind === 'integer' || kind === 'double' || kind === 'bool';
}
