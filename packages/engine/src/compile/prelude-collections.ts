// The functions of mcore.m on collections. What they return shares nothing that can change.
import { typeOf, type Call, type Type } from '@mhub/core';

import type { Frame } from './frame.js';
import { isText, type Operand } from './operators.js';
import { beforeChange, ownedBy } from './ownership.js';
import { elementAt, hold, place } from './places.js';
import type { PreludeCall, Translation } from './prelude.js';
import type { Code, Unit } from './unit.js';

const isTable = (type: Type): boolean => type.kind === 'set' || type.kind === 'map';

/** The types of a collection's keys or positions, and of its values. */
export function entryTypes(type: Type): [key: Type, value: Type] {
  if (type.kind === 'map') return [type.key, type.value];
  const position: Type = { kind: 'integer', bits: 64, signed: true };
  return [position, 'element' in type ? type.element : { kind: 'char' }];
}

/** Something with the collection's values that can be indexed. It may be the collection itself. */
export function indexable({ code, type }: Operand): Code {
  if (type.kind === 'string') return `characters(${code})`;
  if (type.kind === 'map') return `[...${code}.values()]`;
  return type.kind === 'set' ? `[...${code}.keys()]` : code;
}

function lengthOf(collection: Operand): Code {
  return isTable(collection.type) ? `${collection.code}.size` : `${indexable(collection)}.length`;
}

function valuesOf(unit: Unit, collection: Operand): Code {
  const depth = unit.mutations.depth(entryTypes(collection.type)[1]);
  if (collection.type.kind === 'string') return `Array.from(${collection.code})`;
  return `copy(${indexable(collection)}, ${depth + 1})`;
}

function keysOf({ unit, a, given: [collection] }: PreludeCall): Code {
  const { type } = collection;
  if (type.kind !== 'map') return `positions(${lengthOf(collection)})`;
  return `Array.from(${a}.keys(), (a) => ${unit.copy('a', type.key)})`;
}

function pairsOf({ unit, a, given: [collection] }: PreludeCall): Code {
  const [key, value] = entryTypes(collection.type);
  if (collection.type.kind !== 'map') return `${valuesOf(unit, collection)}.map((a, b) => [b, a])`;
  return `Array.from(${a}, ([a, b]) => [${unit.copy('a', key)}, ${unit.copy('b', value)}])`;
}

function firstOf({ frame, unit, a, given: [collection], result, site }: PreludeCall): Code {
  if (collection.type.kind === 'set') return unit.copy(`elementOfSet(${a}, 0, ${site})`, result);
  return unit.copy(elementAt(frame, indexable(collection), '0', site), result);
}

function lastOf({ frame, unit, given: [collection], result, site }: PreludeCall): Code {
  const held = frame.temporary();
  const element = elementAt(frame, held, `Math.max(${held}.length - 1, 0)`, site);
  return `(${held} = ${indexable(collection)}, ${unit.copy(element, result)})`;
}

function contains({ a, b, given: [{ type }] }: PreludeCall): Code {
  if (type.kind === 'string') return `${a}.includes(${b})`;
  return isTable(type) ? `${a}.has(${b})` : `(find(${a}, ${b}) >= 0)`;
}

function indexOf({ a, b, given: [collection] }: PreludeCall): Code {
  if (collection.type.kind === 'string') return `findText(${a}, ${b})`;
  return `find(${collection.type.kind === 'map' ? `[...${a}.keys()]` : indexable(collection)}, ${b})`;
}

function join({ unit, b, given: [collection], site }: PreludeCall): Code {
  const text = unit.text('a', entryTypes(collection.type)[1]);
  return `bounded(Array.from(${indexable(collection)}, (a) => ${text}).join(${b}), ${unit.room(site)})`;
}

function sort({ unit, given: [collection] }: PreludeCall): Code {
  const order = isText(entryTypes(collection.type)[1]) ? 'compareText' : 'compareNumbers';
  return `${valuesOf(unit, collection)}.sort(${order})`;
}

export const COLLECTION_FUNCTIONS = new Map<string, Translation>([
  ['length', ({ given }) => lengthOf(given[0])],
  ['isEmpty', ({ given }) => `(${lengthOf(given[0])} === 0)`],
  ['contains', contains],
  ['indexOf', indexOf],
  ['first', firstOf],
  ['last', lastOf],
  ['keys', keysOf],
  ['values', ({ unit, given }) => valuesOf(unit, given[0])],
  ['pairs', pairsOf],
  ['reverse', ({ unit, given }) => `${valuesOf(unit, given[0])}.reverse()`],
  ['sort', sort],
  ['join', join],
  [
    'repeat',
    ({ unit, all, given, site }) =>
      `repeat(${all}, ${unit.mutations.depth(given[0].type)}, ${unit.room(site)})`,
  ],
]);

/** As in an assignment, the collection is looked up after the other arguments are evaluated. */
export function mutatorCall(frame: Frame, node: Call): Code {
  const [target, ...rest] = node.arguments.map((argument) => argument.value);
  const steps: Code[] = [];
  const collection = place(frame, target, steps).read;
  const given = rest
    .map((argument) => hold(frame, ownedBy(frame, target, argument), steps))
    .join(', ');
  steps.push(...beforeChange(frame, target));
  const table = isTable(typeOf(target));
  const site = frame.site(node);
  const room = frame.unit.room(site);
  const change = (): Code => {
    switch (node.name) {
      case 'add':
        if (!table) return `append(${collection}, ${given}, ${room})`;
        return `store(${collection}, ${given}${rest.length === 1 ? ', true' : ''}, ${room})`;
      case 'insert':
        return `insert(${collection}, ${given}, ${room})`;
      case 'removeAt':
        if (!table) return `removeAt(${collection}, ${given}, ${site})`;
        return frame.unit.copy(`removeFromSetAt(${collection}, ${given}, ${site})`, typeOf(node));
      case 'remove':
        return table ? `${collection}.delete(${given})` : `remove(${collection}, ${given})`;
      default:
        return table ? `${collection}.clear()` : `${collection}.length = 0`;
    }
  };
  return `(${[...steps, change()].join(', ')})`;
}
