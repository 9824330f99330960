import type { ActorData, ClassData, Notice, PageData, ReactionRow, Time } from './data.js';

export const timeOf = (t: number | bigint): Time =>
  t > Number.MAX_SAFE_INTEGER ? String(t) : Number(t);

/** The tables of a page, which its runs fill. */
export class PageBuilder {
  readonly runs: string[] = [];
  readonly classes: ClassData[] = [];
  readonly actors: ActorData[] = [];
  readonly reactions: ReactionRow[] = [];
  readonly notices: Notice[] = [];
  readonly configurations: number[][] = [];
  private readonly numbers = new Map<string, number>();
  private end = 0n;

  configuration(states: number[]): number {
    const key = states.join();
    if (!this.numbers.has(key)) this.numbers.set(key, this.configurations.push(states) - 1);
    return this.numbers.get(key)!;
  }

  extendTo(time: number | bigint): void {
    if (time > this.end) this.end = BigInt(time);
  }

  data(title: string, focus?: number | bigint): PageData {
    const { runs, classes, actors, configurations, reactions, notices } = this;
    if (runs.length > 1) reactions.sort(([a], [b]) => Number(a) - Number(b));
    const times = { end: timeOf(this.end), focus: focus === undefined ? focus : timeOf(focus) };
    return { title, runs, classes, actors, configurations, reactions, notices, ...times };
  }
}
