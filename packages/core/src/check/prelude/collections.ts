import type { Expression, Position, Type } from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { codes } from '../codes.js';
import { checkChangeable } from '../expressions/assignments.js';
import { toCount } from '../expressions/members.js';
import { openSlotOf } from '../expressions/names.js';
import type { Scope } from '../scope.js';
import { coerce, learnFrom, settle } from '../types/coerce.js';
import { describe, isOrdered, isSequence, isUnknown } from '../types/predicates.js';
import type { Typed } from './calls.js';
import { MUTATORS, PRELUDE_FUNCTIONS } from './declarations.js';

const SEQUENCES = ['array', 'list', 'set'];
const COLLECTIONS = [...SEQUENCES, 'map'];

/** What each function takes first, where that is not any collection. */
const KINDS_TAKEN = new Map([
  ['length', [...COLLECTIONS, 'string']],
  ['isEmpty', [...COLLECTIONS, 'string']],
  ['contains', [...COLLECTIONS, 'string']],
  ['indexOf', [...SEQUENCES, 'string']],
  ['first', SEQUENCES],
  ['last', SEQUENCES],
  ['join', SEQUENCES],
  ['add', SEQUENCES],
  ['removeAt', SEQUENCES],
  ['insert', ['array', 'list']],
  ['reverse', ['array', 'list']],
  ['sort', ['array', 'list']],
]);

/** What a `foreach` over the keys and over the values takes. */
export function keyAndValueOf(collection: Type): [key: Type, value: Type] | undefined {
  if (collection.kind === 'map') return [collection.key, collection.value];
  return isSequence(collection) ? [types.int, collection.element] : undefined;
}

export function checkCollectionCall(
  scope: Scope,
  name: string,
  given: Expression[],
  at: Position | undefined,
): Typed {
  const { env } = scope;
  const adds = name === 'add' || name === 'insert';
  const open = adds ? openSlotOf(scope, given[0]) : undefined;
  if (open) learnFrom(env, open, types.array(typeOf(given.at(-1)!)));

  const collection = settle(env, given[0]);
  const type = typeOf(collection);
  if (isUnknown(type)) return undefined;
  const fault = faultOf(name, type);
  if (fault) {
    env.report(codes.arguments, fault, collection.at ?? at);
    return undefined;
  }
  if (MUTATORS.has(name)) checkChangeable(scope, collection);

  const [key, value] = keyAndValueOf(type) ?? [types.int, types.string];
  const sought = type.kind === 'map' ? key : value;
  const { parameters, result } = PRELUDE_FUNCTIONS.get(name)!;
  const values = given.map((argument, index) => {
    const parameter = parameters[index];
    if (index === 0) return collection;
    if (parameter.kind === 'integer') return toCount(env, argument);
    if (parameter.kind !== 'generic') return coerce(env, argument, parameter);
    return coerce(env, argument, sought);
  });
  if (adds) env.flow.storeAt(collection, values.at(-1)!);
  return { values, result: resultOf(name, type, key, value) ?? result };
}

function faultOf(name: string, type: Type): string | undefined {
  const kinds = KINDS_TAKEN.get(name) ?? COLLECTIONS;
  if (!kinds.includes(type.kind)) {
    const advice = name === 'add' && type.kind === 'map' ? ' Write m[key] = value.' : '';
    return `'${name}' takes one of ${kinds.join(', ')}, not ${describe(type)}.${advice}`;
  }
  if (!isSequence(type)) return undefined;
  if (MUTATORS.has(name) && type.size !== undefined) {
    return `'${name}' would change the length of ${describe(type)}. Declare it without a size.`;
  }
  if (name === 'sort' && !isOrdered(type.element)) {
    return `'sort' needs numbers, timespans, characters or strings, not ${describe(type.element)}.`;
  }
  return undefined;
}

function resultOf(name: string, collection: Type, key: Type, value: Type): Type | undefined {
  switch (name) {
    case 'first':
    case 'last':
    case 'removeAt':
      return value;
    case 'keys':
      return types.array(key);
    case 'values':
      return types.array(value);
    case 'pairs':
      return types.array(types.tuple(key, value));
    case 'reverse':
    case 'sort':
      return collection;
    default:
      return undefined;
  }
}
