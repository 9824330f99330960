// The finite form, which all three model checkers are given, against the simulator.
import { join } from 'node:path';
import { load, loadText } from '@mhub/cli';
import { readCases } from '@mhub/cli/testing';
import { lower, Reporter } from '@mhub/core';
import { repository } from '../support/paths.js';
import { finiteOf, walkBoth } from './finite-walk.js';
import { randomFiniteModel } from './random-finite.js';

/** How many walks were compared. */
function compare(model, walks) {
  const lowered = lower(model, new Reporter());
  const { finite } = finiteOf(lowered);
  const ends = finite
    ? Array.from({ length: walks }, (_, seed) => walkBoth(lowered, finite, seed) ?? []).flat()
    : [];
  for (const { walked, simulated, stimuli } of ends)
    expect({ stimuli, ...walked }).toEqual({ stimuli, ...simulated });
  return ends.length;
}

test('walks through random models end as in the simulator', async () => {
  let compared = 0;
  for (let seed = 200; seed < 230; seed++)
    compared += compare(await loadText(randomFiniteModel(seed), { path: 'random.m' }), 3);
  expect(compared).toBeGreaterThan(70);
});

test.each(['m', 'uml', 'plantuml', 'pdevs', 'lf', 'scxml'])(
  'so do those through most fixtures of %s',
  async (source) => {
    const cases = readCases(join(repository, 'fixtures', source));
    let compared = 0;
    for (const { model, options } of cases)
      compared += Math.sign(compare(await load(model, { options }), 2));
    expect(compared / cases.length).toBeGreaterThan(0.75);
  },
);
