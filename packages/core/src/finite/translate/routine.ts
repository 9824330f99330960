import type { Expression, Position } from '../../ir/nodes.js';
import { visitExpression } from '../../ir/walk.js';
import type { Variable } from '../form/nodes.js';
import { evaluate } from '../topology/evaluate.js';
import type { Surroundings, Variables } from '../topology/frame.js';
import { MUTATORS } from '../topology/prelude.js';
import { attempt, Undetermined, type Instance, type StaticValue } from '../topology/values.js';
import type { ActorPart } from './actor.js';
import { Code } from './code.js';
import type { Value } from './layout.js';
import type { Translation } from './translation.js';

/** A function that takes more passes and calls than this is left to the model checker. */
const MOST_WORK = 10_000;
const DEEPEST_CALL = 100;

/** The code of one handler or function of one actor, or of the requirements. */
export class Routine extends Code {
  /** The innermost last. */
  readonly scopes: Map<string, Value>[] = [new Map()];
  /** Which jump is under way, since not every checker has `return`, `break` and `continue`. */
  readonly jump: Variable;
  result?: Value;
  private readonly effects = new Map<Expression, boolean>();

  constructor(
    readonly translation: Translation,
    readonly self?: ActorPart,
  ) {
    super(translation.encoding, translation.faults, self?.actor);
    this.jump = this.scratch('jump', { range: { min: 0, max: 3 } });
  }

  local(name: string): Value | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  /** Whether evaluating it may change a variable. */
  hasEffect(node: Expression): boolean {
    if (!this.effects.has(node)) {
      let found = false;
      visitExpression(node, {
        expression: (part) => {
          const changes =
            part.kind === 'call' && (part.scope !== 'prelude' || MUTATORS.has(part.name));
          found ||=
            (changes && this.fixed(part) === undefined) ||
            part.kind === 'assign' ||
            part.kind === 'increment';
          return !found;
        },
      });
      this.effects.set(node, found);
    }
    return this.effects.get(node)!;
  }

  /** The value of the expression, if it is the same whenever this actor evaluates it. */
  fixed(node: Expression): StaticValue | undefined {
    const scopes = this.self ? [] : [this.translation.topology.variables];
    const surroundings = new Unchanging(
      this.translation,
      (instance) => this.translation.partOf(instance).fixed,
    );
    const value = attempt(() =>
      evaluate({ surroundings, self: this.self?.instance, scopes, depth: 0 }, node),
    );
    return value instanceof Undetermined ? undefined : value;
  }
}

/** Lets evaluated code read constants and some fields, and do nothing else. */
export class Unchanging implements Surroundings {
  readonly directory: Surroundings['directory'];
  readonly constants: Variables;
  private work = 0;

  constructor(
    translation: Translation,
    private readonly readable: (actor: Instance) => Variables,
  ) {
    this.directory = translation.directory;
    this.constants = translation.topology.constants;
  }

  spend(depth: number, at?: Position): void {
    if (++this.work > MOST_WORK || depth > DEEPEST_CALL)
      throw new Undetermined('it takes too long to evaluate', at);
  }

  fieldsOf(instance: Instance, writing: boolean): Variables {
    return writing || instance.number === 0 ? this.effect() : this.readable(instance);
  }

  create(): never {
    return this.effect();
  }

  tell(): never {
    return this.effect();
  }

  effect(): never;
  effect(node: Parameters<Surroundings['effect']>[0]): undefined;
  effect(node?: Parameters<Surroundings['effect']>[0]): undefined {
    // What the evaluator lacks of the prelude, it refuses by itself.
    if (node?.scope === 'prelude') return undefined;
    throw new Undetermined('it has an effect', node?.at);
  }
}
