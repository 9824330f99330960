import { types, type Binary, type Type, type Unary } from '@mhub/core';
import { isAggregate, isReal } from '@mhub/core/program';
import type { Value } from '../mlir/syntax.js';
import { asReal, asText, enumCode, nearestSpan, rounded, type Operand } from './casts.js';
import type { Emitter } from './emitter.js';
import { exact, isUint64, narrow, rangeOf, type ExactOperator } from './integers.js';

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
type Operator = Exclude<Binary['operator'], '&&' | '||'>;

const PREDICATES = { '==': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' };
const BIT_OPERATIONS = { '&': 'andi', '|': 'ori', '^': 'xori' };
const REAL_OPERATIONS = { '+': 'addf', '-': 'subf', '*': 'mulf', '/': 'divf' };

export function compare(out: Emitter, left: Operand, operator: Comparison, right: Value): Value {
  const { value, type } = left;
  const predicate = PREDICATES[operator];
  if (isReal(type))
    return out.compare(`${operator === '!=' ? 'u' : 'o'}${predicate}`, value, right);
  if (operator === '==' || operator === '!=') {
    if (type.kind !== 'string' && !isAggregate(type)) return out.compare(predicate, value, right);
    const isEqual = out.runtime('m_equal', value, right);
    return operator === '==' ? isEqual : out.not(isEqual);
  }
  let [a, b] = [value, right];
  if (type.kind === 'string') [a, b] = [out.runtime('m_compare_text', a, b), out.integer(0)];
  if (type.kind === 'enum') [a, b] = [a, b].map((each) => enumCode(out, each, type.name));
  return out.compare(`${isUint64(type) ? 'u' : 's'}${predicate}`, a, b);
}

export function unary(
  out: Emitter,
  operator: Unary['operator'],
  of: Operand,
  site: () => Value,
): Value {
  const { value, type } = of;
  if (operator === '!') return out.not(value);
  if (operator === '-') {
    return isReal(type)
      ? out.arith('negf', value)
      : exact(out, '-', type, out.integer(0), value, site());
  }
  const { min, max } = rangeOf(type);
  return out.arith('xori', value, out.integer(min < 0n ? -1 : max));
}

function arithmetic(
  out: Emitter,
  left: Operand,
  operator: ExactOperator,
  right: Operand,
  result: Type,
  site: () => Value,
): Value {
  if (result.kind === 'string') {
    return out.runtime('m_concatenate', asText(out, left), asText(out, right), site());
  }
  if (![result, left.type, right.type].some(isReal)) {
    const [a, b] = [left, right].map(({ value, type }) =>
      result.kind === 'timespan' ? narrow(out, value, type, types.int, site()) : value,
    );
    return exact(out, operator, result, a, b, site());
  }
  const [a, b] = [asReal(out, left), asReal(out, right)];
  if (operator === '/' && left.type.kind === 'timespan') {
    out.failIf(out.compare('oeq', b, out.real(0)), 'm_fail_divisor', site());
  }
  const value = out.arith(REAL_OPERATIONS[operator as keyof typeof REAL_OPERATIONS], a, b);
  return result.kind === 'timespan' ? nearestSpan(out, value, site()) : rounded(out, value, result);
}

export function binary(
  out: Emitter,
  left: Operand,
  operator: Operator,
  right: Operand,
  result: Type,
  site: () => Value,
): Value {
  switch (operator) {
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return compare(out, left, operator, right.value);
    case '&':
    case '|':
    case '^':
      return out.arith(BIT_OPERATIONS[operator], left.value, right.value);
    default:
      return arithmetic(out, left, operator, right, result, site);
  }
}
