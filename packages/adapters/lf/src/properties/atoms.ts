// The names in a `@property`: `Main_a_b_x` is the variable `x` of `a.b`, and `Main_a_reaction_1`
// holds right after that reaction.
import { didYouMean, ir, type Expression } from '@mhub/core';
import { remembered } from '../code/language.js';
import type { Lifted } from '../lift/lift.js';
import { carried, type Reactor } from '../lift/reactor.js';
import type { Instance } from '../program/instances.js';
import { reactionName } from '../program/levels.js';
import { Inexpressible } from './formula.js';

export interface Typed {
  code: Expression;
  isBool: boolean;
}

const MOST_REACTIONS_WATCHED = 200;

export class Atoms {
  /** The reactions that must say when they have run. */
  readonly watched = new Map<Reactor, Set<number>>();
  private readonly variables = new Map<string, Typed>();
  private readonly instances = new Map<string, Instance>();
  private firstReaction = 0;

  constructor(
    private readonly lifted: Lifted,
    private readonly referTo: (instance: Instance) => Expression,
  ) {
    const { program, reactorOf } = lifted;
    for (const instance of program.instances) {
      const { names, variables } = reactorOf.get(instance)!;
      const path = instance.parent ? `${program.main.path}.${instance.path}` : instance.path;
      const prefix = path.replaceAll(']', '').replace(/[.[]/g, '_');
      this.instances.set(prefix, instance);
      for (const variable of variables.values()) {
        const { kind = '' } = carried(variable) ?? {};
        if (!/^(bool|integer|double|float|timespan)$/.test(kind)) continue;
        const field = ir.member(referTo(instance), names.variable(variable.name).name);
        const code = kind === 'timespan' ? ir.call('nanoseconds', field) : field;
        this.variables.set(`${prefix}_${variable.name}`, { code, isBool: kind === 'bool' });
      }
    }
  }

  /** Versions of lfc differ in the number of the first reaction. False if it had to be guessed. */
  chooseNumbering(spec: string): boolean {
    const chosen = this.lifted.program.options['first-reaction'];
    const named = (spec.match(/\w+/g) ?? []).flatMap((word) => this.reaction(word) ?? []);
    const hasZero = named.some(({ number }) => number === 0);
    const hasLast = named.some(
      ({ instance, number }) => number === instance.definition.reactions.length,
    );
    this.firstReaction = Number(chosen ?? (hasLast && !hasZero));
    return chosen !== undefined || named.length === 0 || hasZero || hasLast;
  }

  named(text: string): Typed {
    const variable = this.variables.get(text);
    if (variable) return variable;
    const reaction = this.reaction(text);
    const index = (reaction?.number ?? -1) - this.firstReaction;
    if (reaction?.instance.definition.reactions[index])
      return { code: this.ran(reaction.instance, index), isBool: true };
    const hint = didYouMean(text, this.variables.keys()).trim();
    throw new Inexpressible(`'${text}' is no state variable or reaction${hint && ` (${hint})`}`);
  }

  anyReaction(): Expression {
    const all = this.lifted.program.instances.flatMap((instance) =>
      instance.definition.reactions.map((_, index) => ({ instance, index })),
    );
    if (all.length > MOST_REACTIONS_WATCHED) {
      throw new Inexpressible("the interval of a 'G' does not start at 0, in so large a program");
    }
    return ir.or(...all.map(({ instance, index }) => this.ran(instance, index)));
  }

  private reaction(text: string): { instance: Instance; number: number } | undefined {
    const [, prefix, digits] = /^(.*)_reaction_(\d+)$/.exec(text) ?? [];
    const instance = this.instances.get(prefix);
    return instance && { instance, number: Number(digits) };
  }

  private ran(instance: Instance, index: number): Expression {
    const reactor = this.lifted.reactorOf.get(instance)!;
    remembered(this.watched, reactor, () => new Set()).add(index);
    const { name } = reactor.names.reaction(reactionName(instance, index));
    return ir.member(this.referTo(instance), reactor.names.of(name, 'ran'));
  }
}
