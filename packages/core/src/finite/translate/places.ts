// Variables and their parts, to read and to assign.
import type * as M from '../../ir/nodes.js';
import { isActorType, typeOf } from '../../ir/types.js';
import { op, term } from '../form/build.js';
import { readsClock } from '../relevance.js';
import { Undetermined } from '../topology/values.js';
import { add, position, valueAtKey } from './collections.js';
import { NO_OBJECTS, translate } from './expressions.js';
import { isReal, scalar, type Value } from './layout.js';
import { applyOperator, COMPUTED_TEXT } from './operators.js';
import type { Routine } from './routine.js';

const PLACES = new Set(['name', 'member', 'index']);

/** Evaluates the indexes now. The place itself is looked up when the result is called. */
export function placeOf(code: Routine, node: M.Expression, waits = false): () => Value {
  if (!PLACES.has(node.kind) || code.fixed(node) !== undefined) {
    const value = translate(code, node);
    return () => value;
  }
  if (node.kind === 'name') return () => variableOf(code, node);
  if (node.kind === 'member') return memberOf(code, node, waits);
  const { target, index } = node as M.Index;
  const holder = placeOf(code, target, waits || code.hasEffect(index));
  const type = typeOf(target);
  if (type.kind === 'tuple') return () => code.layout.part(holder(), Number(code.fixed(index)));
  const key = waits ? code.snapshot(translate(code, index), 'index') : translate(code, index);
  return () => {
    const whole = holder();
    if (type.kind === 'string') return code.opaque(typeOf(node), COMPUTED_TEXT);
    if (type.kind === 'map') return valueAtKey(code, whole, key);
    return code.layout.element(whole, position(code, whole, key.leaves[0]));
  };
}

function variableOf(code: Routine, node: M.Name): Value {
  if (node.scope === 'field') return code.self!.field(node.name);
  const { constants, variables } = code.translation.topology;
  const local = node.scope === 'constant' ? undefined : code.local(node.name);
  const value = (node.scope === 'constant' ? constants : variables).get(node.name);
  return (
    local ??
    code.encoding.value(
      value ?? new Undetermined('it has no value'),
      typeOf(node),
      code.owner,
      code.at,
    )
  );
}

function memberOf(code: Routine, node: M.Member, waits: boolean): () => Value {
  const { layout, translation } = code;
  const type = typeOf(node.target);
  const holder = placeOf(code, node.target, waits);
  if (type.kind === 'record') {
    const at = layout.directory.fieldsOf(type.name).findIndex(({ name }) => name === node.name);
    return () => layout.part(holder(), at);
  }
  if (!isActorType(type)) return () => code.opaque(typeOf(node), NO_OBJECTS);
  return () => {
    const [actor] = holder().leaves;
    if (actor.kind === 'constant' && actor.value > 0)
      return translation.parts[actor.value - 1].field(node.name);
    const result = code.allocate(node.name, typeOf(node));
    code.clear(result);
    code.errorIf(op(actor, '==', 0), 'the actor is null');
    for (const part of translation.parts.filter((each) => each.hasField(node.name, result.type))) {
      code.when(op(actor, '==', part.actor.number), () => code.copy(result, part.field(node.name)));
    }
    return result;
  };
}

export function assign(code: Routine, node: M.Assign | M.Increment): Value {
  const { target } = node;
  const type = typeOf(target);
  if (node.kind === 'assign' && !node.operator) return store(code, target, node.value);
  const place = placeOf(code, target, true)();
  const isLater = node.kind === 'increment' ? !node.prefix : code.hasEffect(node.value);
  const old = isLater ? code.snapshot(place, 'old') : place;
  const one = isReal(type) ? code.encoding.real(1) : term(1);
  const amount = node.kind === 'assign' ? translate(code, node.value) : scalar(type, one);
  const operator = node.kind === 'assign' ? node.operator! : node.operator === '++' ? '+' : '-';
  const current = node.kind === 'increment' ? place : old;
  code.set(place.leaves[0], applyOperator(code, current, operator, amount, type));
  return node.kind === 'increment' ? old : place;
}

function store(code: Routine, target: M.Expression, source: M.Expression): Value {
  const stamp = readsClock(source) ? code.self?.stampOf(target) : undefined;
  if (stamp) {
    code.set(stamp, 0);
    return code.opaque(typeOf(source), 'the time is kept relative to now');
  }
  const waits = code.hasEffect(source);
  if (target.kind === 'index' && typeOf(target.target).kind === 'map') {
    const map = placeOf(code, target.target, true);
    const [key, value] = [target.index, source].map((part) => code.snapshot(translate(code, part)));
    const type = code.layout.directory.elementOf(typeOf(target.target))!;
    add(code, map(), { type, leaves: [...key.leaves, ...value.leaves] });
    return value;
  }
  const lookUp = placeOf(code, target, waits);
  const computed = translate(code, source);
  // One part may be computed from another part of the target.
  const value =
    computed.leaves.length > 1 && !PLACES.has(source.kind) ? code.snapshot(computed) : computed;
  const place = lookUp();
  code.copy(place, value);
  return place;
}
