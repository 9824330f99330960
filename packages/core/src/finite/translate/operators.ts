import type { Binary, Type } from '../../ir/nodes.js';
import { not, op } from '../form/build.js';
import type { Expression, Operator } from '../form/nodes.js';
import type { StaticValue } from '../topology/values.js';
import type { Code } from './code.js';
import { opaque } from './encoding.js';
import { divisor, operateOnIntegers } from './integers.js';
import { isReal, type Value } from './layout.js';
import {
  comparable,
  finite,
  fractionOf,
  product,
  quotient,
  ratio,
  sum,
  timesFractionExactly,
  wholeOf,
  type Real,
} from './reals.js';

/** A value, with what it is if that is known beforehand. */
export interface Known extends Value {
  exact?: StaticValue;
}

const ORDERS = new Set(['<', '<=', '>', '>=']);
const ON_BOOLS: Partial<Record<Binary['operator'], Operator>> = { '&': '&&', '|': '||', '^': '!=' };

export const COMPUTED_TEXT = 'a model checker can only copy and compare texts';

const realOf = ({ leaves, exact }: Known): Real => ({
  scaled: leaves[0],
  exact: exact as number | undefined,
});

/** Any operator but `&&` and `||`, whose right side does not always run. */
export function applyOperator(
  code: Code,
  left: Known,
  operator: Binary['operator'],
  right: Known,
  type: Type,
): Expression {
  const [a, b] = [left, right].map(({ leaves, type: own }) =>
    isReal(own) ? comparable(leaves[0]) : leaves[0],
  );
  if (operator === '==' || operator === '!=') {
    const same = isReal(left.type) ? op(a, '==', b) : code.equal(left, right);
    return operator === '==' ? same : not(same);
  }
  if (left.type.kind === 'string') return opaque(COMPUTED_TEXT, code.at);
  if (ORDERS.has(operator)) return op(a, operator as Operator, b);
  if (type.kind === 'bool') return op(a, ON_BOOLS[operator]!, b);
  if (right.type.kind === 'timespan' && operator === '*') return scaledTime(code, right, left);
  if (left.type.kind === 'timespan') return onTime(code, left, operator, right);
  if (!isReal(type)) return operateOnIntegers(code, a, operator, b, type);
  if (operator === '+' || operator === '-')
    return sum(code, left.leaves[0], operator, right.leaves[0]);
  return (operator === '*' ? product : quotient)(code, realOf(left), realOf(right));
}

function onTime(code: Code, time: Known, operator: Binary['operator'], other: Known): Expression {
  const [[a], [b]] = [time.leaves, other.leaves];
  if (operator === '*') return scaledTime(code, time, other);
  if (operator !== '/') return operateOnIntegers(code, a, operator, b, time.type);
  const by = b.kind === 'constant' ? BigInt(b.value) : 0n;
  const scale = BigInt(code.encoding.measures.scale);
  if (other.type.kind === 'timespan') {
    return by === 0n ? ratio(code, a, divisor(code, b)) : timesFractionExactly(code, a, scale, by);
  }
  if (by !== 0n) return timesFractionExactly(code, a, isReal(other.type) ? scale : 1n, by);
  if (isReal(other.type)) return opaque('a time is divided by a real that varies', code.at);
  const [dividend, count, result] = [code.short(a), divisor(code, b), code.scratch('share')];
  code.when(op(op(dividend, '%', count), '!=', 0), () =>
    code.fail('precision', 'a time falls between two units', result),
  );
  code.set(result, op(dividend, '/', count));
  return { kind: 'read', variable: result };
}

export function scaledTime(code: Code, time: Known, factor: Known): Expression {
  const [[span], [times]] = [time.leaves, factor.leaves];
  const whole = isReal(factor.type) ? wholeOf(code, realOf(factor)) : times;
  if (whole) return op(whole, '*', span);
  if (Number.isFinite(factor.exact))
    return timesFractionExactly(code, span, ...fractionOf(factor.exact as number));
  const scale = BigInt(code.encoding.measures.scale);
  if (span.kind !== 'constant')
    return timesFractionExactly(code, op(span, '*', finite(code, times)), 1n, scale);
  code.encoding.noteRealFactor(BigInt(span.value) * code.encoding.measures.unit);
  return timesFractionExactly(code, finite(code, times), BigInt(span.value), scale);
}
