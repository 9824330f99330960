/** How far an exploration may go. The first bound that it meets ends it. */
export interface Bounds {
  /** States stored. */
  states: number;
  /** Steps of random runs, which follow if the states are too many. */
  steps: number;
  /** By how many elements a queue or a collection may grow beyond twice the longest at the start. */
  growth: number;
  seconds: number;
  megabytes: number;
  /** The last time of the model, in nanoseconds. */
  until?: bigint;
}

export interface Progress {
  phase: 'exploring' | 'testing';
  states: number;
  steps: number;
}

/** The share of the time that is kept for random runs. */
const TESTING_SHARE = 0.25;
const STEPS_BETWEEN_LOOKS = 16;

/** Keeps the time, and passes on the progress. */
export class Budget {
  steps = 0;
  private readonly start = Date.now();

  constructor(
    readonly bounds: Bounds,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  get isEarly(): boolean {
    return Date.now() - this.start < 250 * this.bounds.seconds;
  }

  /** Counts a step. False once the time for this phase is up. A step that failed may have taken long. */
  spend(phase: Progress['phase'], states: number, afterFailure: boolean): boolean {
    const { steps } = this;
    this.steps++;
    if (steps % STEPS_BETWEEN_LOOKS !== 0 && !afterFailure) return true;
    this.onProgress?.({ phase, states, steps });
    const share = phase === 'exploring' ? 1 - TESTING_SHARE : 1;
    return Date.now() - this.start <= 1000 * share * this.bounds.seconds;
  }
}

/** The defaults, with what was given in their place. */
export function boundsOf(defaults: Bounds, given: Partial<Bounds>): Bounds {
  const { growth = defaults.growth } = given;
  const { states = defaults.states, steps = defaults.steps, until } = given;
  const { seconds = defaults.seconds, megabytes = defaults.megabytes } = given;
  return { states, steps, growth, seconds, megabytes, until };
}
