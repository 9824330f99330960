// How long the queues should be. A guess that is too small is found out: overflow is a fault.
import { Machine, stepsByTurn } from '../form/machine.js';
import type { Translation } from '../translate/translation.js';
import { assemble } from './assemble.js';
import type { Traffic } from './queue.js';

const TRIAL_CAPACITY = 64;
const RUNS = 8;
const STEPS_OF_A_RUN = 400;
const MOST_WORK = 2_000_000;
/** The share of quiet moments in which a trial lets time pass. */
const PATIENCE = 0.6;

/** For each actor: the longest that its queue gets in some runs with random choices, and one more. */
export function guessCapacities(translation: Translation, traffic: readonly Traffic[]): number[] {
  const trial = traffic.map(() =>
    Math.max(TRIAL_CAPACITY, 2 * traffic.length, 2 * translation.topology.messages.length),
  );
  const { model, lengths } = assemble(translation, traffic, trial);
  const byTurn = stepsByTurn(model);
  const longest = lengths.map(({ initial }) => initial?.[0] ?? 0);
  let seed = 1;
  const draw = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  let work = 0;
  for (let run = 0; run < RUNS && work < MOST_WORK; run++) {
    const machine = new Machine();
    for (
      let count = 0;
      count < STEPS_OF_A_RUN + 4 * traffic.length && machine.work < MOST_WORK;
      count++
    ) {
      const steps = byTurn.get(machine.read(model.turn));
      if (!steps) break;
      const step = steps[draw() < PATIENCE ? 0 : Math.floor(draw() * steps.length)];
      machine.take(model, step, Math.floor(draw() * step.alternatives));
      lengths.forEach((length, at) => (longest[at] = Math.max(longest[at], machine.read(length))));
    }
    work += machine.work;
  }
  return longest.map((length) => length + 1);
}
