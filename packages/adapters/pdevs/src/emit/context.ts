import { Refusal, type Named, type Reporter } from '@mhub/core';
import type { Definition } from '../network/definitions.js';
import type { Instance } from '../network/flatten.js';

/** The identifiers by which other actors know a class. */
export interface ClassNames {
  class: Named;
  /** The handlers that take messages: an atomic model's inputs, or the root's outputs. */
  ports: Map<string, Named>;
}

export interface Emission {
  reporter: Reporter;
  /** A time of 1, in nanoseconds. */
  unit: bigint;
  usesMinstd: boolean;
  /** The root is an atomic model, so stimuli go straight to its ports. */
  isLone: boolean;
  /** The root has inputs, and gathers stimuli at the first tag of a time: timers wait one tag for it. */
  waitsForRoot: boolean;
  root: Definition;
  namesOf(definition: Definition): ClassNames;
  /** The variable of `main` for an instance, or without one for the root. */
  variableOf(instance: Instance | undefined): Named;
}

/** The result of `work`, or undefined after reporting its refusal, so that one run shows all errors. */
export function attempt<Result>(reporter: Reporter, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    reporter.add(error.diagnostic);
    return undefined;
  }
}
