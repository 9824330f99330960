import { loadText, verify } from '@mhub/cli';
import { expectKnownVerdict, KNOWN } from '../../verify/known.js';
import { randomFiniteModel } from '../../verify/random-finite.js';
import { AWKWARD_NAMES, DEEP_BRANCHES, largeChart } from './models.js';
import { testWith } from './peers.js';

const withRmc = testWith('MHUB_RMC');
const rmc = (model) => verify(model, { engine: 'rebeca', seconds: 150 });
const verdictsOf = ({ requirements }) => requirements.map(({ verdict }) => verdict);

for (const known of KNOWN) {
  withRmc(`${known.model}, ${known.verdict}`, () => expectKnownVerdict(known, 'rebeca'), 600_000);
}

withRmc(
  'names that mean something to Rebeca, C++ or the preprocessor',
  async () => {
    expect(verdictsOf(await rmc(await loadText(AWKWARD_NAMES, { path: 'model.m' })))).toEqual([
      'violated',
      'holds',
    ]);
  },
  600_000,
);

withRmc(
  'long and deep branches',
  async () => {
    expect((await rmc(await loadText(DEEP_BRANCHES, { path: 'model.m' }))).verdict).toBe('holds');
    const chart = await loadText(largeChart(260), { path: 'large.puml' });
    expect((await rmc(chart)).verdict).toBe('holds');
  },
  600_000,
);

for (let seed = 1; seed <= 8; seed++) {
  withRmc(
    `random model ${seed} gets the verdicts of the built-in engine`,
    async () => {
      const model = await loadText(randomFiniteModel(seed), { path: 'random.m' });
      const [builtIn, checked] = [await verify(model), await rmc(model)].map(verdictsOf);
      expect(checked).toEqual(builtIn);
    },
    600_000,
  );
}
