// What can come next in a state in which nothing is due: a wait, a stimulus, or both.
import type { Timing } from '@mhub/core/finite';

export const NO_STIMULUS = -1;

/** What the moves of a state depend on. */
export interface Outlook {
  /** The numbers of the stimuli that its actors take. */
  stimuli: readonly number[];
  /** The time to the next timer, and to the next deadline of a requirement. */
  timer: number;
  deadline: number;
  starting: boolean;
  now: number;
}

/**
 * As long as no stimulus starts a timer while an older one runs on, it makes no difference when
 * between two timers it comes. Only once that has happened are the ticks between them tried.
 */
export class Moves {
  count = 0;
  readonly waits: number[] = [];
  readonly stimuli: number[] = [];
  /** Whether the times between timers can make a difference, and whether they are tried. */
  ticksMatter = false;
  triesTicks = false;
  readonly tick: number;
  private readonly instants: number[];
  /** After this time, waiting without a timer changes nothing. */
  private readonly horizon: number;

  constructor(
    timings: readonly Timing[],
    tick: bigint,
    private readonly needsTicks = false,
  ) {
    this.tick = Number(tick);
    this.instants = [...new Set(timings.flatMap(({ instants }) => instants.map(Number)))];
    const horizons = timings.map(({ clock }) => {
      if (clock.kind === 'bounded') return Number(clock.horizon);
      return clock.kind === 'unused' ? -1 : Infinity;
    });
    this.horizon = Math.max(...horizons);
  }

  /** For a state in which the model goes on by itself, or in which it has ended. */
  only(goesOn: boolean): void {
    this.count = 0;
    if (goesOn) this.add(0, NO_STIMULUS);
  }

  list({ stimuli, timer, deadline, starting, now }: Outlook): void {
    const next = starting ? 0 : Math.min(timer, deadline);
    this.count = 0;
    if (next < Infinity) this.add(next, NO_STIMULUS);
    for (const stimulus of stimuli) this.add(0, stimulus);
    if (starting || stimuli.length === 0) return;
    if (next === timer && next < Infinity) for (const stimulus of stimuli) this.add(next, stimulus);

    const watchesClock = now <= this.horizon;
    this.ticksMatter ||= watchesClock || (this.needsTicks && next < Infinity);
    if (watchesClock) this.addInstants(now, next);
    if (!this.triesTicks || next <= this.tick || (next === Infinity && !watchesClock)) return;
    this.add(this.tick, NO_STIMULUS);
    if (next < Infinity && next > 2 * this.tick) this.add(next - this.tick, NO_STIMULUS);
  }

  /** An instant may count from the start, or from something that has just happened. */
  private addInstants(now: number, next: number): void {
    for (const instant of this.instants) {
      const waits =
        this.horizon === Infinity && now > 0 ? [instant - now, instant] : [instant - now];
      for (const wait of waits.flatMap((each) => [each, each + this.tick])) {
        if (wait > 0 && wait < next) this.add(wait, NO_STIMULUS);
      }
    }
  }

  private add(wait: number, stimulus: number): void {
    this.waits[this.count] = wait;
    this.stimuli[this.count++] = stimulus;
  }
}
