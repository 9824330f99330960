import type { Constant, Expression } from '../ir/nodes.js';
import { typeOf } from '../ir/types.js';
import { codes } from './codes.js';
import type { Environment } from './environment.js';
import { TIME_UNIT_NAMES } from './prelude/declarations.js';
import { isUnknown } from './types/predicates.js';

/** SIM_TIME_UNIT in nanoseconds. The constants are checked, and in order. */
export function timeUnitOf(env: Environment, constants: Constant[]): string {
  const symbol = env.constants.find(TIME_UNIT_NAMES[0], undefined)!;
  const unit = symbol.checked as Constant;
  const known = new Map<string, bigint | undefined>();
  if (unit.value.kind !== 'timespan') {
    for (const { name, value } of constants) known.set(name, evaluate(value, known));
  }
  const value = unit.type.kind === 'timespan' ? evaluate(unit.value, known) : undefined;
  if (value !== undefined && value > 0n) return String(value);
  if (!isUnknown(unit.value.type ?? unit.type)) {
    const message = `${unit.name} must be a positive timespan that needs no run to work out, such as 1ms.`;
    env.report(codes.timeUnit, message, unit.at);
  }
  return '1';
}

/** Exact arithmetic on whole numbers and timespans; undefined for all else. */
function evaluate(
  value: Expression,
  known: ReadonlyMap<string, bigint | undefined>,
): bigint | undefined {
  if (value.kind === 'integer' || value.kind === 'timespan') return BigInt(value.value);
  if (value.kind === 'name') return known.get(value.name);
  if (value.kind === 'cast' && value.implicit) return evaluate(value.operand, known);
  if (value.kind !== 'binary' || typeOf(value).kind === 'double') return undefined;
  const [left, right] = [evaluate(value.left, known), evaluate(value.right, known)];
  if (left === undefined || right === undefined) return undefined;
  const result = apply(value.operator, left, right);
  return result !== undefined && BigInt.asIntN(64, result) === result ? result : undefined;
}

function apply(operator: string, left: bigint, right: bigint): bigint | undefined {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right;
  return operator === '/' && right !== 0n ? left / right : undefined;
}
