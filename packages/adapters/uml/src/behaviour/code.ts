import type { Model } from '@mhub/core';
import { liftBehaviour, type LiftContext, type Lifted, type Snippet } from '@mhub/syntax';
import type { Reading } from '../reading.js';

/** A value that is known once the code of the class has been lifted. */
export type Pending<Value> = () => Value;

type Scope = Omit<LiftContext, 'reporter' | 'model'> & { model: Model };

/** The texts of one class. They are lifted together, since each tells something about the others. */
export class Code {
  private readonly snippets: Snippet[] = [];
  private readonly steps: (() => unknown)[] = [];
  private lifted: Lifted[] = [];

  add(snippet: Snippet): Pending<Lifted> {
    const index = this.snippets.push(snippet) - 1;
    return () => this.lifted[index];
  }

  /** Runs a step after lifting, in the order given. */
  later(step: () => unknown): void {
    this.steps.push(step);
  }

  /** Also adds to the class and the model whatever the texts use and nothing declares. */
  lift(scope: Scope, { reporter, limits, timeUnit }: Reading): void {
    if (this.snippets.length > 0) {
      const { owner, model } = scope;
      const behaviour = liftBehaviour(this.snippets, { ...scope, reporter, limits, timeUnit });
      this.lifted = behaviour.lifted;
      owner.fields = owner.fields.concat(behaviour.fields);
      owner.functions = owner.functions.concat(behaviour.functions);
      for (const type of behaviour.types) model.types.push(type);
      for (const [holder, type] of behaviour.inferred) holder.type = type;
    }
    for (const step of this.steps) step();
  }
}
