import type { Expression, Position } from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import { codes } from '../codes.js';
import type { Scope } from '../scope.js';
import { isReference, isUnknown } from '../types/predicates.js';

/** `prev` of a checked variable, or of a part of one: `prev(p.x)` is `prev(p).x`. */
export function checkPrevOf(scope: Scope, variable: Expression, at?: Position): Expression {
  const { env } = scope;
  if (isUnknown(typeOf(variable))) return variable;
  if (!scope.actor || scope.place === 'initialiser') {
    const message = "'prev' needs a reaction: use it in an actor's handlers and functions.";
    return env.fail(codes.misplaced, message, at);
  }
  const isPart = variable.kind === 'index' || variable.kind === 'member';
  if (isPart && !isReference(typeOf(variable.target))) {
    return { ...variable, target: checkPrevOf(scope, variable.target, at) };
  }
  if (variable.kind !== 'name') {
    const message = "'prev' takes a state variable of this actor, or a part of one.";
    return env.fail(codes.arguments, message, variable.at ?? at);
  }
  const { name } = variable;
  const field = variable.scope === 'field' ? scope.actor.fields.get(name) : undefined;
  if (!field || field.slot.constant) {
    const message = `'${name}' is no state variable, so prev(${name}) is just its present value.`;
    env.report(codes.prevOfNonState, message, at);
    return variable;
  }
  if (field.declaration.role === undefined) {
    const message = `'${name}' is no state variable. Declare it with var[state] to use prev(${name}).`;
    env.report(codes.prevOfNonState, message, at);
  }
  return env.flow.read(field.slot, { kind: 'prev', name, type: variable.type, at });
}
