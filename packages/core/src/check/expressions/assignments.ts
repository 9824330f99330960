import type { Assign, Expression, Increment, Index } from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { codes } from '../codes.js';
import { failed } from '../environment.js';
import type { Scope } from '../scope.js';
import { adapt } from '../types/adapt.js';
import { bind, coerce, learnFrom, reportNarrowing } from '../types/coerce.js';
import {
  describe,
  equal,
  isNumeric,
  isReference,
  isUnknown,
  UNKNOWN,
} from '../types/predicates.js';
import { checkExpression } from './expression.js';
import { fieldsOf } from './members.js';
import { findVariable, openSlotOf } from './names.js';
import { applyOperator } from './operators.js';

/** Reports unless the checked expression is a variable, or a part of one, that may change. */
export function checkChangeable(scope: Scope, place: Expression): void {
  const fault =
    scope.place === 'requirement'
      ? 'A requirement cannot change anything. To compare, write ==.'
      : whyUnchangeable(scope, place);
  if (fault) scope.env.report(codes.notAssignable, fault, place.at);
}

function whyUnchangeable(scope: Scope, place: Expression): string | undefined {
  const isConstant = (name: string): string => `'${name}' is a constant, and cannot change.`;
  if (place.type === UNKNOWN) return undefined;
  switch (place.kind) {
    case 'name':
      return place.scope === 'constant' || findVariable(scope, place)?.[0].constant
        ? isConstant(place.name)
        : undefined;
    case 'member':
      if (fieldsOf(scope.env, place.target)!.get(place.name)!.slot.constant) {
        return isConstant(place.name);
      }
      return isReference(typeOf(place.target)) ? undefined : whyUnchangeable(scope, place.target);
    case 'index': {
      const { kind } = typeOf(place.target);
      if (kind === 'set') return "A set's elements cannot change in place. Use remove and add.";
      if (kind === 'string') return 'A string cannot change in place. Build a new one.';
      return whyUnchangeable(scope, place.target);
    }
    default:
      return 'Only a variable, or a field or element of one, can change.';
  }
}

export function checkAssign(scope: Scope, node: Assign): Expression {
  const { env } = scope;
  const { operator, at } = node;
  const target = checkExpression(scope, node.target);
  const given = checkExpression(scope, node.value);
  const type = typeOf(target);
  if (isUnknown(type)) {
    if (!operator) inferFromAssignment(scope, target, given);
    return failed(at);
  }
  checkChangeable(scope, target);
  if (operator) {
    const value = checkOperand(scope, node, target, given);
    return { kind: 'assign', target, operator, value, type, at };
  }
  const value = coerce(env, given, type);
  env.flow.storeAt(target, value);
  for (let place = target; place.kind === 'index'; place = place.target) {
    if (typeOf(place.target).kind === 'map') env.flow.storeAt(place, place.index);
  }
  return { kind: 'assign', target, value, type, at };
}

function inferFromAssignment(scope: Scope, target: Expression, value: Expression): void {
  const whole = openSlotOf(scope, target);
  if (whole) bind(scope.env, whole, value);
  const collection = target.kind === 'index' ? openSlotOf(scope, target.target) : undefined;
  if (!collection) return;
  const key = typeOf((target as Index).index);
  const element = typeOf(value);
  const given = collection.type.kind === 'map' ? types.map(key, element) : types.array(element);
  if (collection.type.kind !== 'any') learnFrom(scope.env, collection, given);
}

/** `a += b` is allowed where `a = a + b` is. */
function checkOperand(
  scope: Scope,
  node: Assign,
  target: Expression,
  given: Expression,
): Expression {
  const { env } = scope;
  const type = typeOf(target);
  const shifts = node.operator === '<<' || node.operator === '>>';
  const operand = (!shifts && node.operator !== '/' && adapt(env, given, type)) || given;
  const result = applyOperator(env, node.operator!, target, operand, node.at);
  if (result.kind !== 'binary') return result;
  const computed = typeOf(result);
  if (equal(computed, type)) return result.right;
  if (!isNumeric(computed) || !isNumeric(type)) return coerce(env, result, type);
  if (node.operator === '/') {
    const message = `'/' gives a double, which ${describe(type)} cannot take without a cast. Write x = div(x, y), or x = (x / y) as ${type.alias ?? describe(type)}.`;
    return env.fail(codes.narrowing, message, node.at);
  }
  reportNarrowing(env, computed, type, node.at);
  return failed(node.at);
}

export function checkIncrement(scope: Scope, node: Increment): Expression {
  const { operator, at } = node;
  const target = checkExpression(scope, node.target);
  const type = typeOf(target);
  if (isUnknown(type)) return failed(at);
  if (!isNumeric(type)) {
    return scope.env.fail(codes.operator, `'${operator}' does not apply to ${describe(type)}.`, at);
  }
  checkChangeable(scope, target);
  return { kind: 'increment', target, operator, ...(node.prefix && { prefix: true }), type, at };
}
