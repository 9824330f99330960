import type { Argument, Expression, TellStatement } from '../../ir/nodes.js';
import { isActorType, typeOf, types } from '../../ir/types.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { checkAs, checkExpression, checkValue } from '../expressions/expression.js';
import { checkName, findVariable, messageSlot } from '../expressions/names.js';
import type { Scope } from '../scope.js';
import { bind } from '../types/coerce.js';
import { describe, isUnknown, partsOf } from '../types/predicates.js';
import { reaches } from '../types/relations.js';
import { deliverTo, resolveTell } from './delivery.js';

const OWN_KEYS = new Set(['after', 'deadline', 'sender']);

/** The name in the flow of references of an event's argument. Without an event: of any event's. */
export function argumentFlow(event: string | undefined, index: number): string {
  return `argument ${event ?? '*'} ${index}`;
}

export function checkTell(scope: Scope, node: TellStatement): TellStatement {
  const { env } = scope;
  const { event, at } = node;
  const receiver = checkValue(scope, node.receiver);
  const given = node.arguments.map((argument) => checkExpression(scope, argument));
  const tell: TellStatement = { kind: 'tell', receiver, event, arguments: given, at };
  if (node.after) tell.after = checkAs(scope, node.after, types.timespan);
  if (node.deadline) tell.deadline = checkAs(scope, node.deadline, types.timespan);
  if (node.sender) tell.sender = checkAs(scope, node.sender, types.actor);
  if (node.extras) tell.extras = checkExtras(scope, node.extras);
  for (const value of given) refuseObjects(env, value);

  const type = typeOf(receiver);
  if (isUnknown(type)) return tell;
  if (!isActorType(type)) {
    const advice = type.kind === 'object' ? ` Call its function: a.${event}(...).` : '';
    const message = `Only actors and connections take messages, not ${describe(type)}.${advice}`;
    env.report(codes.typeMismatch, message, receiver.at ?? at);
    return tell;
  }
  const variable = eventVariable(scope, node);
  given.forEach((value, index) => {
    env.flow.storeNamed(argumentFlow(event, index), value);
    if (variable) env.flow.storeNamed(argumentFlow(undefined, index), value);
  });
  const isSelf = receiver.kind === 'self';
  const replacesSeries = isSelf && [event, '*'].some((name) => scope.cancelled?.has(name));
  const declared = 'class' in type ? env.classes.get(type.class!) : undefined;
  const handler = variable ? undefined : declared?.handlers.get(event);
  // Overrides keep the parameters, so a class that has the handler settles the matter.
  if (handler) deliverTo(env, tell, [handler], replacesSeries);
  else {
    const root =
      isSelf && !declared?.handlers.has(event) ? (scope.writtenFor ?? declared) : declared;
    const isDynamic = node.dynamic !== undefined;
    env.defer(() =>
      resolveTell(env, tell, { sender: scope.owner, root, variable, isDynamic, replacesSeries }),
    );
  }
  return tell;
}

/** The string variable that the event's name also names. */
function eventVariable(
  scope: Scope,
  { event, dynamic, at }: TellStatement,
): Expression | undefined {
  const name = dynamic?.kind === 'name' ? dynamic : ({ kind: 'name', name: event, at } as const);
  const slot = findVariable(scope, name)?.[0];
  if (!slot) return undefined;
  return scope.env.inference.typeOf(slot).kind === 'string' ? checkName(scope, name) : undefined;
}

function checkExtras(scope: Scope, extras: Argument[]): Argument[] {
  const { env } = scope;
  const seen = new Set<string>();
  return extras.map((extra) => {
    const { name } = extra;
    const value = checkExpression(scope, extra.value);
    if (name === undefined || OWN_KEYS.has(name) || seen.has(name)) {
      const message = "Each value in 'with' needs a key of its own.";
      return { value: env.fail(codes.duplicate, message, value.at) };
    }
    seen.add(name);
    refuseObjects(env, value);
    env.givenKeys.add(name);
    return { ...extra, value: bind(env, messageSlot(env, name, value.at), value) };
  });
}

function refuseObjects(env: Environment, value: Expression): void {
  const type = typeOf(value);
  if (type.kind !== 'object' && type.kind !== 'record' && partsOf(type).length === 0) return;
  if (!reaches(env, type, (part) => part.kind === 'object')) return;
  const message = 'Actors share nothing, so an object cannot be sent. Send a record instead.';
  env.report(codes.sharedObject, message, value.at);
}
