// Where the states are too many, long runs go deeper than a search can. They start from where
// something new was seen, and each leaves out a random part of the stimuli.
import { Stream } from '../random/stream.js';
import type { Budget } from './budget.js';
import { NO_STIMULUS } from './moves.js';
import type { Search } from './search.js';
import { Walk, type Space, type Step } from './space.js';
import { Words } from './words.js';

/** A state, and how to get there. */
interface Origin {
  state: Words;
  time: number;
  way(): Step[];
}

const SHORTEST_RUN = 16;
const DOUBLINGS = 9;
const MOST_ORIGINS = 2000;

export class RandomRuns {
  runs = 0;
  steps = 0;
  /** The latest time that a run came to, in nanoseconds. */
  reach = 0;
  private readonly chance = new Stream(1n, 0);
  private readonly origins: Origin[] = [];
  private times: Float64Array | undefined = undefined;
  private isOver = false;
  private surcharge = 0;

  constructor(
    private readonly space: Space,
    private readonly search: Search,
    private readonly budget: Budget,
    private readonly ways: Map<string, Step[]>,
  ) {}

  run(isEnough: () => boolean): this {
    const { chance, origins, search } = this;
    const { moves } = this.space;
    const most = this.budget.bounds.steps;
    // The first run is the one that `mhub run` makes without stimuli.
    this.walk(this.stored(0), most / 4, () => (moves.stimuli[0] === NO_STIMULUS ? 0 : undefined));
    while (this.steps + this.surcharge < most && this.runs < most && !this.isOver && !isEnough()) {
      const source = chance.upTo(3);
      const pool = source === 0 ? [0] : search.novel;
      const state =
        source === 1 || pool.length === 0
          ? chance.upTo(search.states.size - 1)
          : pool[chance.upTo(pool.length - 1)];
      const recent = Math.max(chance.upTo(origins.length), chance.upTo(origins.length));
      const origin = (source === 2 && origins[recent - 1]) || this.stored(state);
      const length = Math.min(SHORTEST_RUN << chance.upTo(DOUBLINGS), most / 16 + 1);
      this.walk(origin, length, this.temper(), chance);
    }
    return this;
  }

  private stored(state: number): Origin {
    const { search } = this;
    this.times ??= search.times();
    return {
      state: search.states.copy(state, new Words()),
      time: this.times[state],
      way: () => search.wayTo(state),
    };
  }

  /** A way to pick among the moves: it has its own favourite stimuli, and its own patience. */
  private temper(): () => number {
    const { chance } = this;
    const { moves } = this.space;
    const [salt, share, patience] = [chance.next() | 1, 1 << chance.upTo(3), chance.random() ** 2];
    const isLiked = (stimulus: number): boolean =>
      (Math.imul(stimulus + 1, salt) >>> 16) % share === 0;
    return () => {
      const waits = chance.random() < patience;
      let move = 0;
      for (let tries = 0; tries < 4 * share + 4; tries++) {
        move = chance.upTo(moves.count - 1);
        const stimulus = moves.stimuli[move];
        if (stimulus === NO_STIMULUS ? waits : !waits && isLiked(stimulus)) return move;
      }
      return waits ? 0 : move;
    };
  }

  private walk(
    origin: Origin,
    length: number,
    pick: () => number | undefined,
    chance?: Stream,
  ): void {
    const { space, budget, origins, ways } = this;
    const { moves } = space;
    const until = Number(budget.bounds.until ?? Number.MAX_SAFE_INTEGER);
    const walk = new Walk(space, origin.state);
    const taken: Step[] = [];
    const wayTo = (count: number) => (): Step[] => [...origin.way(), ...taken.slice(0, count)];
    let { time } = origin;
    const end = this.steps + this.surcharge + length;
    this.runs++;
    for (
      let goesOn = true;
      goesOn && moves.count > 0 && this.steps + this.surcharge < end;
      this.steps++
    ) {
      const move = pick();
      if (move === undefined) return;
      const [wait, stimulus] = [moves.waits[move], moves.stimuli[move]];
      if (time + wait > until) return;
      this.isOver ||=
        !budget.spend('testing', this.search.states.size, space.found.length > 0) ||
        space.bytes > budget.bounds.megabytes * 2 ** 20;
      if (this.isOver) return;
      this.reach = Math.max(this.reach, (time += wait));

      const { novelties } = space;
      walk.choices.reset(chance);
      goesOn = walk.move(wait, stimulus);
      const way = wayTo(taken.push({ wait, stimulus, choices: walk.choices.list }));
      for (const key of space.found) if (!ways.has(key)) ways.set(key, way());
      // Long collections make each step slow, so they use up the steps sooner.
      this.surcharge += Math.floor(space.length / (this.search.longest / 8 + 1));
      if (goesOn && space.novelties > novelties && origins.length < MOST_ORIGINS) {
        origins.push({ state: walk.state.clone(), way, time });
      }
    }
  }
}
