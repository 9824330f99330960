import {
  didYouMean,
  firstOf,
  ir,
  Refusal,
  types,
  type Expression,
  type Named,
  type NameScope,
  type Statement,
} from '@mhub/core';
import { codes } from '../codes.js';
import { translate, translateTarget, type Scope } from '../expressions/translate.js';
import { convert, type Value } from '../expressions/values.js';
import type { Assignment, Atomic, Branch } from '../network/definitions.js';
import type { Bag } from './bag.js';
import { attempt, type Emission } from './context.js';
import { delayOf } from './time.js';

/** What the functions of an atomic model become, in the names that its class has chosen. */
export interface Vocabulary {
  variables: ReadonlyMap<string, Named>;
  bags: ReadonlyMap<string, Bag>;
  /** The function that puts a value on each output port. */
  senders: ReadonlyMap<string, string>;
  schedule: string;
  elapsed: string;
}

/** Turns guard maps into statements, and notes what they need from their class. */
export class Behaviour {
  usesElapsed = false;
  /** The function for `rand()` under the minstd option, once something has called it. */
  minstd: string | undefined;

  constructor(
    private readonly atomic: Atomic,
    private readonly vocabulary: Vocabulary,
    private readonly names: NameScope,
    private readonly emission: Emission,
  ) {}

  transition(branch: Branch, hasInput: boolean): Statement[] {
    const scope = this.scope(hasInput);
    return this.statements(branch, scope, ({ target, value }) => {
      const place = translateTarget(target!, scope);
      return [ir.assign(place.expression, convert(translate(value, scope), place.type, value.at))];
    });
  }

  output(): Statement[] {
    const scope = this.scope(false);
    return this.statements(this.atomic.output, scope, ({ target, value }) => {
      const { outputs, name } = this.atomic;
      const written = target!.text.trim().replace(/(\.|->)addMessage(\(\))?$/, '');
      const port = outputs.get(written);
      if (!port)
        throw new Refusal(
          codes.unknownPort,
          `'${name}' has no output port '${written}'.${didYouMean(written, outputs.keys())}`,
          target!.at,
        );
      return [
        ir.invoke(
          this.vocabulary.senders.get(written)!,
          convert(translate(value, scope), port.type, value.at),
        ),
      ];
    });
  }

  /** With no guard true, and at an infinite time advance, nothing is scheduled. */
  advance(): Statement[] {
    const scope = this.scope(false);
    return this.statements(this.atomic.advance, scope, ({ value }) =>
      delayOf(translate(value, scope), this.emission.unit, value.at, (delay) =>
        ir.invoke(this.vocabulary.schedule, delay),
      ),
    );
  }

  private statements(
    branch: Branch,
    scope: Scope,
    leaf: (assignment: Assignment) => Statement[],
  ): Statement[] {
    const { reporter } = this.emission;
    return branch.flatMap((step) => {
      if (!('alternatives' in step)) return attempt(reporter, () => leaf(step)) ?? [];
      const alternatives = step.alternatives.map(({ guard, branch: taken }) => ({
        condition:
          attempt(reporter, () => convert(translate(guard, scope), types.bool, guard.at)) ??
          ir.bool(false),
        body: this.statements(taken, scope, leaf),
      }));
      const otherwise = this.statements(step.otherwise, scope, leaf);
      return firstOf([...alternatives, { condition: undefined, body: otherwise }], this.names);
    });
  }

  private scope(hasInput: boolean): Scope {
    const { variables, bags } = this.vocabulary;
    return {
      names: [...variables.keys()],
      variable: (name) => {
        const named = variables.get(name);
        if (named)
          return { expression: ir.name(named.name), type: this.atomic.variables.get(name)!.type };
        return name === 'e' && hasInput ? this.elapsed() : undefined;
      },
      bag: (port) => (hasInput ? bags.get(port) : undefined),
      random: () => ({ expression: this.random(), type: types.int }),
    };
  }

  private elapsed(): Value {
    this.usesElapsed = true;
    return { expression: ir.name(this.vocabulary.elapsed), type: types.double };
  }

  private random(): Expression {
    if (!this.emission.usesMinstd)
      return ir.call('randomInt', ir.integer(0), ir.integer(2 ** 31 - 1));
    return ir.call((this.minstd ??= this.names.fresh('rand')));
  }
}
