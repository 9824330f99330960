// Lists, sets, maps and arrays that grow, each within a fixed capacity.
import type { Type } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { all, any, op, term } from '../form/build.js';
import type { Expression } from '../form/nodes.js';
import type { Code } from './code.js';
import { hasLength, scalar, type Value } from './layout.js';

/** The position, or a run-time error if it is not below the end. */
export function position(
  code: Code,
  collection: Value,
  index: Expression,
  end = code.layout.lengthOf(collection),
): Expression {
  const given = code.short(index);
  const range = { min: 0, max: code.layout.capacityOf(collection.type) };
  const isOutside = any(op(given, '<', 0), op(given, '>=', end));
  return code.checked(given, isOutside, range, 'a position outside the collection');
}

/** The position of the element, or of a map's key, or else -1. */
export function find(code: Code, collection: Value, wanted: Value): Expression {
  const { layout } = code;
  const found = code.scratch('found', {
    range: { min: -1, max: layout.capacityOf(collection.type) },
  });
  code.set(found, -1);
  code.repeat(layout.lengthOf(collection), (i) => {
    const element = layout.element(collection, i);
    const isWanted = code.equal(
      collection.type.kind === 'map' ? layout.part(element, 0) : element,
      wanted,
    );
    code.when(all(op(found, '<', 0), isWanted), () => code.set(found, i));
  });
  return term(found);
}

/** At the end, if no position is given. The element must not be a part of the collection. */
export function insert(code: Code, collection: Value, element: Value, at?: Expression): void {
  const { layout } = code;
  const [length] = collection.leaves;
  const capacity = layout.capacityOf(collection.type);
  const overflow = (): void => {
    const message = `a collection needs more than ${capacity} elements. Raise --option collection=N`;
    code.fail('collection', message, length.kind === 'read' ? length.variable : undefined);
  };
  code.when(op(length, '>=', capacity), overflow, () => {
    if (at) {
      code.repeat(op(length, '-', at), (i) => {
        const to = op(length, '-', i);
        code.copy(layout.element(collection, to), layout.element(collection, op(to, '-', 1)));
      });
    }
    code.copy(layout.element(collection, at ?? length), element);
    code.set(length, op(length, '+', 1));
  });
}

/** A set that has the element stays as it is, and a map takes the value for a key that it has. */
export function add(code: Code, collection: Value, element: Value): void {
  const { layout } = code;
  const { kind } = collection.type;
  if (kind !== 'set' && kind !== 'map') return insert(code, collection, element);
  const found = find(code, collection, kind === 'map' ? layout.part(element, 0) : element);
  const replace = (): void => code.copy(layout.element(collection, found), element);
  code.when(
    op(found, '<', 0),
    () => insert(code, collection, element),
    kind === 'map' ? replace : undefined,
  );
}

export function removeAt(code: Code, collection: Value, at: Expression): void {
  const { layout } = code;
  const [length] = collection.leaves;
  code.when(op(length, '>', 0), () => {
    code.set(length, op(length, '-', 1));
    code.repeat(op(length, '-', at), (i) => {
      const to = op(at, '+', i);
      code.copy(layout.element(collection, to), layout.element(collection, op(to, '+', 1)));
    });
    code.clear(layout.element(collection, length));
  });
}

export function valueAtKey(code: Code, map: Value, key: Value): Value {
  const found = find(code, map, key);
  const range = { min: 0, max: code.layout.capacityOf(map.type) };
  const at = code.checked(found, op(found, '<', 0), range, 'the map has no such key');
  return code.layout.part(code.layout.element(map, at), 1);
}

export function collect(code: Code, type: Type, elements: readonly Value[]): Value {
  const result = code.allocate('literal', type);
  code.layout.noteLength(type, elements.length);
  if (hasLength(type)) code.clear(result);
  elements.forEach((element, at) => {
    if (hasLength(type)) add(code, result, element);
    else code.copy(code.layout.element(result, at), element);
  });
  return result;
}

/** The key, or the position, and the value of an element. */
export function pairAt(code: Code, collection: Value, at: Expression): [Value, Value] {
  const element = code.layout.element(collection, at);
  if (collection.type.kind !== 'map') return [scalar(types.int, at), element];
  return [code.layout.part(element, 0), code.layout.part(element, 1)];
}

/** A collection of the type with an element for each number below the count. */
export function tabulate(
  code: Code,
  type: Type,
  count: Expression,
  elementAt: (at: Expression) => Value,
): Value {
  const result = code.allocate('result', type);
  if (count.kind === 'constant') code.layout.noteLength(type, count.value);
  code.clear(result);
  code.repeat(count, (i) => {
    if (hasLength(type)) insert(code, result, elementAt(i));
    else code.copy(code.layout.element(result, i), elementAt(i));
  });
  return result;
}

export function sorted(code: Code, collection: Value): Value {
  const { layout } = code;
  const result = code.allocate('sorted', collection.type);
  const length = layout.lengthOf(result);
  code.copy(result, collection);
  code.repeat(length, () =>
    code.repeat(op(length, '-', 1), (i) => {
      const [[a], [b]] = [i, op(i, '+', 1)].map((at) => layout.element(result, at).leaves);
      code.when(op(b, '<', a), () => {
        const larger = code.keep(a, 'larger');
        code.set(a, b);
        code.set(b, larger);
      });
    }),
  );
  return result;
}
