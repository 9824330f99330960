import { M_TYPE_NAMES, typeName, type Type } from '@mhub/core';
import type { PrintContext } from './context.js';
import { nameText } from './spelling.js';

export function declaredTypeText(name: string): string {
  return nameText(name, M_TYPE_NAMES.has(name));
}

export function typeText(type: Type, context: PrintContext): string {
  if (type.alias && context.hasAlias(type.alias)) return declaredTypeText(type.alias);
  const inner = (part: Type): string => typeText(part, context);
  switch (type.kind) {
    case 'named':
      return (
        (type.library ? `${declaredTypeText(type.library)}.` : '') + declaredTypeText(type.name)
      );
    case 'enum':
    case 'record':
      return declaredTypeText(type.name);
    case 'actor':
    case 'connection':
    case 'object':
      return type.class ? declaredTypeText(type.class) : type.kind;
    case 'tuple':
      return `tuple{${type.elements.map(inner).join(', ')}}`;
    case 'array':
    case 'list':
    case 'set':
      return `${type.kind}{${inner(type.element)}${type.size === undefined ? '' : `, ${type.size}`}}`;
    case 'map':
      return `map{${inner(type.key)}, ${inner(type.value)}}`;
    default:
      return typeName(type);
  }
}

/** `: type`, or nothing where the checker is to infer it. */
export function typeSuffix(type: Type, context: PrintContext): string {
  return type.kind === 'any' ? '' : `: ${typeText(type, context)}`;
}
