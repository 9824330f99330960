import { ir, types, type Expression, type Position, type Statement, type Type } from '@mhub/core';
import { Unliftable, type Term } from '../../code/tree.js';
import { convert } from '../conversions.js';
import type { Body, Handle, Meaning, Value } from '../values.js';

/** A call of a function that mhub knows. The receiver of a method is its first argument. */
export class Call {
  constructor(
    readonly body: Body,
    readonly name: string,
    readonly terms: Term[],
    readonly keywords: Map<string, Term>,
    readonly at: Position,
  ) {}

  term(index: number): Term {
    if (index < this.terms.length) return this.terms[index];
    throw new Unliftable(`${this.name} with too few arguments`);
  }

  value(index: number): Value {
    return this.body.value(this.term(index));
  }

  as(type: Type, index: number): Expression {
    return convert(this.body, this.value(index), type);
  }

  handle(index: number): Handle {
    const meaning = this.body.meaning(this.term(index));
    if (meaning.kind === 'handle') return meaning;
    throw new Unliftable(`${this.name} on something other than a port or an action`);
  }
}

export type Translation = (call: Call) => Meaning;

/** Translations by name, with spaces between names that share one. A method starts with a dot. */
export type Translations = Record<string, Translation>;

export function failure(message: Expression, at: Position): Statement {
  return ir.evaluate(ir.at(at, ir.call('assert', ir.bool(false), message)));
}

export function time(code: Expression): Value {
  return { kind: 'value', code, type: types.timespan };
}
