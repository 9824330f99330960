import type { Expression, IntegerType, Type } from './nodes.js';

/** Ready-made types, and constructors for those that have parts. */
export const types = {
  bool: { kind: 'bool' },
  int: { kind: 'integer', bits: 64, signed: true },
  float: { kind: 'float' },
  double: { kind: 'double' },
  char: { kind: 'char' },
  string: { kind: 'string' },
  timespan: { kind: 'timespan' },
  void: { kind: 'void' },
  any: { kind: 'any' },
  actor: { kind: 'actor' },
  integer: (bits: IntegerType['bits'], signed = true): Type => ({ kind: 'integer', bits, signed }),
  named: (name: string): Type => ({ kind: 'named', name }),
  array: (element: Type, size?: number): Type =>
    size === undefined ? { kind: 'array', element } : { kind: 'array', element, size },
  list: (element: Type): Type => ({ kind: 'list', element }),
  set: (element: Type): Type => ({ kind: 'set', element }),
  map: (key: Type, value: Type): Type => ({ kind: 'map', key, value }),
  tuple: (...elements: Type[]): Type => ({ kind: 'tuple', elements }),
} as const;

/** The type of an expression of checked IR. */
export function typeOf(expression: Expression): Type {
  if (!expression.type) throw new Error(`The ${expression.kind} expression has not been checked.`);
  return expression.type;
}

/** The type as M writes it, with aliases resolved. Equal types have equal names. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case 'integer':
      return `${type.signed ? 'int' : 'uint'}${type.bits}`;
    case 'enum':
    case 'record':
    case 'named':
      return type.name;
    case 'generic':
      return `#${type.name}`;
    case 'tuple':
      return `tuple{${type.elements.map(typeName).join(', ')}}`;
    case 'array':
    case 'list':
    case 'set':
      return `${type.kind}{${typeName(type.element)}${type.size === undefined ? '' : `, ${type.size}`}}`;
    case 'map':
      return `map{${typeName(type.key)}, ${typeName(type.value)}}`;
    case 'actor':
    case 'connection':
    case 'object':
      return type.class ?? type.kind;
    default:
      return type.kind;
  }
}

export function sameType(a: Type, b: Type): boolean {
  return a === b || (a.kind === b.kind && typeName(a) === typeName(b));
}

/**
 * A tell reaches the handler whose parameters have the same signature as its arguments. All
 * references to actors and connections count as one type in it.
 */
export function signatureOf(payload: readonly Type[]): string {
  return payload.map((type) => typeName(withoutActorClasses(type))).join(', ');
}

function withoutActorClasses(type: Type): Type {
  if (isActorType(type)) return types.actor;
  if (type.kind === 'tuple') return types.tuple(...type.elements.map(withoutActorClasses));
  if (type.kind === 'map')
    return types.map(withoutActorClasses(type.key), withoutActorClasses(type.value));
  return 'element' in type ? { ...type, element: withoutActorClasses(type.element) } : type;
}

export function isActorType(type: Type): boolean {
  return type.kind === 'actor' || type.kind === 'connection';
}

export function integerRange({ bits, signed }: IntegerType): { min: bigint; max: bigint } {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return { min: signed ? -span : 0n, max: span - 1n };
}
