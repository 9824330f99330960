import type { ClassDeclaration, Field, Handler } from '../ir/nodes.js';
import { signatureOf, types } from '../ir/types.js';
import { NameScope } from '../text/names.js';
import { checkChart } from './charts.js';
import { codes } from './codes.js';
import { flattened } from './declarations/libraries.js';
import type { Environment } from './environment.js';
import { checkAs, checkExpression } from './expressions/expression.js';
import { checkedParameters, checkFunction, originOf } from './functions.js';
import { Scope } from './scope.js';
import { checkBlock } from './statements/statement.js';
import type { ClassSymbol, FieldSymbol, HandlerSymbol } from './symbols.js';
import { initialise } from './types/coerce.js';
import { describe, isUnknown } from './types/predicates.js';
import { reaches } from './types/relations.js';

/** The fields that a class declares itself. Their types can decide those of other code. */
export function checkFields(env: Environment, owner: ClassSymbol): Field[] {
  const scope = new Scope(env, 'initialiser', owner);
  scope.uninitialised = new Set(
    [...owner.fields.values()].filter(({ declaration }) => declaration.value),
  );
  const checked: Field[] = [];
  for (const field of owner.fields.values()) {
    if (field.owner === owner) checked.push(checkField(scope, field));
    scope.uninitialised.delete(field);
  }
  return checked;
}

export function checkField(scope: Scope, { declaration, slot, owner }: FieldSymbol): Field {
  const { env } = scope;
  const { name, role, value, at } = declaration;
  const checked = { ...declaration };
  if (value) checked.value = initialise(env, slot, checkExpression(scope, value));
  checked.type = env.inference.typeOf(slot);
  if (checked.inheritedFrom !== undefined && !originOf(env, owner, checked.inheritedFrom)) {
    delete checked.inheritedFrom;
  }
  if (role === undefined || role === 'constant') return checked;
  if (!scope.actor) {
    const message = `Only actors have ${role} variables. Declare '${name}' with a plain var.`;
    env.report(codes.misplaced, message, at);
  } else if (role === 'region' && checked.type.kind !== 'enum' && !isUnknown(checked.type)) {
    const message = `The region variable '${name}' must be an enum, not ${describe(checked.type)}.`;
    env.report(codes.badType, message, at);
  }
  return checked;
}

export function checkClass(
  env: Environment,
  symbol: ClassSymbol,
  fields: Field[],
): ClassDeclaration {
  const { declaration } = symbol;
  const checked = flattened(declaration, symbol.name);
  if (declaration.extends) checked.extends = symbol.parents.map(({ name }) => name);
  checked.fields = fields;
  checked.functions = declaration.functions.flatMap((written) => {
    const method = symbol.functions.get(written.name)!;
    return method.declaration === written ? checkFunction(env, method) : [];
  });
  if (declaration.kind === 'object' && (declaration.handlers.length > 0 || declaration.chart)) {
    const message = `'${declaration.name}' is a class[object], which takes no messages. Make it a class[actor], or use functions.`;
    env.report(codes.misplaced, message, declaration.handlers[0]?.at ?? declaration.at);
    return checked;
  }
  checked.handlers = declaration.handlers.flatMap((written) => {
    const handler = (written.miss ? symbol.missHandlers : symbol.handlers).get(written.name)!;
    return handler.declaration === written ? checkHandler(env, handler, written) : [];
  });
  if (declaration.chart) checked.chart = checkChart(env, symbol, declaration.chart);
  return checked;
}

function checkHandler(env: Environment, symbol: HandlerSymbol, written: Handler): Handler {
  const { owner, parameters } = symbol;
  const checked = { ...written };
  const scope = new Scope(env, 'handler', owner);
  // A lowered handler does not say where it was copied from: it may be any ancestor's.
  scope.writtenFor = [...owner.ancestors].findLast((ancestor) =>
    ancestor.handlers.has(written.name),
  );
  if (written.every) checked.every = checkAs(scope, written.every, types.timespan);
  if (written.on) checked.on = checkAs(scope, written.on, types.bool);
  checked.body = checkBlock(scope.withParameters(parameters), written.body);
  checked.parameters = checkedParameters(env, written.parameters, parameters);

  const fault = faultOf(written);
  if (fault) env.report(codes.misplaced, fault, written.at);
  for (const { type, at } of checked.parameters) {
    if (!reaches(env, type, (part) => part.kind === 'object')) continue;
    const message = 'Actors share nothing, so a handler cannot take an object. Use a record.';
    env.report(codes.sharedObject, message, at ?? written.at);
  }
  return written.miss ? checkMiss(env, owner, checked) : checked;
}

function faultOf({ name, parameters, every, on, miss }: Handler): string | undefined {
  const kinds = [every, on, miss, name === 'initialize'].filter(Boolean);
  if (kinds.length > 1) {
    return `'${name}' can be only one of periodic, conditional, a miss handler and initialize.`;
  }
  if (kinds.length === 0 || miss || parameters.length === 0) return undefined;
  return `'${name}' runs without a sender, so it cannot have parameters.`;
}

/** A miss handler takes the parameters of its handler, though it need not declare them. */
function checkMiss(env: Environment, owner: ClassSymbol, miss: Handler): Handler {
  const regular = owner.handlers.get(miss.name);
  if (!regular) {
    const hint = env.suggest(miss.name, () => owner.handlers.keys());
    const message = `'${owner.name}' has no handler '${miss.name}' whose deadline could be missed.${hint}`;
    env.report(codes.unknownHandler, message, miss.at);
    return miss;
  }
  const wanted = regular.parameters.map((slot) => env.inference.typeOf(slot));
  if (miss.parameters.length === 0) {
    const names = new NameScope().reserve(owner.fields.keys());
    const parameters = regular.parameters.map((slot, index) => ({
      name: names.fresh(`missed_${slot.name}`),
      type: wanted[index],
    }));
    return { ...miss, parameters };
  }
  const given = miss.parameters.map(({ type }) => type);
  if (signatureOf(given) !== signatureOf(wanted) && ![...given, ...wanted].some(isUnknown)) {
    const message = `do[miss] ${miss.name} must take (${wanted.map(describe).join(', ')}), as its handler does, or nothing.`;
    env.report(codes.arguments, message, miss.at);
  }
  return miss;
}
