import type { Expression, MessageValue, Name, Self } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { codes } from '../codes.js';
import { checkConstant } from '../constants.js';
import type { Environment } from '../environment.js';
import { isPreludeFunction } from '../prelude/declarations.js';
import type { Scope } from '../scope.js';
import type { ConstantSymbol, Slot } from '../symbols.js';
import { isOpen, OPEN, UNKNOWN } from '../types/predicates.js';
import { checkBareField } from './members.js';

/** The slot that a name means here. A `scope` from an earlier check looks past what hides it. */
export function findVariable(
  scope: Scope,
  { name, scope: wanted, at }: Omit<Name, 'kind'>,
): [Slot, NonNullable<Name['scope']>] | undefined {
  const field = scope.owner?.fields.get(name)?.slot;
  if (field && wanted === 'field') return [field, 'field'];
  const local = scope.local(name) ?? scope.sourceNames?.get(name);
  if (wanted === 'constant' || (!local && !field)) {
    const constant = scope.env.constants.find(name, scope.library, at);
    if (constant) return [slotOfConstant(scope.env, constant), 'constant'];
  }
  if (local) return [local, 'local'];
  return field && [field, 'field'];
}

export function slotOfConstant(env: Environment, constant: ConstantSymbol): Slot {
  if (isOpen(constant.slot.type)) checkConstant(env, constant);
  return constant.slot;
}

/** The slot behind a checked name whose type is still to be inferred. */
export function openSlotOf(scope: Scope, checked: Expression): Slot | undefined {
  if (checked.kind !== 'name' || checked.type !== UNKNOWN) return undefined;
  const slot = findVariable(scope, checked)?.[0];
  return slot && isOpen(slot.type) ? slot : undefined;
}

export function readSlot(env: Environment, slot: Slot, scope: Name['scope'], at: Name['at']): Name {
  const type = env.inference.typeOf(slot);
  return env.flow.read(slot, { kind: 'name', name: slot.name, scope, type, at });
}

export function checkName(scope: Scope, node: Name): Expression {
  const { env } = scope;
  const { name, at } = node;
  const found = findVariable(scope, node);
  if (found) {
    if (found[1] === 'field' && scope.uninitialised?.has(scope.owner!.fields.get(name)!)) {
      const message = `'${name}' has no value yet: fields get theirs in order. Declare it earlier.`;
      env.report(codes.usedTooEarly, message, at);
    }
    return readSlot(env, found[0], found[1], at);
  }
  const later = scope.laterActors?.get(name);
  if (later && scope.forwardUses?.has(node)) return readSlot(env, later, 'local', at);
  if (later) {
    const message = `'${name}' is declared further down. Until then it can only be a field's value where another of main's actors is declared.`;
    return env.fail(codes.usedTooEarly, message, at);
  }
  const field = scope.place === 'requirement' ? checkBareField(scope, node) : undefined;
  return field ?? env.fail(codes.unknownName, whyUnknown(scope, name), at);
}

function whyUnknown(scope: Scope, name: string): string {
  const { env, owner, library } = scope;
  if (env.types.find(name, library)) return `'${name}' is a type, not a value.`;
  if (owner?.functions.has(name) || env.functions.find(name, library)) {
    return `'${name}' is a function. Call it: ${name}(...).`;
  }
  const enumeration = enumWithMember(env, name);
  const hint =
    env.constants.hintToUse(name) ||
    (enumeration && ` Did you mean '${enumeration}.${name}'?`) ||
    env.suggest(name, () => [
      ...scope.localNames(),
      ...(owner?.fields.keys() ?? []),
      ...env.constants.names(),
      ...env.enums.keys(),
    ]) ||
    (isPreludeFunction(name) ? ` To call the function, write ${name}(...).` : '');
  return `'${name}' is not declared.${hint}`;
}

function enumWithMember(env: Environment, member: string): string | undefined {
  if (!env.givesSuggestions) return undefined;
  return [...env.enums.values()].find((symbol) => symbol.members.has(member))?.name;
}

export function checkSelf({ env, owner }: Scope, { at }: Self): Expression {
  if (owner) return { kind: 'self', type: owner.type, at };
  return env.fail(codes.misplaced, "'self' is allowed only inside a class.", at);
}

export function checkMessage(scope: Scope, { key, at }: MessageValue): Expression {
  const { env } = scope;
  if (!scope.actor || scope.place === 'initialiser') {
    const message = "'message' is allowed only in an actor's handlers and functions.";
    return env.fail(codes.misplaced, message, at);
  }
  if (key === 'sender') return { kind: 'message', key, type: types.actor, at };
  const slot = messageSlot(env, key, at);
  return env.flow.read(slot, { kind: 'message', key, type: env.inference.typeOf(slot), at });
}

/** A key's type comes from the first `with` clause that gives it. */
export function messageSlot(env: Environment, name: string, at: Name['at']): Slot {
  let slot = env.messageKeys.get(name);
  if (!slot) {
    slot = { name, key: name, type: env.inference.recall(name, OPEN), at };
    env.messageKeys.set(name, slot);
  }
  return slot;
}
