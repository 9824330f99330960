import type { Machine } from './machine.js';
import { NO_STIMULUS } from './moves.js';
import type { Scenario } from './scenario.js';
import { Walk, type Space, type Step } from './space.js';

/** Takes the steps again, and notes when each stimulus comes. `lineOf` may leave one out. */
export function transcribe(
  space: Space,
  steps: readonly Step[],
  machines: readonly Machine[],
  lineOf: (stimulus: number) => string | undefined,
  afterEach?: () => void,
): Omit<Scenario, 'decisions'> {
  const walk = new Walk(space);
  const stimuli: Scenario['stimuli'] = [];
  let time = 0n;
  let hasRun = false;
  for (const step of steps) {
    if (step.wait > 0) {
      time += BigInt(step.wait);
      hasRun = false;
    }
    const line = step.stimulus === NO_STIMULUS ? undefined : lineOf(step.stimulus);
    if (line !== undefined) stimuli.push({ time, tied: !hasRun, line });
    hasRun ||=
      step.stimulus !== NO_STIMULUS ||
      machines.some(({ agenda, starting }) => starting || agenda.nextDelay <= step.wait);
    walk.take(step);
    afterEach?.();
  }
  return { stimuli, until: time };
}
