import { join } from 'node:path';
import { checkSimulation, readCases } from '@mhub/cli/testing';
import { repository } from '../support/paths.js';

const cases = readCases(join(repository, 'fixtures'));

test.each(cases)('$name: $about', (conformanceCase) => checkSimulation(conformanceCase));

test.each([
  [{ calls: ['out(5)'] }],
  [{ out: 'text' }],
  [{ trace: [{ t: 0 }] }],
  [
    {
      includes: [
        { actor: 'own', event: 'transition' },
        { actor: 'source', event: 'output' },
      ],
    },
  ],
  [{ final: { actors: { own: { vars: { log: 84 } } } } }],
  [{ error: 'run-overflow' }],
  [{ diagnostics: ['pdevs-ignored'] }],
])('a case that wrongly expects %j fails', async (wrong) => {
  const right = cases.find(({ name }) => name === 'pdevs/confluence');
  await expect(checkSimulation({ ...right, expect: wrong })).rejects.toMatchObject({
    code: 'ERR_ASSERTION',
  });
});
