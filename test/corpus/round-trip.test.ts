import { generate, load } from '@mhub/cli';
import { filesBelow } from '../../scripts/workspaces.js';
import { shared } from '../support/paths.js';
import { FORMATS, judgeTrip } from '../support/round-trip.js';

const MODEL =
  /^(uml\/(?!pssm).*\.(uml|xmi|xml)|plantuml\/.*\.(puml|plantuml)|scxml\/.*\.scxml|pdevs\/.*\.json)$/;
const models = new Map();

beforeAll(async () => {
  for (const path of filesBelow(shared('corpus')).filter((file) => MODEL.test(file))) {
    try {
      models.set(path, await load(shared('corpus', path)));
    } catch (error) {
      if (error.name !== 'ModelError') throw error;
    }
  }
});

function generatorObjects(model, format) {
  return generate(model, format, { strict: true }).then(
    () => false,
    ({ name }) => name === 'ModelError',
  );
}

test.each(FORMATS)(
  'the corpus makes the trip through %s, and nothing differs in silence',
  async (format) => {
    const verdicts = { proved: 0, tested: 0 };
    const [announced, silent] = [[], []];
    for (const [path, model] of models) {
      const { verdict, isStable } = await judgeTrip(model, format).catch(({ message }) => ({
        verdict: message,
      }));
      if (verdict in verdicts && isStable) verdicts[verdict]++;
      else
        ((await generatorObjects(model, format)) ? announced : silent).push(
          `${path}: ${verdict}${isStable ? '' : ', second export differs'}`,
        );
    }
    console.log(
      `${format}: of ${models.size} files, ${verdicts.proved} proved and ${verdicts.tested} tested equivalent`,
      announced,
    );
    expect(models.size).toBeGreaterThan(300);
    expect(silent).toEqual([]);
    expect(announced.length).toBeLessThanOrEqual(models.size * 0.05);
  },
  600_000,
);
