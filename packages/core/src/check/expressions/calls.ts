import type { Argument, Call, Expression, Type } from '../../ir/nodes.js';
import { isActorType, typeOf } from '../../ir/types.js';
import { codes } from '../codes.js';
import { failed, type Environment } from '../environment.js';
import { checkPreludeCall } from '../prelude/calls.js';
import { isPreludeFunction, PRELUDE_FUNCTIONS, takesCount } from '../prelude/declarations.js';
import type { Scope } from '../scope.js';
import { checkInState } from '../states.js';
import type { ClassSymbol, FunctionSymbol } from '../symbols.js';
import { adapt } from '../types/adapt.js';
import { bind, coerce, settle } from '../types/coerce.js';
import { instantiate, substitute } from '../types/generics.js';
import { describe, isGeneric, isOpen, isUnknown } from '../types/predicates.js';
import { checkArguments, construct, placeArguments, type Slots } from './construction.js';
import { checkExpression } from './expression.js';
import { libraryNamed } from './members.js';
import { narrow } from './narrowing.js';

export function checkCall(scope: Scope, node: Call): Expression {
  const { receiver, name } = node;
  if (!receiver) return callByName(scope, node, checkArguments(scope, node.arguments));
  if (receiver.kind === 'name' && receiver.name === 'string' && name === 'format') {
    if (!scope.local('string'))
      return callPrelude(scope, node, checkArguments(scope, node.arguments));
  }
  const library = libraryNamed(scope, receiver);
  if (library !== undefined) return callInLibrary(scope, node, library);
  const method = receiver.kind === 'self' ? scope.owner?.functions.get(name) : undefined;
  if (method) return callFunction(scope, node, method, checkArguments(scope, node.arguments));
  return callOn(scope, node, checkExpression(scope, receiver));
}

function callInLibrary(scope: Scope, node: Call, library: string): Expression {
  const { env } = scope;
  const given = checkArguments(scope, node.arguments);
  const callee = env.functions.findIn(library, node.name);
  if (callee) return callFunction(scope, node, callee, given);
  const type = env.types.findIn(library, node.name);
  if (type) return construct(scope, type, given, node.at);
  // The library may have declared it as external, which leaves the prelude's in place.
  if (isPreludeFunction(node.name)) return callPrelude(scope, node, given);
  const hint = env.suggest(node.name, () => [
    ...env.functions.names(library),
    ...env.types.names(library),
  ]);
  const message = `'${library}' has no function or type '${node.name}'.${hint}`;
  return env.fail(codes.unknownMember, message, node.at);
}

/** `a.f(x)`: a method of the object `a`, or else `f(a, x)`. */
function callOn(scope: Scope, node: Call, holder: Expression): Expression {
  const { env } = scope;
  const { name, at } = node;
  const given = checkArguments(scope, node.arguments);
  const hasMethod = (symbol: ClassSymbol): boolean => symbol.functions.has(name);
  const mayBeMethod = typeOf(holder).kind === 'object' && env.methodNames.has(name);
  const receiver = mayBeMethod ? narrow(env, holder, name, hasMethod) : holder;
  const type = typeOf(receiver);
  const owner = type.kind === 'object' && type.class ? env.classes.get(type.class) : undefined;
  const method = owner?.functions.get(name);
  if (method) return callFunction(scope, node, method, given, receiver);
  const isFunction = functionsNamed(scope, node).length > 0 || isPreludeFunction(name);
  if (isUnknown(type) && !isPreludeFunction(name)) return failed(at);
  if (isFunction) return callByName(scope, node, [{ value: holder }, ...given]);
  const hint = isActorType(type)
    ? ` Actors only take messages, as in a!${name}(...).`
    : env.suggest(name, () => [...(owner?.functions.keys() ?? []), ...PRELUDE_FUNCTIONS.keys()]);
  return env.fail(codes.unknownMember, `${describe(type)} has no function '${name}'.${hint}`, at);
}

/** From the inside out. A `scope` from an earlier check looks past what hides the function. */
function functionsNamed({ env, owner, library }: Scope, node: Call): FunctionSymbol[] {
  if (node.scope === 'prelude' && isPreludeFunction(node.name)) return [];
  const global = env.functions.find(node.name, library, node.at);
  const method = node.scope === 'model' && global ? undefined : owner?.functions.get(node.name);
  return [method, global].filter((symbol) => symbol !== undefined);
}

