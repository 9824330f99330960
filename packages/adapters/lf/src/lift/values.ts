// What a piece of target code stands for.
import { ir, types, type Expression, type Position, type Statement, type Type } from '@mhub/core';
import type { Dialect } from '../code/language.js';
import type { Term, TermOf } from '../code/tree.js';
import type { DiagnosticCode } from '@mhub/core';
import type * as ast from '../syntax/ast.js';
import type { Helpers } from './helpers.js';
import type { Reactor, Signal } from './reactor.js';
import type { Cell } from './types.js';

export interface Value {
  kind: 'value';
  code: Expression;
  /** `void` is the type of `None`, `null` and `undefined`. */
  type: Type;
  /** False at run time where the value is `None` or `undefined`. */
  defined?: Expression;
  place?: Place;
  neverNegative?: boolean;
  /** Simpler code for where the result is not used. */
  alone?: Expression;
  /** The parts of a literal, which takes the type that its use needs. */
  items?: Value[];
  fields?: Map<string, Value>;
  /** Memory for this many elements, of the type that its use needs. */
  allocated?: Expression;
}

/** A variable, or a part of one. */
export interface Place {
  /** The identifier of the variable. */
  root: string;
  isField: boolean;
  isPart?: boolean;
  widen: (type: Type) => void;
  /** Why code must not change it. */
  readOnly?: string;
  /** What must follow a change. */
  afterChange?: Statement[];
}

/** A whole variable, whose type may not be known yet. */
export interface Storage {
  kind: 'storage';
  name: string;
  /** The variable that says whether it is defined, should it need one. */
  flag: () => string;
  cell: Cell;
  isField: boolean;
  readOnly?: string;
}

/** A port or an action, with the subscripts that code has given so far. */
export interface Handle {
  kind: 'handle';
  signal: Signal;
  member?: Expression;
  channel?: Expression;
}

export type Meaning =
  | Value
  | Storage
  | Handle
  | { kind: 'child'; name: string; member?: Expression }
  | { kind: 'mode'; name: string }
  | { kind: 'self' | 'actions' }
  | { kind: 'effect'; statements: Statement[] };

/** What conversions need. */
export interface Typing {
  dialect: Dialect;
  reactor: Reactor;
  helpers: Helpers;
  /** Conditions that hold here, by `factKey`. */
  facts: Set<string>;
}

/** The reaction or function that is being lifted. */
export interface Body extends Typing {
  reaction?: ast.Reaction;
  inLoop: boolean;
  /** Locals and ports whose list or record is also reachable under another name. */
  aliased: Set<string>;
  meaning(term: Term): Meaning;
  /** A value that may be undefined. */
  optional(term: Term): Value;
  /** A value, with a run-time check that it is defined where it may not be. */
  value(term: Term): Value;
  isDeclared(name: string): boolean;
  /** A list that statements build, which then stand before the present one. */
  build(term: TermOf<'comprehension'>): Meaning;
  /** Lifts a method or a function of a preamble, and calls it. Undefined if there is none. */
  callRoutine(name: string, values: Term[], isMethod: boolean): Meaning | undefined;
  /** What leaves the body at once. */
  leave(): Statement;
  warn(code: DiagnosticCode, message: string, at: Position): void;
}

export function value(code: Expression, type: Type): Value {
  return { kind: 'value', code, type };
}

export function whole(amount: number | bigint): Value {
  return value(ir.integer(amount), types.int);
}

export function effect(...statements: Statement[]): Meaning {
  return { kind: 'effect', statements };
}

/** The number that a literal of a whole number or a time stands for. */
export function literalOf(code: Expression): bigint | undefined {
  return code.kind === 'integer' || code.kind === 'timespan' ? BigInt(code.value) : undefined;
}

export function factKey(condition: Expression): string {
  return JSON.stringify(condition);
}

/** Lifts code that runs only where a condition holds. */
export function assuming<Result>(body: Typing, condition: Expression, lift: () => Result): Result {
  const added = conjuncts(condition)
    .map(factKey)
    .filter((key) => !body.facts.has(key));
  for (const key of added) body.facts.add(key);
  try {
    return lift();
  } finally {
    for (const key of added) body.facts.delete(key);
  }
}

function conjuncts(condition: Expression): Expression[] {
  if (condition.kind !== 'binary' || condition.operator !== '&&') return [condition];
  return [...conjuncts(condition.left), ...conjuncts(condition.right)];
}

export function negate(condition: Expression): Expression {
  if (condition.kind === 'bool') return ir.bool(!condition.value);
  return condition.kind === 'unary' && condition.operator === '!'
    ? condition.operand
    : ir.not(condition);
}

export function statementsOf(meaning: Meaning): Statement[] {
  if (meaning.kind === 'effect') return meaning.statements;
  return meaning.kind === 'value' ? [ir.evaluate(meaning.alone ?? meaning.code)] : [];
}
