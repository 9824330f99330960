import type { Cast, Expression, Type } from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { codes } from '../codes.js';
import { failed } from '../environment.js';
import { checkPrevOf } from '../prelude/prev.js';
import { checkInState } from '../states.js';
import type { Scope } from '../scope.js';
import { adapt, noteConversion } from '../types/adapt.js';
import { coerce, settle } from '../types/coerce.js';
import { describe, isOpen, isUnknown } from '../types/predicates.js';
import { converts, widens } from '../types/relations.js';
import { resolveType } from '../types/resolve.js';
import { checkAssign, checkIncrement } from './assignments.js';
import { checkCall } from './calls.js';
import { checkCasesExpression, checkConditional } from './choices.js';
import { checkConstruct } from './construction.js';
import { checkMap, checkScalar, checkSequence } from './literals.js';
import { checkEnumValue, checkIndex, checkMember } from './members.js';
import { checkMessage, checkName, checkSelf } from './names.js';
import { requireClass } from './narrowing.js';
import { checkBinary, checkUnary } from './operators.js';

/**
 * A typed copy, built from the bottom up. Its type may still be open, or void: the caller puts it
 * into its context with `coerce`, `bind` or `settle`.
 */
export function checkExpression(scope: Scope, node: Expression): Expression {
  scope.env.lastPlace = node.at ?? scope.env.lastPlace;
  switch (node.kind) {
    case 'integer':
    case 'real':
    case 'bool':
    case 'string':
    case 'char':
    case 'timespan':
    case 'null':
      return checkScalar(scope.env, node);
    case 'template': {
      const parts = node.parts.map((part) => checkValue(scope, part));
      return { kind: 'template', parts, type: types.string, at: node.at };
    }
    case 'array':
    case 'list':
    case 'set':
    case 'tuple':
      return checkSequence(scope, node);
    case 'map':
      return checkMap(scope, node);
    case 'name':
      return checkName(scope, node);
    case 'self':
      return checkSelf(scope, node);
    case 'enumValue':
      return checkEnumValue(scope, node);
    case 'message':
      return checkMessage(scope, node);
    case 'member':
      return checkMember(scope, node);
    case 'index':
      return checkIndex(scope, node);
    case 'call':
      return checkCall(scope, node);
    case 'construct':
      return checkConstruct(scope, node);
    case 'prev': {
      const field = checkName(scope, {
        kind: 'name',
        name: node.name,
        scope: 'field',
        at: node.at,
      });
      return checkPrevOf(scope, field, node.at);
    }
    case 'inState':
      return checkInState(scope, node);
    case 'unary':
      return checkUnary(scope, node);
    case 'binary':
      return checkBinary(scope, node);
    case 'conditional':
      return checkConditional(scope, node);
    case 'cases':
      return checkCasesExpression(scope, node);
    case 'cast':
      // Coercions of an earlier check are worked out anew.
      return node.implicit ? checkExpression(scope, node.operand) : checkCast(scope, node);
    case 'assign':
      return checkAssign(scope, node);
    case 'increment':
      return checkIncrement(scope, node);
  }
}

/** For a place that takes a value of any type. */
export function checkValue(scope: Scope, node: Expression): Expression {
  return settle(scope.env, checkExpression(scope, node));
}

/** For a place that takes a value of one type. */
export function checkAs(scope: Scope, node: Expression, type: Type): Expression {
  return coerce(scope.env, checkExpression(scope, node), type);
}

function checkCast(scope: Scope, { operand: written, to: target, at }: Cast): Expression {
  const { env } = scope;
  const to = resolveType(env, target, { library: scope.library, at });
  const given = checkExpression(scope, written);
  if (isOpen(to)) return env.fail(codes.cannotInfer, 'A cast needs a complete type.', at);
  if (isUnknown(to)) return failed(at);

  const isLiteral = 'elements' in given || 'entries' in given || isOpen(typeOf(given));
  const operand = (isLiteral && adapt(env, given, to)) || settle(env, given);
  const from = typeOf(operand);
  if (isUnknown(from)) return { ...failed(at), type: to };
  if (!converts(env, from, to)) {
    const message = `${describe(from)} cannot be cast to ${describe(to)}.${adviceFor(from, to)}`;
    return env.fail(codes.badCast, message, at);
  }
  if (operand.kind === 'integer' && to.kind === 'enum') {
    const declared = [...env.enums.get(to.name)!.members.values()];
    if (!declared.includes(BigInt(operand.value))) {
      env.report(codes.outOfRange, `No member of '${to.name}' has the code ${operand.value}.`, at);
    }
  }
  if (to.kind === 'object' && !widens(env, from, to)) {
    requireClass(env, operand, env.classes.get(to.class!)!);
  }
  noteConversion(env, from, to);
  return { kind: 'cast', operand, to, type: to, at };
}

function adviceFor(from: Type, to: Type): string {
  if (to.kind === 'string') return ' Use toString.';
  if (from.kind === 'string') return ' parseInt and parseReal read numbers.';
  if (from.kind === 'bool') return " Write 'b ? 1 : 0'.";
  return to.kind === 'bool' ? ' Use a comparison.' : '';
}
