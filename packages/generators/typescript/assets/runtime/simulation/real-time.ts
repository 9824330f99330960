import type { Place } from '../behaviour/description.js';
import { min } from '../behaviour/numbers.js';
import { END_OF_TIME, timeIn, type Simulation } from './simulation.js';

/** What browsers and Node both have, and the language does not. */
const platform = globalThis as unknown as {
  performance: { now(): number };
  setTimeout(work: () => void, milliseconds: number): unknown;
  clearTimeout(timer: unknown): void;
};

const LONGEST_WAIT_MS = 60_000;
const LONGEST_STRIDE = 1000;

/** Runs a simulation in step with the real clock. A reaction that is late keeps its own time. */
export class RealTime {
  private readonly simulation: Simulation;
  private readonly startMs: number;
  private isClosed = false;
  private isStopped = false;
  private wake = (): void => {};

  constructor(simulation: Simulation) {
    this.simulation = simulation;
    this.startMs = platform.performance.now() - Number(simulation.reached) / 1e6;
  }

  /** In nanoseconds of the simulation. */
  get present(): bigint {
    return BigInt(Math.round((platform.performance.now() - this.startMs) * 1e6));
  }

  /** A line of stimuli. Without a time it is due at once. Throws `BadInput`. */
  send(line: string, at?: Place): void {
    this.simulation.catchUp(this.present);
    this.simulation.send(line, at);
    this.wake();
  }

  /** Says that no more lines will come, so that the run can end when nothing is left to do. */
  close(): void {
    this.isClosed = true;
    this.wake();
  }

  stop(): void {
    this.isStopped = true;
    this.wake();
  }

  /** Settles at `until`, or when the run is over. */
  async run(until: bigint | string = END_OF_TIME): Promise<void> {
    const end = timeIn(until);
    while (!this.isStopped) {
      const now = min(this.present, end);
      const status = this.simulation.run(now, LONGEST_STRIDE);
      const next = this.simulation.nextTime();
      const isOver =
        status === 'waiting'
          ? now === end || (this.isClosed && next === undefined)
          : status !== 'running';
      if (isOver) return;
      await this.sleep(Number(min(next ?? end, end) - this.present) / 1e6);
    }
  }

  private sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = platform.setTimeout(
        resolve,
        Math.min(Math.max(milliseconds, 0), LONGEST_WAIT_MS),
      );
      this.wake = () => {
        platform.clearTimeout(timer);
        resolve();
      };
    });
  }
}
