import { Words } from './words.js';

/** The target of a step that ends the run, or that was not followed. */
export const NOWHERE = -1;

/** Which edges count, by the state that they leave and their tag. */
export type EdgeFilter = (from: number, tag: number) => boolean;

/** The strongly connected components. */
export interface Components {
  count: number;
  /** By state. */
  of: Int32Array;
}

/** The edges of the states that were explored whole, which are the first `size`. */
export class Graph {
  private readonly starts = new Words();
  private readonly targets = new Words();
  private readonly tags = new Words();

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  get bytes(): number {
    return 12 * this.starts.length + 8 * this.targets.length;
  }

  add(target: number, tag: number): void {
    this.targets.push(target);
    this.tags.push(tag);
  }

  finishState(): void {
    this.starts.push(this.targets.length);
  }

  /** `to` is NOWHERE also for a state that was not explored. */
  forEachEdge(each: (from: number, to: number, tag: number) => void): void {
    for (let from = 0; from < this.size; from++) this.forEachFrom(from, each);
  }

  /** Tarjan's algorithm, without recursion. */
  components(counts: EdgeFilter): Components {
    const { size } = this;
    const [starts, targets, tags] = [this.starts.data, this.targets.data, this.tags.data];
    const of = new Int32Array(size).fill(-1);
    const [order, low, cursor] = [
      new Int32Array(size),
      new Int32Array(size),
      starts.slice(0, size),
    ];
    const [path, open] = [new Words(), new Words()];
    let [count, visited] = [0, 0];
    const visit = (state: number): void => {
      order[state] = low[state] = ++visited;
      path.push(state);
      open.push(state);
    };
    for (let root = 0; root < size; root++) {
      if (order[root] === 0) visit(root);
      while (path.length > 0) {
        const state = path.data[path.length - 1];
        if (cursor[state] < starts[state + 1]) {
          const edge = cursor[state]++;
          const target = targets[edge];
          if (target === NOWHERE || target >= size || !counts(state, tags[edge])) continue;
          if (order[target] === 0) visit(target);
          else if (of[target] < 0) low[state] = Math.min(low[state], order[target]);
          continue;
        }
        if (--path.length > 0) {
          const parent = path.data[path.length - 1];
          low[parent] = Math.min(low[parent], low[state]);
        }
        if (low[state] !== order[state]) continue;
        while (of[state] < 0) of[open.data[--open.length]] = count;
        count++;
      }
    }
    return { count, of };
  }

  /** The earliest cycle of edges that count, one of which is `needed`. It starts with that edge. */
  cycle(counts: EdgeFilter, needed: EdgeFilter = counts): Edge[] | undefined {
    const { of } = this.components(counts);
    let first: Edge | undefined;
    this.forEachEdge((from, to, tag) => {
      if (first || to === NOWHERE || of[from] !== of[to]) return;
      if (counts(from, tag) && needed(from, tag)) first = { from, to, tag };
    });
    if (!first) return undefined;

    const arrivals = new Map([[first.to, first]]);
    for (const state of arrivals.keys()) {
      if (arrivals.has(first.from)) break;
      this.forEachFrom(state, (from, to, tag) => {
        if (of[to] === of[from] && counts(from, tag) && !arrivals.has(to))
          arrivals.set(to, { from, to, tag });
      });
    }
    const edges = [arrivals.get(first.from)!];
    while (edges.at(-1) !== first) edges.push(arrivals.get(edges.at(-1)!.from)!);
    return edges.reverse();
  }

  private forEachFrom(from: number, each: (from: number, to: number, tag: number) => void): void {
    const { starts, targets, tags, size } = this;
    for (let edge = starts.data[from]; edge < starts.data[from + 1]; edge++) {
      each(from, targets.data[edge] < size ? targets.data[edge] : NOWHERE, tags.data[edge]);
    }
  }
}

export interface Edge {
  from: number;
  to: number;
  tag: number;
}
