// Loops over ranges, lists, multiports and banks.
import { ir, types, type Expression, type Statement } from '@mhub/core';
import { dottedName, Unliftable, type StepOf, type Term } from '../code/tree.js';
import { element, toValue, widthOf } from './access.js';
import { store } from './assignments.js';
import type { Scopes } from './body.js';
import { convert } from './conversions.js';
import { assertPure } from './operators.js';
import { literalOf, statementsOf, value, type Meaning } from './values.js';

/** Lifts the body of the loop, given what `continue` must do first. */
type LiftPass = (update: () => Statement[]) => Statement[];

interface Counting {
  start: Expression;
  end: Expression;
  step: bigint;
  /** A range is worked out once, while a list may grow in the loop. */
  fixedEnd?: boolean;
  /** What the loop's variables are in one pass. */
  items(index: Expression): Meaning[];
}

export function iterate(body: Scopes, step: StepOf<'each'>, liftPass: LiftPass): Statement[] {
  const counting = countingOf(body, step.source);
  const identifier = body.fresh(`${step.names[0]}_index`);
  const counter = ir.name(identifier);
  const items = counting.items(counter);
  if (items.length !== step.names.length) throw new Unliftable('unpacking');

  const start: Statement[] = [ir.variable(identifier, types.int, counting.start)];
  let { end } = counting;
  if (literalOf(end) === undefined && counting.fixedEnd) {
    const fixed = body.fresh(`${step.names[0]}_end`);
    start.push(ir.variable(fixed, types.int, end));
    end = ir.name(fixed);
  }
  const update = [ir.assign(counter, ir.integer(counting.step), '+')];
  const pass = body.nested(() => [
    ...step.names.flatMap((name, index) => bindItem(body, name, items[index], step)),
    ...liftPass(() => update),
  ]);
  return [
    ...start,
    ir.whileLoop(ir.binary(counter, counting.step > 0n ? '<' : '>', end), [...pass, ...update]),
  ];
}

function bindItem(body: Scopes, name: string, item: Meaning, step: StepOf<'each'>): Statement[] {
  if (item.kind !== 'value') {
    body.bind(name, item);
    return [];
  }
  const local = step.ownScope ? body.local(name, undefined, step.source) : undefined;
  if (local) body.bind(name, local);
  else body.bindOnAssignment(name);
  const stored = store(body, body.meaning({ kind: 'name', name, at: step.at }), item);
  return [...(local ? body.declarations(local) : []), ...statementsOf(stored)];
}

function countingOf(body: Scopes, source: Term): Counting {
  const index = (code: Expression): Meaning => value(code, types.int);
  const called =
    source.kind === 'call' && !source.keywords?.size ? dottedName(source.callee) : undefined;
  const given = source.kind === 'call' ? source.arguments : [];
  if (called === 'range' && given.length > 0) {
    const bounds = given.map((term) => convert(body, body.value(term), types.int));
    const [start, end] = bounds.length === 1 ? [ir.integer(0), bounds[0]] : bounds;
    const step = bounds[2] ? literalOf(bounds[2]) : 1n;
    if (!step) throw new Unliftable('a range whose step is not a literal');
    return { start, end, step, fixedEnd: true, items: (position) => [index(position)] };
  }
  if (called === 'enumerate' && given.length === 1) {
    const inner = sequence(body, given[0]);
    return { ...inner, items: (position) => [index(position), ...inner.items(position)] };
  }
  return sequence(body, source);
}

function sequence(body: Scopes, source: Term): Counting {
  const meaning = body.meaning(source);
  const width = widthOf(body, meaning);
  const items = (position: Expression): Meaning[] => [
    element(body, meaning, { ...value(position, types.int), neverNegative: true }),
  ];
  if (width !== undefined) return { start: ir.integer(0), end: ir.integer(width), step: 1n, items };
  const { code } = toValue(body, meaning);
  assertPure(code);
  return { start: ir.integer(0), end: ir.call('length', code), step: 1n, items };
}
