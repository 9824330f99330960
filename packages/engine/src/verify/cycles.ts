// Faults that show only in a run that goes round for ever.
import type { Edge } from '../explore/graph.js';
import { NOWHERE } from '../explore/graph.js';
import type { Search } from '../explore/search.js';
import type { Step } from '../explore/space.js';
import { DREW, FROM_PAUSE, TIME_PASSES } from './model-space.js';

/** The steps of `way` from `loopStart` on can repeat. */
export interface Lasso {
  way: Step[];
  loopStart: number;
}

function lassoOf(search: Search, cycle: Edge[] | undefined): Lasso | undefined {
  if (!cycle) return undefined;
  const stem = search.wayTo(cycle[0].from);
  const loop = cycle.map(({ from, to, tag }) => search.stepBetween(from, to, tag));
  return { way: [...stem, ...loop], loopStart: stem.length };
}

/** A run in which time goes on, and the obligation with this bit stays owed. */
export function endlessWait(search: Search, bit: number): Lasso | undefined {
  const cycle = search.graph.cycle(
    (_, tag) => (tag & bit) === 0,
    (_, tag) => (tag & TIME_PASSES) !== 0,
  );
  return lassoOf(search, cycle);
}

/** A loop without a delay that has choices in it. One that a lucky draw can end does not count. */
export function timelessLoop(search: Search): Lasso | undefined {
  const { graph } = search;
  const isPaused = (_: number, tag: number): boolean => (tag & FROM_PAUSE) !== 0;
  let hasPauses = false;
  graph.forEachEdge((from, _, tag) => void (hasPauses ||= isPaused(from, tag)));
  if (!hasPauses) return undefined;

  const { of, count } = graph.components(isPaused);
  const canEnd = new Uint8Array(count);
  graph.forEachEdge((from, to) => {
    if (to === NOWHERE || of[to] !== of[from]) canEnd[of[from]] = 1;
  });
  const counts = (from: number, tag: number): boolean =>
    isPaused(from, tag) && ((tag & DREW) === 0 || !canEnd[of[from]]);
  return lassoOf(search, graph.cycle(counts));
}
