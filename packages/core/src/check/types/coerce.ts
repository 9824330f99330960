// Puts checked expressions into their context, and says why where they do not go.
import type { Expression, Position, Type } from '../../ir/nodes.js';
import { isActorType, typeOf, types } from '../../ir/types.js';
import { codes } from '../codes.js';
import { failed, type Environment } from '../environment.js';
import type { Slot } from '../symbols.js';
import { adapt, branchesOf } from './adapt.js';
import {
  describe,
  isInteger,
  isNumeric,
  isOpen,
  isReal,
  isSequence,
  isUnknown,
  mapParts,
  MIXED,
  NULL,
  somePart,
} from './predicates.js';
import { converts, placesOf } from './relations.js';
import { resolveType, type TypeSite } from './resolve.js';

export function coerce(env: Environment, value: Expression, to: Type): Expression {
  const adapted = adapt(env, value, to);
  if (adapted) return adapted;
  if (!isUnknown(typeOf(value)) && !isUnknown(to)) explainMismatch(env, value, to);
  return failed(value.at);
}

function explainMismatch(env: Environment, value: Expression, to: Type): void {
  if (value.kind === 'cast' && value.implicit) return explainMismatch(env, value.operand, to);
  const parts = partsInContext(env, value, to);
  if (parts?.some(([part, type]) => !adapt(env, part, type))) {
    for (const [part, type] of parts) coerce(env, part, type);
    return;
  }
  const from = typeOf(value);
  const wanted = describe(to);
  const isTooLarge = value.kind === 'integer' ? isNumeric(to) : value.kind === 'real' && isReal(to);
  if (isTooLarge && 'value' in value) {
    env.report(codes.outOfRange, `${value.value as string} does not fit in ${wanted}.`, value.at);
  } else if (value.kind === 'array' && to.kind === 'array') {
    const message = `${wanted} needs ${to.size} elements, but this has ${value.elements.length}.`;
    env.report(codes.typeMismatch, message, value.at);
  } else if (isNumeric(from) && isNumeric(to)) {
    reportNarrowing(env, from, to, value.at);
  } else {
    const message = `Expected ${wanted}, but this is ${describeValue(from)}.`;
    env.report(codes.typeMismatch, message + adviceFor(env, from, to), value.at);
  }
}

export function reportNarrowing(env: Environment, from: Type, to: Type, at?: Position): void {
  const name = to.alias ?? describe(to);
  const message = `${describe(from)} does not convert to ${describe(to)} without a cast, since that can lose information. Write 'as ${name}' after the value, or change the type.`;
  env.report(codes.narrowing, message, at);
}

function describeValue(type: Type): string {
  return type.kind === 'void' ? 'a call without a result' : describe(type);
}

function adviceFor(env: Environment, from: Type, to: Type): string {
  if (to.kind === 'timespan' && isNumeric(from)) {
    return " Give it a unit, as in 5ms, or write 'as timespan'.";
  }
  if (to.kind === 'bool' && isInteger(from)) return " Compare it: write '!= 0'.";
  if (to.kind === 'string' && from.kind !== 'void') return ' Use toString, or "${...}".';
  return converts(env, from, to) ? ` Write 'as ${to.alias ?? describe(to)}' to convert it.` : '';
}

/** The parts of a literal or a choice, each with the type that the context asks of it. */
function partsInContext(
  env: Environment,
  value: Expression,
  to: Type,
): [Expression, Type][] | undefined {
  switch (value.kind) {
    case 'array':
    case 'list':
    case 'set':
      return isSequence(to) ? value.elements.map((element) => [element, to.element]) : undefined;
    case 'tuple': {
      const places = placesOf(env, to);
      if (places?.length !== value.elements.length) return undefined;
      return value.elements.map((element, index) => [element, places[index]]);
    }
    case 'map':
      if (to.kind !== 'map') return undefined;
      return value.entries.flatMap((entry): [Expression, Type][] => [
        [entry.key, to.key],
        [entry.value, to.value],
      ]);
    case 'conditional':
      return [value.then, value.else].map((branch) => [branch, to]);
    case 'cases':
      return branchesOf(value).map((branch) => [branch, to]);
    default:
      return undefined;
  }
}

/** For a value whose context asks for no type: it must have one of its own. */
export function settle(env: Environment, value: Expression): Expression {
  const type = typeOf(value);
  if (type.kind === 'void') {
    return env.fail(codes.typeMismatch, 'This call has no result to use.', value.at);
  }
  if (!isOpen(type)) return value;
  if (isUnknown(type)) return failed(value.at);
  if (value.kind === 'integer') return coerce(env, value, types.int);
  if (isMixed(type)) {
    return env.fail(codes.typeMismatch, 'These values have no common type.', value.at);
  }
  const withActors = nullsAsActors(type);
  if (!isOpen(withActors)) return coerce(env, value, withActors);
  const message = "Nothing tells what this empty collection holds. Give its type with 'as'.";
  return env.fail(codes.cannotInfer, message, value.at);
}

function isMixed(type: Type): boolean {
  return somePart(type, (part) => part === MIXED);
}

function nullsAsActors(type: Type): Type {
  return type === NULL ? types.actor : mapParts(type, nullsAsActors);
}

export function declareSlot(
  env: Environment,
  declaration: { name: string; type: Type; at?: Position },
  library: string | undefined,
  allowsGenerics = false,
): Slot {
  const { name, at } = declaration;
  const site: TypeSite = { library, at, allowsGenerics };
  const type = env.inference.recall(declaration, resolveType(env, declaration.type, site));
  return { name, type, key: declaration, at };
}

/** The value that a slot is declared with, in the slot's type. An open type takes the value's. */
export function initialise(env: Environment, slot: Slot, value: Expression): Expression {
  if (isOpen(slot.type)) env.inference.learn(slot, typeToLearn(env, value));
  return store(env, slot, value);
}

/** As `initialise`, for one of the many values that a slot may be given. */
export function bind(env: Environment, slot: Slot, value: Expression): Expression {
  if (isOpen(slot.type)) learnFrom(env, slot, typeToLearn(env, value));
  return store(env, slot, value);
}

/** The next actor may be of another class than the first. */
export function learnFrom(env: Environment, slot: Slot, type: Type): void {
  const generalise = (part: Type): Type =>
    isActorType(part) ? types.actor : mapParts(part, generalise);
  env.inference.learn(slot, somePart(type, isActorType) ? generalise(type) : type);
}

function typeToLearn(env: Environment, value: Expression): Type {
  const type = typeOf(value);
  return type.kind === 'void' || isMixed(type) ? typeOf(settle(env, value)) : type;
}

function store(env: Environment, slot: Slot, value: Expression): Expression {
  const stored = coerce(env, value, env.inference.typeOf(slot));
  env.flow.store(slot, stored);
  return stored;
}
