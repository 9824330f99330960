// At which times the environment acts, and how much of the clock a state has to hold.
import type { Expression, Model, Statement } from '../ir/nodes.js';
import { isActorType, typeOf } from '../ir/types.js';
import { visit } from '../ir/walk.js';
import { whole, type ConstantValues } from './constant-values.js';
import { fieldOf, readsClock } from './relevance.js';
import type { ValueFlow } from './value-flow.js';

export type ClockUse =
  /** Nothing depends on the time since the start. */
  | { kind: 'unused' }
  /** It is only compared with constants: all times after the horizon are alike. */
  | { kind: 'bounded'; horizon: bigint }
  /** It is only read as `stamp = clock()` and `clock() - stamp`, for these fields. */
  | { kind: 'relative'; stamps: Set<string> }
  | { kind: 'absolute' };

export interface Timing {
  /** In nanoseconds: half of the largest time that divides all the model's delays and deadlines. */
  tick: bigint;
  clock: ClockUse;
  /** The times that readings of the clock, or differences between them, are compared with. */
  instants: bigint[];
}

const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const SECOND = 1_000_000_000n;

export function greatestDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : greatestDivisor(b, a % b);
}

export function timingOf(
  model: Model,
  constants: ConstantValues,
  flow: ValueFlow,
  clockMatters: boolean,
): Timing {
  const { clock, deadlines } = clockMatters ? clockUseOf(model, constants) : UNUSED;
  const unit = Number(constants.timeUnit);
  const compared = clockMatters
    ? ['clock', 'now'].flatMap((name) => flow.result(name).boundaries)
    : [];
  const times = compared.flatMap((each) => {
    if (typeof each === 'string') return [];
    return typeof each === 'bigint' ? each : (whole(each * unit, Math.round) ?? []);
  });
  // Boundaries carry no type, so a count that meets a time would pass for nanoseconds.
  const instants = [
    ...new Set([...deadlines, ...times.filter((time) => time >= 1000n && time < 1n << 53n)]),
  ];
  const spans = [...delaysOf(model, constants), ...instants].filter((span) => span > 0n);
  const divisor = spans.reduce(greatestDivisor, 0n) || 2n * SECOND;
  return { tick: divisor % 2n === 0n ? divisor / 2n : divisor, clock, instants };
}

/** Where a delay is computed, any time in the model can be a part of it. */
function delaysOf(model: Model, constants: ConstantValues): bigint[] {
  const written: Expression[] = [];
  for (const { every } of model.classes.flatMap(({ handlers }) => handlers))
    if (every) written.push(every);
  for (const { within } of model.requirements ?? []) if (within) written.push(within);
  visit(model, {
    expression: () => false,
    statement(node) {
      if (node.kind === 'tell' && node.after) written.push(node.after);
    },
  });
  const delays = written.map((node) => constants.of(node));
  const known = delays.filter((delay) => typeof delay === 'bigint');
  if (known.length === delays.length) return known;
  const expression = (node: Expression): boolean => {
    if (node.type?.kind !== 'timespan') return true;
    const value = constants.of(node);
    if (typeof value === 'bigint') known.push(value);
    else if (node.kind === 'cast') known.push(constants.timeUnit);
    return value === undefined;
  };
  visit({ ...model, constants: [] }, { expression });
  return known;
}

interface ClockReadings {
  clock: ClockUse;
  deadlines: bigint[];
}

const UNUSED: ClockReadings = { clock: { kind: 'unused' }, deadlines: [] };

function clockUseOf(model: Model, constants: ConstantValues): ClockReadings {
  const deadlines: bigint[] = [];
  const stamps = new Set<string>();
  const otherwiseUsed = new Set<string>();
  let isFree = false;
  const isClock = (node: Expression): boolean => readsClock(node) && node.type?.kind === 'timespan';
  const stamp = (node: Expression): boolean => {
    const name = node.kind === 'name' ? fieldOf(node) : undefined;
    if (name !== undefined) stamps.add(name);
    return name !== undefined;
  };
  const deadline = (node: Expression): boolean => {
    const value = constants.of(node);
    const time =
      typeof value === 'number' ? whole(value * Number(constants.timeUnit), Math.ceil) : value;
    return typeof time === 'bigint' && deadlines.push(time) > 0;
  };
  const expression = (node: Expression): boolean => {
    if (node.kind === 'binary') {
      const { left, operator, right } = node;
      if (operator === '-' && isClock(left) && stamp(right)) return false;
      const other = readsClock(left) ? right : readsClock(right) ? left : undefined;
      if (other && COMPARISONS.has(operator) && deadline(other)) return false;
    }
    isFree ||= readsClock(node);
    const name = fieldOf(node);
    if (name !== undefined) otherwiseUsed.add(name);
    if (node.kind === 'construct') for (const each of node.arguments) otherwiseUsed.add(each.name!);
    return true;
  };
  const statement = (node: Statement): boolean => {
    const alarm = alarmOf(node);
    if (alarm && deadline(alarm)) return false;
    if (node.kind !== 'expression' || node.expression.kind !== 'assign') return true;
    const { target, operator, value } = node.expression;
    return !(!operator && isClock(value) && stamp(target));
  };
  visit(model, { expression, statement });
  for (const { kind, fields } of model.classes) {
    for (const { name, value, role } of fields)
      if (value || role || kind === 'object') otherwiseUsed.add(name);
  }

  isFree ||= [...stamps].some((name) => otherwiseUsed.has(name));
  // The stamps of an actor that is made later start at the time 0, which a relative clock has forgotten.
  isFree ||= stamps.size > 0 && makesActorsLater(model);
  if (isFree || (stamps.size > 0 && deadlines.length > 0))
    return { clock: { kind: 'absolute' }, deadlines };
  if (stamps.size > 0) return { clock: { kind: 'relative', stamps }, deadlines };
  if (deadlines.length === 0) return UNUSED;
  const horizon = deadlines.reduce((a, b) => (a > b ? a : b), 0n);
  return { clock: { kind: 'bounded', horizon }, deadlines };
}

function makesActorsLater({ classes, functions }: Model): boolean {
  let found = false;
  const expression = (node: Expression): void => {
    found ||= node.kind === 'construct' && isActorType(typeOf(node));
  };
  visit({ classes, functions }, { expression });
  return found;
}

/** The T of `{ var delay = T - clock(); if (delay > 0s) self!timer with(after: delay); }`, a chart's `at(T)`. */
function alarmOf(node: Statement): Expression | undefined {
  if (node.kind !== 'block' || node.body.length !== 2) return undefined;
  const [first, second] = node.body;
  if (first.kind !== 'variable' || first.value?.kind !== 'binary' || second.kind !== 'if')
    return undefined;
  const { left, operator, right } = first.value;
  const { condition: test, then, else: otherwise } = second;
  const isAhead =
    test.kind === 'binary' &&
    test.operator.startsWith('>') &&
    test.left.kind === 'name' &&
    test.left.name === first.name &&
    test.right.kind === 'timespan' &&
    test.right.value === '0';
  const onlySends =
    !otherwise?.length &&
    then.length === 1 &&
    then[0].kind === 'tell' &&
    then[0].arguments.length === 0;
  return operator === '-' && readsClock(right) && isAhead && onlySends ? left : undefined;
}
