import { equiv } from '@mhub/cli';
import { roundTrip } from '@mhub/cli/testing';

export const FORMATS = ['m', 'uml', 'plantuml'];

/** What `equiv` says of a model after a trip through a format, and whether its export is stable. */
export async function judgeTrip(model, format, settings = {}) {
  const { back, first, second } = await roundTrip(model, format, settings);
  const limits = { loop: 100_000, rounds: 2000 };
  const { verdict, stimuli } = await equiv(model, back, { states: 2000, steps: 2000, limits });
  return { back, verdict, stimuli, isStable: JSON.stringify(first) === JSON.stringify(second) };
}
