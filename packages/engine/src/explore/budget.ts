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

export interface Watcher {
  /** Called often. */
  onProgress?: (progress: Progress) => void;
  /** The clock for `seconds`, in milliseconds. By default, that on the wall. */
  stopwatch?: () => number;
}

/** The share of the time that is kept for random runs. */
const TESTING_SHARE = 0.25;
const STEPS_BETWEEN_LOOKS = 64;
const SLOW_MS = 5;

/** Keeps the time, and passes on the progress. */
export class Budget {
  steps = 0;
  /** In milliseconds, at the last look. */
  private elapsed = 0;
  private nextLook = 0;
  private readonly stopwatch: () => number;
  private readonly start: number;

  constructor(
    readonly bounds: Bounds,
    private readonly watcher: Watcher,
  ) {
    this.stopwatch = watcher.stopwatch ?? Date.now;
    this.start = this.stopwatch();
  }

  get isEarly(): boolean {
    return this.elapsed < 250 * this.bounds.seconds;
  }

  /** Counts a step. False once the time for this phase is up. A step that failed may have taken long. */
  spend(phase: Progress['phase'], states: number, afterFailure: boolean): boolean {
    const { steps } = this;
    this.steps++;
    if (steps < this.nextLook && !afterFailure) return true;
    const before = this.elapsed;
    this.elapsed = this.stopwatch() - this.start;
    this.nextLook =
      steps +
      (this.elapsed - before > SLOW_MS || steps < STEPS_BETWEEN_LOOKS ? 1 : STEPS_BETWEEN_LOOKS);
    this.watcher.onProgress?.({ phase, states, steps });
    const share = phase === 'exploring' ? 1 - TESTING_SHARE : 1;
    return this.elapsed < 1000 * share * this.bounds.seconds;
  }
}

/** The defaults, with what was given in their place. */
export function boundsOf(defaults: Bounds, given: Partial<Bounds>): Bounds {
  const { growth = defaults.growth } = given;
  const { states = defaults.states, steps = defaults.steps, until } = given;
  const { seconds = defaults.seconds, megabytes = defaults.megabytes } = given;
  return { states, steps, growth, seconds, megabytes, until };
}
