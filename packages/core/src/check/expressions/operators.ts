import type { Binary, Expression, Position, Type, Unary } from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { codes } from '../codes.js';
import { failed, type Environment } from '../environment.js';
import { PRELUDE_TYPES } from '../prelude/declarations.js';
import type { Scope } from '../scope.js';
import { adapt, implicitCast, unify } from '../types/adapt.js';
import { settle } from '../types/coerce.js';
import {
  describe,
  isInteger,
  isNumeric,
  isOpen,
  isOrdered,
  isReal,
  isText,
  isUnknown,
  withoutAliases,
} from '../types/predicates.js';
import { checkAs, checkExpression, checkValue } from './expression.js';
import { checkScalar } from './literals.js';
import { toCount } from './members.js';

type Operator = Binary['operator'];
type Operation = [left: Expression, right: Expression, result: Type];

const COMPARISONS: ReadonlySet<Operator> = new Set(['==', '!=', '<', '<=', '>', '>=']);

export function checkUnary(scope: Scope, { operator, operand: written, at }: Unary): Expression {
  if (operator === '!') {
    const operand = checkAs(scope, written, types.bool);
    return { kind: 'unary', operator, operand, type: types.bool, at };
  }
  const isNumberLiteral =
    written.kind === 'integer' || written.kind === 'real' || written.kind === 'timespan';
  // Before the range is checked: the least int64 has no positive counterpart.
  if (operator === '-' && isNumberLiteral) return negated(scope.env, written, at);
  const operand = checkValue(scope, written);
  if (
    operator === '-' &&
    (operand.kind === 'integer' || operand.kind === 'real' || operand.kind === 'timespan')
  ) {
    return negated(scope.env, operand, at);
  }
  const type = withoutAliases(typeOf(operand));
  const applies = operator === '~' ? isInteger(type) : isNumeric(type) || type.kind === 'timespan';
  if (applies || isUnknown(type)) return { kind: 'unary', operator, operand, type, at };
  return scope.env.fail(codes.operator, `'${operator}' does not apply to ${describe(type)}.`, at);
}

function negated(
  env: Environment,
  { kind, value }: Expression & { kind: 'integer' | 'real' | 'timespan' },
  at: Position | undefined,
): Expression {
  return checkScalar(env, {
    kind,
    value: value.startsWith('-') ? value.slice(1) : `-${value}`,
    at,
  });
}

export function checkBinary(scope: Scope, node: Binary): Expression {
  const { operator, at } = node;
  if (operator === '&&' || operator === '||') {
    const left = checkAs(scope, node.left, types.bool);
    const right = checkAs(scope, node.right, types.bool);
    return { kind: 'binary', operator, left, right, type: types.bool, at };
  }
  const left = checkExpression(scope, node.left);
  return applyOperator(scope.env, operator, left, checkExpression(scope, node.right), at);
}

export function applyOperator(
  env: Environment,
  operator: Operator,
  a: Expression,
  b: Expression,
  at: Position | undefined,
): Expression {
  const compares = COMPARISONS.has(operator);
  if (isUnknown(typeOf(a)) || isUnknown(typeOf(b))) {
    return compares ? { ...failed(at), type: types.bool } : failed(at);
  }
  if (compares) checkAliases(env, typeOf(a), typeOf(b), at);
  const operation = compares ? comparison(env, operator, a, b) : arithmetic(env, operator, a, b);
  if (operation) {
    const [left, right, type] = operation;
    return { kind: 'binary', operator, left, right, type, at };
  }
  if (
    [a, b].some((operand) => operand.kind !== 'null' && isUnknown(typeOf(settle(env, operand))))
  ) {
    return failed(at);
  }
  const [left, right] = [typeOf(a), typeOf(b)];
  const message = `'${operator}' does not apply to ${describe(left)} and ${describe(right)}.`;
  return env.fail(codes.operator, message + adviceFor(operator, left, right), at);
}

function checkAliases(env: Environment, a: Type, b: Type, at: Position | undefined): void {
  if (a.alias === undefined || b.alias === undefined || a.alias === b.alias) return;
  if (PRELUDE_TYPES.has(a.alias) || PRELUDE_TYPES.has(b.alias)) return;
  const message = `${a.alias} and ${b.alias} are different types in a comparison. Write 'as ${a.alias}' if they measure the same thing.`;
  env.report(codes.aliasComparison, message, at);
}

