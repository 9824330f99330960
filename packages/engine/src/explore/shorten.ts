import { NO_STIMULUS, type Moves } from './moves.js';
import { Walk, type Space, type Step } from './space.js';

const MOST_STEPS_TRIED = 200_000;

/** Leaves out of a way the steps and the stimuli without which it still finds the same. */
export function shorten(space: Space, way: Step[], key: string): Step[] {
  let best = way;
  let tried = 0;
  const attempt = (steps: Step[]): boolean => {
    tried += steps.length + 1;
    const found = follow(space, steps, key);
    if (found) best = found;
    return found !== undefined;
  };
  for (let size = 2 ** Math.floor(Math.log2(way.length)); size >= 1; size /= 2) {
    for (let start = 0; start < best.length && tried < MOST_STEPS_TRIED;) {
      const part = best.slice(start, start + size);
      const [before, after] = [best.slice(0, start), best.slice(start + size)];
      if (attempt([...before, ...after])) continue;
      const waits = part.filter(({ wait }, at) => wait > 0 || start + at === 0);
      const hasStimuli = waits.length > 0 && part.some(({ stimulus }) => stimulus !== NO_STIMULUS);
      if (hasStimuli)
        attempt([
          ...before,
          ...waits.map((step) => ({ ...step, stimulus: NO_STIMULUS })),
          ...after,
        ]);
      start += size;
    }
  }
  return best;
}

/** The steps as they could be taken, up to where they find the key. */
function follow(space: Space, steps: Step[], key: string): Step[] | undefined {
  const walk = new Walk(space);
  const taken: Step[] = [];
  for (const planned of steps) {
    const step = fitted(planned, space.moves);
    if (!step) return undefined;
    const goesOn = walk.take(step);
    taken.push(step);
    if (space.found.includes(key)) return taken;
    if (!goesOn) return undefined;
  }
  return undefined;
}

/** The same move if the state has it, and else the one with that stimulus and the longest wait. */
function fitted(step: Step, { count, waits, stimuli }: Moves): Step | undefined {
  let longest = -1;
  for (let move = 0; move < count; move++) {
    if (stimuli[move] !== step.stimulus) continue;
    if (waits[move] === step.wait) return step;
    longest = Math.max(longest, waits[move]);
  }
  return longest < 0 || step.wait === 0 ? undefined : { ...step, wait: longest };
}
