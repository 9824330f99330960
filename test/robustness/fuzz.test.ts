// MHUB_FUZZ sets the number of inputs for each reader, and MHUB_FUZZ_SEED the first seed.
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { generate, load, loadText, run } from '@mhub/cli';
import { readCases } from '@mhub/cli/testing';
import { filesBelow } from '../../scripts/workspaces.js';
import { repository } from '../support/paths.js';
import { mutateJson, mutateText, seededRandom } from './mutate.js';

const COUNT = Number(process.env.MHUB_FUZZ ?? 250);
const FIRST_SEED = Number(process.env.MHUB_FUZZ_SEED ?? 0);
const TIMEOUT = 60_000 + COUNT * 100;
const limits = {
  loop: 2000,
  rounds: 200,
  queue: 2000,
  actors: 500,
  width: 200,
  elements: 100_000,
  expansion: 1_000_000,
};
const TARGETS = ['m', 'uml', 'plantuml'];

const cases = readCases(join(repository, 'fixtures')).filter(({ model }) =>
  statSync(model).isFile(),
);

function sampleOf({ model, stimuli = [] }) {
  const read = (path) => [path, readFileSync(join(dirname(model), path), 'utf8')];
  const files = Object.fromEntries(filesBelow(dirname(model)).map(read));
  return { path: basename(model), text: files[basename(model)], files, stimuli };
}

/** Gives the faults: whatever went wrong other than by a diagnostic about the model. */
async function fuzz(attempt) {
  const faults = new Map();
  for (let seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
    try {
      await attempt(seededRandom(seed), seed);
    } catch (error) {
      const isRefusal = error.name === 'ModelError' && !error.message.includes('cli-plugin-failed');
      if (!isRefusal)
        faults.set(
          error.message.split('\n').at(-1).slice(0, 160),
          `seed ${seed}: ${error.stack.slice(0, 700)}`,
        );
    }
  }
  return [...faults.values()];
}

/** One in four of the models that load also goes on, to the simulator or a generator. */
async function goOn(model, stimuli, seed) {
  if (seed % 8 === 0) await run(model, { stimuli, until: '50us', limits });
  if (seed % 8 === 1) await generate(model, TARGETS[seed % TARGETS.length], { limits });
}

test.each(['m', 'uml', 'plantuml', 'pdevs', 'lf', 'scxml'])(
  'mutated %s gives diagnostics, never a crash',
  async (from) => {
    const samples = cases.filter(({ name }) => name.startsWith(`${from}/`)).map(sampleOf);
    const faults = await fuzz(async (random, seed) => {
      const { path, text, files, stimuli } = random.pick(samples);
      const mutate = from === 'pdevs' && seed % 2 ? mutateJson : mutateText;
      await goOn(
        await loadText(mutate(text, random), { from, path, files, limits }),
        stimuli,
        seed,
      );
    });
    expect(samples.length).toBeGreaterThan(3);
    expect(faults).toEqual([]);
  },
  TIMEOUT,
);

test(
  'mutated IR gives diagnostics, never a crash',
  async () => {
    const documents = await Promise.all(
      cases.map(async ({ model, options }) => JSON.stringify(await load(model, { options }))),
    );
    const small = documents.filter((text) => text.length < 25_000);
    const faults = await fuzz(async (random, seed) => {
      const mutate = seed % 5 === 0 ? mutateText : mutateJson;
      await goOn(
        await loadText(mutate(random.pick(small), random), { from: 'ir', limits }),
        [],
        seed,
      );
    });
    expect(faults).toEqual([]);
  },
  TIMEOUT,
);

test(
  'mutated stimuli give diagnostics, never a crash',
  async () => {
    const driven = cases.filter(
      ({ name, stimuli }) => stimuli?.length > 1 && /^(m|plantuml)\//.test(name),
    );
    const models = await Promise.all(driven.map(({ model, options }) => load(model, { options })));
    const faults = await fuzz(async (random) => {
      const index = random.below(driven.length);
      await run(models[index], {
        stimuli: mutateText(`${driven[index].stimuli.join('\n')}\n`, random),
        until: '50us',
        limits,
      });
    });
    expect(faults).toEqual([]);
  },
  TIMEOUT,
);