function comparison(
  env: Environment,
  operator: Operator,
  a: Expression,
  b: Expression,
): Operation | undefined {
  const orders = operator !== '==' && operator !== '!=';
  const [left, right] = unify(env, [a, b]) ?? [];
  if (left) {
    const type = typeOf(left);
    return (orders ? isOrdered(type) : type.kind !== 'void')
      ? [left, right, types.bool]
      : undefined;
  }
  if (!orders && a.kind === 'null' && b.kind === 'null') {
    return [settle(env, a), settle(env, b), types.bool];
  }
  if (!orders || !isNumeric(typeOf(a)) || !isNumeric(typeOf(b))) return undefined;
  // Any two numbers can be ordered, also where neither widens to the other.
  const common = isReal(typeOf(a)) || isReal(typeOf(b)) ? types.double : types.int;
  return [convert(env, a, common), convert(env, b, common), types.bool];
}

function arithmetic(
  env: Environment,
  operator: Operator,
  a: Expression,
  b: Expression,
): Operation | undefined {
  const [first, second] = [typeOf(a), typeOf(b)];
  if (first.kind === 'timespan' || second.kind === 'timespan') {
    return timespanArithmetic(env, operator, a, b);
  }
  if (operator === '<<' || operator === '>>') {
    if (!isInteger(first) || !isInteger(second)) return undefined;
    if (b.kind === 'integer' && b.value.startsWith('-')) {
      env.report(codes.outOfRange, 'A shift cannot be by a negative count.', b.at);
    }
    return [a, toCount(env, b), withoutAliases(first)];
  }
  if (operator === '/') {
    const divides = [a, b].every((value) => value.kind === 'integer' || isNumeric(typeOf(value)));
    if (!divides) return undefined;
    return [convert(env, a, types.double), convert(env, b, types.double), types.double];
  }
  const [left, right] = unify(env, [a, b]) ?? [];
  if (!left || isOpen(typeOf(left))) return undefined;
  const type = withoutAliases(typeOf(left));
  const takesReals = operator === '+' || operator === '-' || operator === '*';
  const joins = operator === '+' && type.kind === 'string';
  return isInteger(type) || (takesReals && isReal(type)) || joins ? [left, right, type] : undefined;
}

function timespanArithmetic(
  env: Environment,
  operator: Operator,
  a: Expression,
  b: Expression,
): Operation | undefined {
  const factor = (value: Expression): Expression =>
    convert(env, value, isInteger(typeOf(value)) ? types.int : types.double);
  if (typeOf(a).kind === typeOf(b).kind) {
    if (operator === '/') return [a, b, types.double];
    return ['+', '-', '%'].includes(operator) ? [a, b, types.timespan] : undefined;
  }
  if (isNumeric(typeOf(b)) && (operator === '*' || operator === '/')) {
    return [a, factor(b), types.timespan];
  }
  return isNumeric(typeOf(a)) && operator === '*' ? [factor(a), b, types.timespan] : undefined;
}

/** For the operators that take any number, whether or not it widens. */
function convert(env: Environment, value: Expression, type: Type): Expression {
  return adapt(env, value, type) ?? implicitCast(env, settle(env, value), type);
}

function adviceFor(operator: Operator, a: Type, b: Type): string {
  const either = (test: (type: Type) => boolean): boolean => test(a) || test(b);
  if (either((type) => type.kind === 'timespan') && either(isNumeric)) {
    return " Give the number a unit, as in 5ms, or cast one side with 'as'.";
  }
  if (operator === '+' && either(isText)) return ' Build the text with "${...}".';
  if (either(isReal) && /^[%&|^]|<<|>>/.test(operator)) return ' It takes integers.';
  if (isNumeric(a) && isNumeric(b)) return " Cast one side with 'as'.";
  if (a.kind === 'bool' && (operator === '&' || operator === '|')) {
    return ` Use '${operator}${operator}'.`;
  }
  return either((type) => type.kind === 'enum') ? " 'as int' gives a member's code." : '';
}
