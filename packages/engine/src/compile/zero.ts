import type { Type } from '@mhub/core';
import { isAggregate } from '../values/type-table.js';
import type { Frame } from './frame.js';
import type { Code } from './unit.js';

/** A new zero value. That of a record has the initial values of its fields. */
export function zero(frame: Frame, type: Type): Code {
  const { unit } = frame;
  switch (type.kind) {
    case 'integer':
    case 'float':
    case 'double':
    case 'timespan':
    case 'enum':
      return '0';
    case 'bool':
      return 'false';
    case 'string':
      return '""';
    case 'char':
      return '"\\0"';
    case 'array':
    case 'list': {
      if (type.size === undefined) return '[]';
      const [element, depth] = [zero(frame, type.element), unit.mutations.depth(type.element)];
      return `repeat(${element}, ${Number(type.size)}, ${depth}, ${unit.room(frame.site(type))})`;
    }
    case 'set':
      return `newTable(${isAggregate(type.element)})`;
    case 'map':
      return `newTable(${isAggregate(type.key)})`;
    case 'tuple':
      return `[${type.elements.map((element) => zero(frame, element)).join(', ')}]`;
    case 'record':
      return `${unit.identifier('new', type.name)}({}, ${frame.depth})`;
    default:
      return 'null';
  }
}
