import { readdirSync } from 'node:fs';
import { load, ModelError } from '@mhub/cli';
import { lower, Reporter } from '@mhub/core';
import { shared } from '../../support/paths.js';
import { finiteOf } from '../../verify/finite-walk.js';

const FOLDERS = ['uml', 'plantuml', 'scxml'];

/** Each file of the corpus that has a state machine, with its finite form unless that is refused. */
export async function corpusMachines() {
  const files: string[] = FOLDERS.flatMap((folder) =>
    readdirSync(shared('corpus', folder), { recursive: true, encoding: 'utf8' }).map(
      (file) => `${folder}/${file}`,
    ),
  );
  const machines = [];
  for (const name of files.filter((file) => /\.(\w*uml|xmi|xml|scxml|pu)$/.test(file)).sort()) {
    const model = await load(shared('corpus', name)).catch((error) => {
      if (!(error instanceof ModelError)) throw error;
    });
    if (!model?.classes.some(({ chart }) => chart)) continue;
    const lowered = lower(model, new Reporter());
    machines.push({ name, lowered, ...finiteOf(lowered) });
  }
  return machines;
}
