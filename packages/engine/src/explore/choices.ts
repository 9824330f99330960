import type { Stream } from '../random/stream.js';

/** The choices within one step: at ties, and among the outcomes of draws. A step is run once for each combination. */
export class Choices {
  /** How many the step has made so far. */
  made = 0;
  /** The number of combinations that those stand for. */
  width = 1;
  private readonly taken: number[] = [];
  private readonly counts: number[] = [];
  /** How many are fixed beforehand. The others are the first alternative, or left to chance. */
  private fixed = 0;
  private chance: Stream | undefined = undefined;

  get list(): number[] {
    return this.taken.slice(0, this.made);
  }

  reset(chance?: Stream): this {
    this.made = this.fixed = 0;
    this.width = 1;
    this.chance = chance;
    return this;
  }

  follow(list: readonly number[]): this {
    this.reset();
    for (const choice of list) this.taken[this.fixed++] = choice;
    return this;
  }

  choose(count: number): number {
    if (count === 1) return 0;
    const at = this.made++;
    this.width *= count;
    this.counts[at] = count;
    return (this.taken[at] =
      at < this.fixed ? this.taken[at] % count : (this.chance?.upTo(count - 1) ?? 0));
  }

  /** Prepares the next combination. False after the last. */
  advance(): boolean {
    let last = this.made - 1;
    while (last >= 0 && this.taken[last] + 1 === this.counts[last]) last--;
    this.reset();
    if (last < 0) return false;
    this.taken[last]++;
    this.fixed = last + 1;
    return true;
  }
}
