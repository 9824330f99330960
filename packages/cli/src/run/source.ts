import type { Reaction, Simulation, Snapshot } from '@mhub/engine';

/** Where the reactions of `mhub run` come from. Errors of the model go to the reporter. */
export interface ReactionSource {
  /** Passes reactions on for a moment, so that signals get their turn. False once the run is over. */
  pump(take: (reaction: Reaction) => void): boolean | Promise<boolean>;
  /** Ends the run early, for a source that is ahead of what it has passed on. */
  stop?(take: (reaction: Reaction) => void): Promise<void>;
  /** How far the run has come. */
  readonly time: number | bigint;
  readonly reactions: number;
  snapshot(): Snapshot;
}

const SLICE_MS = 50;
const LONGEST_STRIDE = 20_000;

export class SimulatorSource implements ReactionSource {
  /** Reactions between two looks at the clock. It grows while they prove quick. */
  private stride = 1;

  constructor(private readonly simulation: Simulation) {}

  get time(): number | bigint {
    return this.simulation.time;
  }

  get reactions(): number {
    return this.simulation.reactions;
  }

  pump(take: (reaction: Reaction) => void): boolean {
    const { simulation } = this;
    const start = performance.now();
    for (let before = start; simulation.status === 'running';) {
      const reaction = simulation.next(this.stride);
      if (reaction) take(reaction);
      const now = performance.now();
      if (now - before > SLICE_MS) this.stride = 1;
      else if (!reaction) this.stride = Math.min(this.stride * 2, LONGEST_STRIDE);
      if (now - start > SLICE_MS) return true;
      before = now;
    }
    simulation.reportUnused();
    return false;
  }

  snapshot(): Snapshot {
    return this.simulation.snapshot();
  }
}
