// M's integers. Their own overflow is an error of the model; that of this form is added later.
import type { Binary, Type } from '../../ir/nodes.js';
import { typeName } from '../../ir/types.js';
import { any, choice, LARGEST, op, term, UNBOUNDED } from '../form/build.js';
import type { Expression } from '../form/nodes.js';
import type { Code } from './code.js';

/** More shifts than this change nothing, or leave the range. */
const MOST_SHIFTS = 31;

/** The value, or a run-time error if the type cannot hold it. */
export function fitting(code: Code, value: Expression, type: Type): Expression {
  const [{ range }] = code.layout.leavesOf(type);
  const [hasFloor, hasCeiling] = [range.min > -LARGEST, range.max < LARGEST];
  if (!hasFloor && !hasCeiling) return value;
  const result = code.short(value);
  const isOutside = any(
    hasFloor && op(result, '<', range.min),
    hasCeiling && op(result, '>', range.max),
  );
  return code.checked(result, isOutside, range, `overflow of ${typeName(type)}`);
}

export function divisor(code: Code, value: Expression): Expression {
  const given = code.short(value);
  return code.checked(given, op(given, '==', 0), UNBOUNDED, 'division by zero', 1);
}

export function dividedDown(code: Code, value: Expression, by: number): Expression {
  const dividend = code.short(value);
  return op(choice(op(dividend, '<', 0), op(dividend, '-', by - 1), dividend), '/', by);
}

export function magnitude(value: Expression): Expression {
  return choice(op(value, '<', 0), op(0, '-', value), value);
}

export function operateOnIntegers(
  code: Code,
  left: Expression,
  operator: Binary['operator'],
  right: Expression,
  type: Type,
): Expression {
  if (operator === '<<' || operator === '>>')
    return fitting(code, shift(code, left, operator, right), type);
  if (operator === '%') return op(left, '%', divisor(code, right));
  if (operator === '&' || operator === '|' || operator === '^') return op(left, operator, right);
  return fitting(code, op(left, operator, operator === '/' ? divisor(code, right) : right), type);
}

function shift(
  code: Code,
  value: Expression,
  operator: '<<' | '>>',
  count: Expression,
): Expression {
  const by = (from: Expression, factor: number): Expression =>
    operator === '<<' ? op(from, '*', factor) : dividedDown(code, from, factor);
  if (count.kind === 'constant' && count.value >= 0 && 2 ** count.value < LARGEST)
    return by(value, 2 ** count.value);
  const times = code.keep(count, 'count');
  code.errorIf(op(times, '<', 0), 'a negative shift');
  const result = code.scratch('shifted');
  code.set(result, value);
  code.repeat(choice(op(times, '<', MOST_SHIFTS), times, MOST_SHIFTS), () =>
    code.set(result, by(term(result), 2)),
  );
  return term(result);
}
