// Which types convert to which: implicitly, or by a cast.
import type { ReferenceType, Type } from '../../ir/nodes.js';
import { isActorType, types } from '../../ir/types.js';
import type { Environment } from '../environment.js';
import { commonAncestor } from '../symbols.js';
import {
  equal,
  isInteger,
  isNumeric,
  isOpen,
  isReference,
  isSequence,
  mapParts,
  OPEN,
  pairwise,
  partsOf,
} from './predicates.js';

/** The types of a tuple's places or a record's fields. */
export function placesOf(env: Environment, type: Type): readonly Type[] | undefined {
  if (type.kind === 'tuple') return type.elements;
  if (type.kind !== 'record') return undefined;
  return [...env.records.get(type.name)!.fields.values()].map((field) => field.slot.type);
}

/** Whether any value of one type may stand where the other is needed. */
export function widens(env: Environment, from: Type, to: Type): boolean {
  if (equal(from, to)) return true;
  switch (from.kind) {
    case 'integer':
      if (isInteger(to)) return from.signed === to.signed && from.bits < to.bits;
      return from.signed && (to.kind === 'double' || (to.kind === 'float' && from.bits <= 32));
    case 'float':
      return to.kind === 'double';
    case 'char':
      return to.kind === 'string';
    case 'tuple':
    case 'record':
      return (from.kind === 'tuple' || to.kind === 'tuple') && placesWiden(env, from, to);
    default:
      return widensInPlace(env, from, to);
  }
}

function placesWiden(env: Environment, from: Type, to: Type): boolean {
  const [sources, targets] = [placesOf(env, from), placesOf(env, to)];
  return !!sources && !!targets && pairwise(sources, targets, (a, b) => widens(env, a, b));
}

/** Widenings that leave all values as they are: forgetting a class, or an array's size. */
function widensInPlace(env: Environment, from: Type, to: Type): boolean {
  if (isReference(from)) return isReference(to) && refersTo(env, from, to);
  if (from.kind !== to.kind || partsOf(from).length === 0) return equal(from, to);
  if (isSequence(to) && to.size !== undefined && to.size !== (from as typeof to).size) return false;
  return pairwise(partsOf(from), partsOf(to), (a, b) => widensInPlace(env, a, b));
}

function refersTo(env: Environment, from: ReferenceType, to: ReferenceType): boolean {
  if (to.class === undefined) {
    return from.kind === to.kind || (from.kind === 'connection' && to.kind === 'actor');
  }
  if (from.class === undefined) return false;
  return env.classes.get(from.class)!.ancestors.has(env.classes.get(to.class)!);
}

/** Whether `value as T` is allowed. */
export function converts(env: Environment, from: Type, to: Type): boolean {
  if (widens(env, from, to)) return true;
  const isMeasure = (type: Type): boolean => isNumeric(type) || type.kind === 'timespan';
  const hasCode = (type: Type): boolean => type.kind === 'enum' || type.kind === 'char';
  if (isMeasure(from) && isMeasure(to)) return true;
  if ((hasCode(from) && isInteger(to)) || (isInteger(from) && hasCode(to))) return true;
  if (isActorType(from) && isActorType(to)) return true;
  if (isReference(from)) return widens(env, to, from);
  if (isSequence(from) && isSequence(to)) {
    const sizeHolds = to.size === undefined || to.size === from.size;
    return sizeHolds && widens(env, from.element, to.element);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    return widens(env, from.key, to.key) && widens(env, from.value, to.value);
  }
  return placesWiden(env, from, to);
}

/** The least type that holds both, part by part; OPEN where there is none. */
export function join(env: Environment, a: Type, b: Type): Type {
  const parts = partsOf(b);
  if (a.kind === b.kind && parts.length > 0 && parts.length === partsOf(a).length) {
    const joined = mapParts(a, (part, index) => join(env, part, parts[index]));
    const sizesDiffer = joined.kind === 'array' && joined.size !== (b as typeof joined).size;
    return sizesDiffer ? types.array(joined.element) : joined;
  }
  if (isOpen(a) || widens(env, a, b)) return b;
  if (isOpen(b) || widens(env, b, a)) return a;
  if (isNumeric(a) && isNumeric(b)) return types.double;
  if (!isReference(a) || !isReference(b)) return OPEN;
  if (a.class !== undefined && b.class !== undefined) {
    const ancestor = commonAncestor([env.classes.get(a.class)!, env.classes.get(b.class)!]);
    if (ancestor) return ancestor.type;
  }
  return a.kind === b.kind ? { kind: a.kind } : types.actor;
}

/** Tests the type and all within it, the fields of records included. */
export function reaches(env: Environment, start: Type, test: (part: Type) => boolean): boolean {
  const waiting = [start];
  let seen: Set<string> | undefined;
  for (const type of waiting) {
    if (test(type)) return true;
    if (type.kind === 'record') {
      if (seen?.has(type.name)) continue;
      (seen ??= new Set()).add(type.name);
    }
    for (const part of placesOf(env, type) ?? partsOf(type)) waiting.push(part);
  }
  return false;
}
