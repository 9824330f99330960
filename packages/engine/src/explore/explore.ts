// The order of work that `verify` and `equiv` share.
import { formatTimespan, type Limits } from '@mhub/core';
import { readableTime } from '../trace/text.js';
import { Budget, type Bounds, type Watcher } from './budget.js';
import { RandomRuns } from './random-runs.js';
import { Search, type Cut } from './search.js';
import type { Space, Step } from './space.js';

export interface ExploreOptions extends Partial<Bounds>, Watcher {
  /** The time between the moments at which the environment acts, in nanoseconds. */
  tick?: bigint;
  limits?: Partial<Limits>;
}

/** How far an exploration got. */
export interface Reach {
  /** Whether every state that can be reached was explored. */
  complete: boolean;
  states: number;
  steps: number;
  /** What ended it early, and which option goes further. */
  bound?: string;
  /** Every run of this many steps was tried. */
  depth?: number;
  /** The random runs that followed: how many, their steps, and the latest time of the model in nanoseconds. */
  tests?: { runs: number; steps: number; until: number };
  /** In nanoseconds, if the times between timers made a difference and were tried a tick apart. */
  tick?: number;
}

export interface Exploration {
  reach: Reach;
  search: Search;
  /** To each thing that the space found. */
  ways: Map<string, Step[]>;
}

export interface Goal {
  /** Whether there is no need to go on, with so many states stored. */
  isEnough(ways: ReadonlyMap<string, Step[]>, states: number): boolean;
  /** Looks at a finished search. */
  inspect?(search: Search, ways: Map<string, Step[]>): void;
}

/** Once ticks are known to matter, the search without them goes on to this many states: it gets deep sooner. */
const STATES_WITHOUT_TICKS = 20_000;

export function explore(space: Space, goal: Goal, bounds: Bounds, watcher: Watcher): Exploration {
  const { moves } = space;
  const budget = new Budget(bounds, watcher);
  const ways = new Map<string, Step[]>();
  const searchWhile = (isWorthwhile: (states: number) => boolean): Search => {
    const search = new Search(space, budget, ways);
    search.run((states) => !isWorthwhile(states) || goal.isEnough(ways, states));
    goal.inspect?.(search, ways);
    return search;
  };

  let search = searchWhile(
    (states) => !moves.ticksMatter || (states < STATES_WITHOUT_TICKS && budget.isEarly),
  );
  if (moves.ticksMatter && !goal.isEnough(ways, 0)) {
    moves.triesTicks = true;
    search = searchWhile(() => true);
  }
  const cut = search.cut ?? (moves.ticksMatter && !moves.triesTicks ? 'enough' : undefined);
  const reach: Reach = { complete: !cut, states: search.states.size, steps: budget.steps };
  if (moves.triesTicks) reach.tick = moves.tick;
  if (!cut) return { reach, search, ways };

  reach.bound = boundText(cut, bounds);
  if (cut !== 'until' && cut !== 'growth')
    reach.depth = search.depthOf(Math.min(search.graph.size, search.states.size - 1));
  if (cut !== 'until' && !goal.isEnough(ways, Infinity)) {
    moves.triesTicks = true;
    const tests = new RandomRuns(space, search, budget, ways).run(() =>
      goal.isEnough(ways, Infinity),
    );
    reach.tests = { runs: tests.runs, steps: tests.steps, until: tests.reach };
  }
  return { reach, search, ways };
}

function boundText(cut: Cut, { states, growth, seconds, megabytes, until }: Bounds): string {
  switch (cut) {
    case 'until':
      return `Times after ${readableTime(until!)} were not explored (--until).`;
    case 'seconds':
      return `The search ran out of its ${formatTimespan(BigInt(Math.round(seconds * 1000)) * 1_000_000n)}. Give it more with --timeout.`;
    case 'megabytes':
      return `The states filled ${megabytes} MB. Give them more with --memory.`;
    case 'growth':
      return `A queue or a collection grows by more than ${growth} elements. Let it grow further with --growth.`;
    case 'enough':
      return 'The search stopped early, since it had found a fault.';
    default:
      return `There are more than ${states.toLocaleString('en')} states. Raise the bound with --states.`;
  }
}