function callByName(scope: Scope, node: Call, given: Argument[]): Expression {
  const { env } = scope;
  const { name, at } = node;
  const declared = functionsNamed(scope, node);
  // A class with its own `add` or `size` can still use the prelude's on its collections.
  const fitting = declared.find(
    ({ parameters }) =>
      parameters.length === given.length &&
      (!node.receiver || accepts(env, parameters[0].type, given[0].value)),
  );
  if (fitting) return callFunction(scope, node, fitting, given);
  const inPrelude = isPreludeFunction(name);
  if (declared.length > 0 && !(inPrelude && takesCount(name, given.length))) {
    return callFunction(scope, node, declared[0], given);
  }
  const type = node.scope === 'prelude' ? undefined : env.types.find(name, scope.library, at);
  if (type && !node.receiver) return construct(scope, type, given, at);
  if (inPrelude) return callPrelude(scope, node, given);
  const state = name === 'inState' ? given.at(-1)?.value : undefined;
  if (state?.kind === 'string' && given.length <= 2) {
    const written = node.receiver ?? node.arguments[0].value;
    const actor = given.length === 2 ? written : undefined;
    return checkInState(scope, { kind: 'inState', state: state.value, actor, at });
  }
  return env.fail(codes.unknownName, whyUnknown(scope, name), at);
}

function accepts(env: Environment, type: Type, value: Expression): boolean {
  return isGeneric(type) || isOpen(type) || adapt(env, value, type) !== undefined;
}

function whyUnknown({ env, owner }: Scope, name: string): string {
  if (owner?.handlers.has(name)) return `'${name}' is a handler. Send it a message: self!${name}.`;
  const hint =
    env.functions.hintToUse(name) ||
    env.types.hintToUse(name) ||
    env.suggest(name, () => [
      ...(owner?.functions.keys() ?? []),
      ...env.functions.names(),
      ...env.types.names(),
      ...PRELUDE_FUNCTIONS.keys(),
    ]);
  return `No function, class or record '${name}' is declared.${hint}`;
}

function callPrelude(scope: Scope, { name, at }: Call, given: Argument[]): Expression {
  if (given.some((argument) => argument.name !== undefined)) {
    return scope.env.fail(codes.arguments, `'${name}' takes its arguments without names.`, at);
  }
  return checkPreludeCall(
    scope,
    name,
    given.map((argument) => argument.value),
    at,
  );
}

function callFunction(
  { env }: Scope,
  { at }: Call,
  callee: FunctionSymbol,
  given: Argument[],
  receiver?: Expression,
): Expression {
  const { name, parameters, result } = callee;
  const slots: Slots = {
    noun: 'parameter',
    all: () => parameters,
    named: (wanted) => parameters.find((slot) => slot.name === wanted),
  };
  const placed = placeArguments(env, name, slots, given, at);
  if (placed && placed.size < parameters.length) {
    const missing = parameters.filter((slot) => !placed.has(slot)).map((slot) => `'${slot.name}'`);
    env.report(codes.arguments, `'${name}' needs a value for ${missing.join(', ')}.`, at);
  }
  if (placed?.size !== parameters.length) return failed(at);

  const written = parameters.map((slot) => placed.get(slot)!);
  const generic = parameters.some((slot) => isGeneric(slot.type));
  const bindings = generic
    ? instantiate(
        env,
        parameters.map((slot) => slot.type),
        written,
      )
    : undefined;
  const values = parameters.map((slot, index) => {
    if (!bindings || !isGeneric(slot.type)) return bind(env, slot, written[index]);
    const type = substitute(slot.type, bindings);
    const needsOwnType = isGeneric(type) && isOpen(typeOf(written[index]));
    return coerce(env, needsOwnType ? settle(env, written[index]) : written[index], type);
  });
  const type = bindings
    ? substitute(env.inference.typeOf(result), bindings)
    : env.inference.typeOf(result);
  if (isGeneric(type)) return failed(at);
  const call: Call = {
    kind: 'call',
    name,
    ...(receiver && { receiver }),
    arguments: values.map((value) => ({ value })),
    scope: receiver ? 'object' : callee.owner ? 'class' : 'model',
    type,
    at,
  };
  return callee.declaration.body ? env.flow.read(result, call) : call;
}
