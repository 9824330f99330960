import { ir, sameType, types, type Assign, type Expression, type Statement } from '@mhub/core';
import { constantTerm, dottedName, Unliftable, type Term, type TermOf } from '../code/tree.js';
import { toValue } from './access.js';
import { convert, required } from './conversions.js';
import { arithmetic } from './arithmetic.js';
import { assertPure } from './operators.js';
import { write } from './signals.js';
import { effect, factKey, value } from './values.js';
import type { Body, Meaning, Place, Storage, Value } from './values.js';

export function assignment(body: Body, term: TermOf<'assign'>): Meaning {
  const target = body.meaning(term.target);
  if (term.operator) {
    const old = toValue(body, target);
    const result = arithmetic(body, old, term.operator, body.optional(term.value));
    const stored = store(body, target, result);
    return compound(stored, old.code, term.operator);
  }
  // `x = x as number` only tells TypeScript that an input is present.
  const name = dottedName(term.target);
  if (name !== undefined && name === dottedName(term.value)) return effect();
  return store(body, target, body.optional(term.value));
}

export function increment(body: Body, term: TermOf<'increment'>): Meaning {
  const { target, operator, prefix, at } = term;
  const { code, type, place, defined } = body.optional(target);
  const wraps = type.kind === 'integer' && (!type.signed || type.bits < 32);
  if (type.kind === 'integer' && place && !wraps && !defined && !place.afterChange) {
    assertChangeable(body, place);
    return value({ kind: 'increment', target: code, operator, ...(prefix && { prefix }) }, type);
  }
  const one: Term = constantTerm({ kind: 'integer', value: 1n }, at);
  const changed = assignment(body, {
    kind: 'assign',
    operator: operator[0],
    target,
    value: one,
    at,
  });
  if (prefix || changed.kind !== 'value') return changed;
  const undone = arithmetic(
    body,
    changed,
    operator === '++' ? '-' : '+',
    toValue(body, body.meaning(one)),
  );
  return { ...value(convert(body, undone, type), type), alone: changed.code };
}

export function store(body: Body, target: Meaning, given: Value): Meaning {
  if (target.kind === 'handle' && target.signal.kind === 'port' && target.signal.written) {
    const set = (sent: Value): Statement => write(body, target, sent);
    // TypeScript sends what an output holds after the reaction, and nothing for undefined.
    if (given.type.kind === 'void') throw new Unliftable('an empty value for an output');
    return effect(
      given.defined
        ? ir.ifThen(given.defined, [set({ ...given, defined: undefined })])
        : set(given),
    );
  }
  if (target.kind === 'storage') return storeVariable(body, target, given);
  const { place } = toValue(body, target);
  if (!place) throw new Unliftable('an assignment to this');
  assertChangeable(body, place);
  noteAlias(body, place, given);
  place.widen(given.type);
  const { code, type } = toValue(body, target);
  const stored: Assign = {
    kind: 'assign',
    target: code,
    value: convert(body, required(body, given), type),
  };
  if (
    body.dialect === 'typescript' &&
    code.kind === 'index' &&
    place.isPart &&
    !place.afterChange
  ) {
    // An array of TypeScript grows when the place after its end is set.
    assertPure(code);
    const atEnd = ir.binary(code.index, '==', ir.call('length', code.target));
    return effect(
      ir.ifThen(atEnd, [ir.invoke('add', code.target, stored.value)], [ir.evaluate(stored)]),
    );
  }
  return place.afterChange
    ? effect(ir.evaluate(stored), ...place.afterChange)
    : value(stored, type);
}

function storeVariable(body: Body, target: Storage, given: Value): Meaning {
  const { name, cell, isField, readOnly } = target;
  const { table } = body.reactor;
  if (readOnly) throw new Unliftable(readOnly);
  if (given.defined && body.dialect !== 'c') table.allowNone(cell);
  noteAlias(body, { root: name, isField }, given);
  table.widen(cell, given.type);
  const flag = cell.optional ? ir.name(target.flag()) : undefined;
  if (flag) body.facts.delete(factKey(flag));
  if (flag && given.type.kind === 'void') return effect(ir.assign(flag, ir.bool(false)));
  const type = table.read(cell);
  const stored: Assign = {
    kind: 'assign',
    target: ir.name(name),
    value: convert(body, given, type),
  };
  if (!flag) return value(stored, type);
  return effect(ir.evaluate(stored), ir.assign(flag, given.defined ?? ir.bool(true)));
}

/** Writes `x = x + y` as `x += y`, which also evaluates the subscripts in `x` once. */
function compound(stored: Meaning, target: Expression, operator: string): Meaning {
  if (stored.kind === 'value' && stored.code.kind === 'assign') {
    const sum = stored.code.value;
    if (
      sum.kind === 'binary' &&
      sum.left === target &&
      sum.operator === operator &&
      !sameType(stored.type, types.string)
    ) {
      return value(
        { ...stored.code, operator: operator as Assign['operator'], value: sum.right },
        stored.type,
      );
    }
  }
  assertPure(target);
  return stored;
}

/** M copies lists and records where the target languages share them. */
export function noteAlias(body: Body, target: Pick<Place, 'root' | 'isField'>, given: Value): void {
  const shared =
    given.type.kind === 'array' || given.type.kind === (body.dialect === 'c' ? 'string' : 'named');
  for (const part of [...(given.items ?? []), ...(given.fields?.values() ?? [])])
    noteAlias(body, target, part);
  if (!shared || !given.place || given.place.root === target.root) return;
  for (const { root, isField } of [target, given.place]) {
    const aliased =
      isField && target.isField && given.place.isField ? body.reactor.aliased : body.aliased;
    if (aliased === body.reactor.aliased && !aliased.has(root)) body.reactor.table.changes++;
    aliased.add(root);
  }
}

export function assertChangeable(body: Body, place: Place, inPlace = place.isPart): void {
  if (place.readOnly) throw new Unliftable(place.readOnly);
  if (inPlace && (body.aliased.has(place.root) || body.reactor.aliased.has(place.root))) {
    throw new Unliftable('a change to a list or a record that has two names');
  }
}
