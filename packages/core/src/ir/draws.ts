const DRAWS = [
  'random',
  'uniform',
  'randomInt',
  'bernoulli',
  'exponential',
  'normal',
  'poisson',
] as const;

export type DrawName = (typeof DRAWS)[number];

/** Whether the prelude function of this name draws from the actor's random stream. */
export function isDraw(name: string): name is DrawName {
  return DRAWS.includes(name as DrawName);
}
