// Breadth first, so that the first way to anything has the fewest steps.
import type { Bounds, Budget } from './budget.js';
import { Choices } from './choices.js';
import { Graph, NOWHERE } from './graph.js';
import type { Space, Step } from './space.js';
import { Words, WordTable } from './words.js';

/** The bound that ended a search, or `enough` if its caller did. */
export type Cut = keyof Bounds | 'enough';

export class Search {
  readonly states = new WordTable();
  readonly graph = new Graph();
  cut: Cut | undefined = undefined;
  /** States in which something was seen for the first time. */
  readonly novel: number[] = [];
  /** By state: the one before it, and the step from there. */
  private readonly parents = new Words();
  private readonly arrivals = new Words();
  private readonly steps = new WordTable();
  private readonly choices = new Choices();
  private readonly current = new Words();
  private readonly next = new Words();
  private readonly row = new Words();
  private readonly until: number;
  /** Of a queue or a collection in a state that is followed. */
  longest = 0;

  /** `ways` gets the steps to each thing that the space finds, unless it has them. */
  constructor(
    private readonly space: Space,
    private readonly budget: Budget,
    private readonly ways: Map<string, Step[]>,
  ) {
    this.until = Number(budget.bounds.until ?? Infinity);
    this.next.assign(space.first);
    if (this.until < Infinity) this.next.pushDouble(0);
    this.states.intern(this.next);
    this.parents.push(NOWHERE);
    this.arrivals.push(NOWHERE);
  }

  run(isEnough: (states: number) => boolean): this {
    const { states } = this;
    for (let state = 0; state < states.size; state++) {
      if (isEnough(states.size)) return this.stop('enough');

      const cut = this.expand(state);
      if (cut) return this.stop(cut);
    }
    return this;
  }

  wayTo(state: number): Step[] {
    const way: Step[] = [];
    for (let at = state; at > 0; at = this.parents.data[at]) {
      const row = this.steps.copy(this.arrivals.data[at], this.row);
      way.push({
        wait: row.readDouble(),
        stimulus: row.read(),
        choices: [...row.data.subarray(row.at, row.length)],
      });
    }
    return way.reverse();
  }

  depthOf(state: number): number {
    let depth = 0;
    for (let at = state; at > 0; at = this.parents.data[at]) depth++;
    return depth;
  }

  /** By state: the time at the end of the way to it. */
  times(): Float64Array {
    const times = new Float64Array(this.states.size);
    for (let state = 1; state < times.length; state++) {
      times[state] =
        times[this.parents.data[state]] + this.steps.open(this.arrivals.data[state]).readDouble();
    }
    return times;
  }

  /** The graph keeps no steps, so this tries them again. */
  stepBetween(from: number, to: number, tag: number): Step {
    const { space, choices, next } = this;
    const { moves } = space;
    const target = this.states.copy(to, new Words());
    if (this.until < Infinity) target.length -= 2;
    space.enter(this.states.copy(from, this.current));
    for (let move = 0; move < moves.count; move++) {
      const [wait, stimulus] = [moves.waits[move], moves.stimuli[move]];
      choices.reset();
      do {
        next.length = 0;
        const arrives = space.step(wait, stimulus, choices, next) && next.equals(target);
        if (arrives && space.tag === tag) return { wait, stimulus, choices: choices.list };
      } while (choices.advance());
    }
    throw new Error('A step of the graph cannot be repeated.');
  }

  private stop(cut: Cut): this {
    this.cut = cut;
    return this;
  }

  private expand(state: number): Cut | undefined {
    const { space, states, graph, choices, next, budget } = this;
    const { moves } = space;
    const elapsed = this.elapsedIn(states.copy(state, this.current));
    const keepsEdges = space.enter(this.current);
    for (let move = 0; move < moves.count; move++) {
      const wait = moves.waits[move];
      const stimulus = moves.stimuli[move];
      if (elapsed + wait > this.until) {
        this.cut ??= 'until';
        graph.add(NOWHERE, 0);
        continue;
      }
      choices.reset();
      do {
        if (!budget.spend('exploring', states.size, space.found.length > 0)) return 'seconds';
        const { novelties } = space;
        const known = states.size;
        next.length = 0;
        const goesOn = space.step(wait, stimulus, choices, next) && this.fits(state);
        if (space.found.length > 0) this.noteWays(state, wait, stimulus);
        if (this.until < Infinity) next.pushDouble(elapsed + wait);
        const target = goesOn ? this.store(state, wait, stimulus) : NOWHERE;
        if (keepsEdges) graph.add(target, space.tag);
        if (goesOn && space.novelties > novelties) this.novel.push(target);
        const cut = states.size > known ? this.boundPassed() : undefined;
        if (cut) return cut;
      } while (choices.advance());
    }
    graph.finishState();
    return undefined;
  }

  private boundPassed(): Cut | undefined {
    const { states, graph, space } = this;
    const { bounds } = this.budget;
    if (states.size > bounds.states) return 'states';
    return states.bytes + graph.bytes + space.bytes > bounds.megabytes * 2 ** 20
      ? 'megabytes'
      : undefined;
  }

  private fits(parent: number): boolean {
    const { length } = this.space;
    if (parent === 0) this.longest = Math.max(this.longest, 2 * length + this.budget.bounds.growth);
    if (length > this.longest) this.cut = 'growth';
    return length <= this.longest;
  }

  private elapsedIn(state: Words): number {
    if (this.until === Infinity) return 0;
    state.at = state.length - 2;
    return state.readDouble();
  }

  private store(parent: number, wait: number, stimulus: number): number {
    const { row, choices } = this;
    const state = this.states.intern(this.next);
    if (state < this.parents.length) return state;
    row.length = 0;
    row.pushDouble(wait);
    row.push(stimulus);
    if (choices.made > 0) for (const choice of choices.list) row.push(choice);
    this.parents.push(parent);
    this.arrivals.push(this.steps.intern(row));
    return state;
  }

  private noteWays(state: number, wait: number, stimulus: number): void {
    for (const key of this.space.found) {
      if (this.ways.has(key)) continue;
      this.ways.set(key, [...this.wayTo(state), { wait, stimulus, choices: this.choices.list }]);
    }
  }
}
