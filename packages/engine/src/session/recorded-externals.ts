import type { Caller, Externals, Implementation } from '../simulation/externals.js';
import { objectOf } from '../values/datum.js';

type Outcome = { result: unknown } | { error: unknown };

/** Keeps what external functions gave, so that running the past again does not call them again. */
export class RecordedExternals {
  private readonly outcomes: Outcome[] = [];

  constructor(private readonly externals: Externals | undefined) {}

  get length(): number {
    return this.outcomes.length;
  }

  forgetAfter(length: number): void {
    this.outcomes.length = length;
  }

  /** For one run from the start. Past the record, a trial calls nothing and gets no result. */
  forRun(purpose: 'live' | 'trial'): Externals | undefined {
    const { externals, outcomes } = this;
    let position = 0;
    const recording = (implementation: Implementation): Implementation =>
      function (this: Caller, ...values) {
        if (position === outcomes.length) {
          if (purpose === 'trial') return undefined;
          outcomes.push(outcomeOf(() => implementation.apply(this, values)));
        }
        const outcome = outcomes[position++];
        if ('error' in outcome) throw outcome.error;
        return outcome.result;
      };
    if (!externals) return undefined;
    return objectOf(
      Object.entries(externals).map(([name, each]) => [
        name,
        typeof each === 'function' ? recording(each as Implementation) : each,
      ]),
    );
  }
}

function outcomeOf(call: () => unknown): Outcome {
  try {
    return { result: copied(call()) };
  } catch (error) {
    return { error };
  }
}

/** The function may change its result later. What cannot be copied is no value of a model anyway. */
function copied(result: unknown): unknown {
  try {
    return structuredClone(result);
  } catch {
    return result;
  }
}
