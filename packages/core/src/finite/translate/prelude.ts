import type * as M from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { choice, not, op, term } from '../form/build.js';
import type { Expression } from '../form/nodes.js';
import { isDraw } from '../../ir/draws.js';
import { MUTATORS } from '../topology/prelude.js';
import { discard } from './calls.js';
import { cast } from './casts.js';
import { add, find, insert, pairAt, position, removeAt, sorted, tabulate } from './collections.js';
import { translateDraw } from './draws.js';
import { opaque } from './encoding.js';
import { translate, translateAll, translateScalar } from './expressions.js';
import { fitting, magnitude, operateOnIntegers } from './integers.js';
import { scalar, type Value } from './layout.js';
import { COMPUTED_TEXT } from './operators.js';
import { placeOf } from './places.js';
import { power, rounded } from './reals.js';
import type { Routine } from './routine.js';

const NOTHING: Value = { type: types.void, leaves: [] };
const SHOWING = new Set(['print', 'println', 'markDiscarded', 'markDeferred']);
const LONGEST_REMARK = 100;

export function translatePrelude(code: Routine, node: M.Call): Value {
  const { name } = node;
  const type = typeOf(node);
  const operands = node.arguments.map(({ value }) => value);
  const now = scalar(types.timespan, term(code.translation.now));
  if (isDraw(name)) return translateDraw(code, node, name);
  if (MUTATORS.has(name)) return mutate(code, name, operands);
  if (name === 'clock' || name === 'now') return cast(code, now, type);
  if (SHOWING.has(name)) discard(code, node);
  else if (name === 'terminate') code.set(code.translation.ended, true);
  else if (name === 'assert') assertion(code, operands);
  else return compute(code, name, translateAll(code, operands), type);
  return NOTHING;
}

function assertion(code: Routine, [condition, text]: M.Expression[]): void {
  const said = text && code.fixed(text);
  const detail = typeof said === 'string' ? `: ${said.slice(0, LONGEST_REMARK)}` : '';
  code.errorIf(not(translateScalar(code, condition)), `an assertion fails${detail}`);
}

function compute(code: Routine, name: string, given: Value[], type: M.Type): Value {
  const [first, second] = given;
  if (name === 'repeat') {
    const count = code.keep(second.leaves[0], 'count');
    code.errorIf(op(count, '<', 0), 'a negative count');
    const capacity = code.layout.capacityOf(type);
    return tabulate(
      code,
      type,
      count.kind === 'constant' ? count : choice(op(count, '>', capacity), capacity + 1, count),
      () => first,
    );
  }
  if (first.type.kind === 'string' && name === 'isEmpty')
    return scalar(type, op(first.leaves[0], '==', 0));
  if (first.type.kind === 'string' || (type.kind === 'string' && !['first', 'last'].includes(name)))
    return code.opaque(type, COMPUTED_TEXT);
  if (name === 'pow') return scalar(type, power(code, first.leaves[0], second.leaves[0]));
  if (code.layout.directory.elementOf(first.type))
    return readCollection(code, name, first, second, type);
  return scalar(
    type,
    onNumbers(
      code,
      name,
      given.map(({ leaves }) => code.short(leaves[0])),
      type,
    ),
  );
}

function onNumbers(code: Routine, name: string, [a, b]: Expression[], type: M.Type): Expression {
  switch (name) {
    case 'abs':
      return fitting(code, magnitude(a), type);
    case 'min':
      return choice(op(b, '<', a), b, a);
    case 'max':
      return choice(op(b, '>', a), b, a);
    case 'div':
      return operateOnIntegers(code, a, '/', b, type);
    case 'nanoseconds':
      return op(a, '*', Number(code.encoding.measures.unit));
    case 'floor':
    case 'ceil':
    case 'round':
      return rounded(code, name, a);
    default:
      return opaque(`a model checker has ${name} only for constants`, code.at);
  }
}

function readCollection(
  code: Routine,
  name: string,
  collection: Value,
  wanted: Value,
  type: M.Type,
): Value {
  const { layout } = code;
  const length = layout.lengthOf(collection);
  const element = layout.directory.elementOf(type)!;
  switch (name) {
    case 'length':
      return scalar(type, length);
    case 'isEmpty':
      return scalar(type, op(length, '==', 0));
    case 'contains':
      return scalar(type, op(find(code, collection, wanted), '>=', 0));
    case 'indexOf':
      return scalar(type, find(code, collection, wanted));
    case 'first':
    case 'last':
      return layout.element(
        collection,
        position(code, collection, name === 'first' ? term(0) : op(length, '-', 1)),
      );
    case 'keys':
    case 'values':
      return tabulate(
        code,
        type,
        length,
        (i) => pairAt(code, collection, i)[name === 'keys' ? 0 : 1],
      );
    case 'pairs':
      return tabulate(code, type, length, (i) => ({
        type: element,
        leaves: pairAt(code, collection, i).flatMap(({ leaves }) => leaves),
      }));
    case 'reverse':
      return tabulate(code, type, length, (i) =>
        layout.element(collection, op(op(length, '-', 1), '-', i)),
      );
    default:
      return name === 'sort' && element.kind !== 'string'
        ? sorted(code, collection)
        : code.opaque(type, COMPUTED_TEXT);
  }
}

function mutate(code: Routine, name: string, [target, ...others]: M.Expression[]): Value {
  const lookUp = placeOf(code, target, true);
  const [first, second] = others.map((node) => code.snapshot(translate(code, node)));
  const collection = lookUp();
  if (name === 'clear') code.clear(collection);
  if (name === 'add') add(code, collection, first);
  if (name === 'insert') {
    insert(
      code,
      collection,
      second,
      position(code, collection, first.leaves[0], op(collection.leaves[0], '+', 1)),
    );
  }
  if (name === 'removeAt') {
    const at = position(code, collection, first.leaves[0]);
    const removed = code.snapshot(code.layout.element(collection, at), 'removed');
    removeAt(code, collection, at);
    return removed;
  }
  if (name !== 'remove') return NOTHING;
  const found = find(code, collection, first);
  code.when(op(found, '>=', 0), () => removeAt(code, collection, found));
  return scalar(types.bool, op(found, '>=', 0));
}
