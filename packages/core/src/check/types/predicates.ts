import type { IntegerType, ReferenceType, SequenceType, Type } from '../../ir/nodes.js';
import { typeName, types } from '../../ir/types.js';

// Three placeholders, told apart by identity. None is left in a model without errors.

/** The type of something whose error has been reported. It goes with every type. */
export const UNKNOWN: Type = { kind: 'any' };
/** A part that the context or inference has yet to supply, as the element type of `[]`. */
export const OPEN: Type = { kind: 'any' };
/** As OPEN, for a literal that fits no type on its own, as `[1, "a"]`. */
export const MIXED: Type = { kind: 'any' };

export const NULL: Type = { kind: 'null' };
export const UINT64 = types.integer(64, false);

const NO_PARTS: readonly Type[] = [];

export function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'tuple') return type.elements;
  if (type.kind === 'map') return [type.key, type.value];
  return isSequence(type) ? [type.element] : NO_PARTS;
}

/** A type of the same shape, without an alias, made of other parts. */
export function mapParts(type: Type, change: (part: Type, index: number) => Type): Type {
  if (type.kind === 'tuple') return { kind: 'tuple', elements: type.elements.map(change) };
  if (type.kind === 'map') return types.map(change(type.key, 0), change(type.value, 1));
  if (type.kind === 'array') return types.array(change(type.element, 0), type.size);
  return isSequence(type) ? { kind: type.kind, element: change(type.element, 0) } : type;
}

/** Tests the type and all within it, but not the fields of records. */
export function somePart(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  for (const part of partsOf(type)) if (somePart(part, test)) return true;
  return false;
}

const isOpenPart = (part: Type): boolean => part === OPEN || part === MIXED || part === NULL;
const isUnknownPart = (part: Type): boolean => part === UNKNOWN;
const isAliased = (part: Type): boolean => part.alias !== undefined;

export function isOpen(type: Type): boolean {
  return somePart(type, isOpenPart);
}

export function isUnknown(type: Type): boolean {
  return somePart(type, isUnknownPart);
}

export function isGeneric(type: Type): boolean {
  return somePart(type, (part) => part.kind === 'generic');
}

export function isInteger(type: Type): type is IntegerType {
  return type.kind === 'integer';
}

export function isReal(type: Type): boolean {
  return type.kind === 'double' || type.kind === 'float';
}

export function isNumeric(type: Type): boolean {
  return type.kind === 'integer' || isReal(type);
}

export function isText(type: Type): boolean {
  return type.kind === 'string' || type.kind === 'char';
}

export function isOrdered(type: Type): boolean {
  return isNumeric(type) || isText(type) || type.kind === 'timespan';
}

export function isSequence(type: Type): type is SequenceType {
  return type.kind === 'array' || type.kind === 'list' || type.kind === 'set';
}

export function isReference(type: Type): type is ReferenceType {
  return type.kind === 'actor' || type.kind === 'connection' || type.kind === 'object';
}

/** Equality without regard to aliases. A type with open parts equals none. */
export function equal(a: Type, b: Type): boolean {
  if (a === UNKNOWN || b === UNKNOWN) return true;
  if (a.kind !== b.kind) return false;
  switch (a.kind) {
    case 'integer':
      return a.bits === (b as typeof a).bits && a.signed === (b as typeof a).signed;
    case 'enum':
    case 'record':
    case 'generic':
      return a.name === (b as typeof a).name;
    case 'actor':
    case 'connection':
    case 'object':
      return a.class === (b as typeof a).class;
    case 'array':
    case 'list':
    case 'set':
      return a.size === (b as typeof a).size && equal(a.element, (b as typeof a).element);
    case 'tuple':
    case 'map':
      return pairwise(partsOf(a), partsOf(b), equal);
    default:
      return !isOpenPart(a);
  }
}

export function pairwise(
  a: readonly Type[],
  b: readonly Type[],
  related: (a: Type, b: Type) => boolean,
): boolean {
  return a.length === b.length && a.every((part, index) => related(part, b[index]));
}

/** Computed values have no alias, so that checking them again gives the same type. */
export function withoutAliases(type: Type): Type {
  if (!somePart(type, isAliased)) return type;
  if (partsOf(type).length > 0) return mapParts(type, withoutAliases);
  const { alias: _alias, ...bare } = type;
  return bare;
}

/** The type as a message names it. */
export function describe(type: Type): string {
  return type.alias === undefined ? typeName(type) : `${type.alias} (${typeName(type)})`;
}
