// What every executable target is tried on.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '@mhub/cli';
import { loadCase, readCases } from '@mhub/cli/testing';
import { check, parseTimespan, Reporter } from '@mhub/core';
import { configurations, DEPARTURES, scxmlCases } from '../../corpus/scxml-cases.js';
import { repository } from '../../support/paths.js';
import { randomProgram } from '../../support/random-programs.js';
import type { Trial } from './differential.js';

export { corpusTrials } from './corpus-trials.js';

/** Every conformance case of every source. */
export function fixtureTrials(): Trial[] {
  return readCases(join(repository, 'fixtures')).map((each) => ({
    name: each.name,
    load: () => loadCase(each),
    stimuli: each.stimuli,
    until: each.until === undefined ? undefined : parseTimespan(each.until),
    seed: each.seed,
    set: each.set,
    // The same error, long before a trace of a million rounds.
    limits: each.expect.error === 'run-time-stopped' ? { rounds: 2000 } : {},
  }));
}

/** Every other one runs with a seed, so that its ties are drawn. */
export function randomTrials(count = 100, first = 1): Trial[] {
  return Array.from({ length: count }, (_, index) => first + index).map((seed) => ({
    name: `random program ${seed}`,
    load: async () => check(randomProgram(seed), new Reporter())!,
    seed: seed % 2 === 0 ? seed : undefined,
  }));
}

/** Models written to trip a generator of code: keywords, hostile text, aliasing, order. */
export function hardTrials(): Trial[] {
  const folder = join(__dirname, 'models');
  return readdirSync(folder).map((file) => ({
    name: file,
    load: () => load(join(folder, file)),
    seed: 7,
  }));
}

/** The SCXML corpus, checked against its own expectations too. */
export function scxmlTrials(): Trial[] {
  const followed = scxmlCases().filter(({ name }) => !DEPARTURES.has(name));
  return followed.map(({ name, path, stimuli, times, expected }) => ({
    name,
    load: () => load(path),
    stimuli,
    check: ({ model, trace }) => expect(configurations(model, trace, times)).toEqual(expected),
  }));
}
