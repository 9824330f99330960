// Verification takes a random draw as a free choice among its outcomes.
import type { DrawName } from '../ir/draws.js';
import { integersIn, realsIn, type Domain } from './domains.js';
import type { Group } from './value-group.js';

/** The largest result of `random()`. */
const ALMOST_ONE = 1 - 2 ** -53;

export type DrawOutcomes = Domain<boolean | bigint | number>;

/** The outcomes to try for a draw with these valid arguments. */
export function drawOutcomes(
  name: DrawName,
  given: readonly (number | bigint)[],
  group: Group,
): DrawOutcomes {
  const [a, b] = given.map(Number);
  const certain = (value: boolean | bigint | number): DrawOutcomes => ({
    values: [value],
    coverage: 'all',
  });
  switch (name) {
    case 'bernoulli':
      return a === 0 || a === 1 ? certain(a === 1) : { values: [false, true], coverage: 'all' };
    case 'randomInt': {
      const [low, high] = given.map(BigInt);
      return integersIn(low, high, group, [low, high]);
    }
    case 'random':
      return realsIn(0, ALMOST_ONE, group, [0, 0.5, ALMOST_ONE]);
    case 'uniform': {
      const top = a + (b - a) * (1 - 2 ** -20);
      return a === b ? certain(a) : realsIn(a, top, group, [a, (a + b) / 2, top]);
    }
    case 'exponential':
      return a === 0 ? certain(0) : realsIn(0, Infinity, group, [a / 4, a, 4 * a]);
    case 'normal':
      return b === 0 ? certain(a) : realsIn(-Infinity, Infinity, group, [a - 3 * b, a, a + 3 * b]);
    case 'poisson': {
      const typical = [0, a, a + 3 * Math.sqrt(a) + 1].map((each) => BigInt(Math.round(each)));
      return a === 0 ? certain(0n) : integersIn(0n, 1n << 62n, group, typical);
    }
  }
}
