// MHUB_SEED and MHUB_RUNS give other and longer runs.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lower, Reporter } from '@mhub/core';
import { Simulation } from '@mhub/engine';
import { formatSource, printModel } from '@mhub/syntax';
import fc from 'fast-check';
import { repository } from '../support/paths.js';
import { load } from './support.js';

const sources = ['examples', 'fixtures/m', 'packages/syntax/test'].flatMap((folder) =>
  readdirSync(join(repository, folder), { recursive: true })
    .filter((path) => path.endsWith('.m'))
    .sort()
    .map((path) => readFileSync(join(repository, folder, path), 'utf8')),
);
const files = { 'shapes.m': readFileSync(join(repository, 'fixtures/m/modules/shapes.m'), 'utf8') };
const limits = { loop: 1000, rounds: 100, queue: 1000, actors: 100, elements: 10_000, calls: 50 };

const STRAY = [
  ...'{ } ( ) [ ] ; , : :: . ! ? = " \' ` ${ /* // {= =} @ # \\ \n é 😀 0x 1e 99999999999999999999 -'.split(
    ' ',
  ),
  ...'def class do if else cases case var const main self null any as __proto__ constructor'.split(
    ' ',
  ),
];

const EDITS = {
  drop: (pieces, at) => pieces.toSpliced(at, 1),
  double: (pieces, at) => pieces.toSpliced(at, 0, pieces[at]),
  cut: (pieces, at) => pieces.slice(0, at + 1),
  insert: (pieces, at, other) => pieces.toSpliced(at, 0, STRAY[other % STRAY.length]),
  replace: (pieces, at, other) => pieces.with(at, pieces[other % pieces.length]),
  // A word for a word keeps most programs parsing, so that the damage reaches the checker.
  reword(pieces, at, other) {
    const words = pieces.flatMap((piece, index) => (/^\w/.test(piece) ? [index] : []));
    return words.length
      ? pieces.with(words[at % words.length], pieces[words[other % words.length]])
      : pieces;
  },
};

const anywhere = fc.noBias(fc.nat());
const anyEdit = fc.tuple(
  fc.constantFrom(...Object.keys(EDITS), 'reword', 'reword', 'reword'),
  anywhere,
  anywhere,
);
const damaged = fc
  .tuple(fc.constantFrom(...sources), fc.array(anyEdit, { minLength: 1, maxLength: 2 }))
  .map(([source, edits]) =>
    edits
      .reduce(
        (pieces, [edit, at, other]) => EDITS[edit](pieces, at % pieces.length, other),
        source.match(/(?:\w+|[^])\s*/gu),
      )
      .join(''),
  );

/** Damage can make a model that rightly runs for ever. */
function runBriefly(model) {
  const reporter = new Reporter();
  const simulation = new Simulation(lower(model, reporter), reporter, {
    limits,
    until: 2n * 10n ** 9n,
  });
  const reactions = simulation[Symbol.iterator]();
  for (let count = 0; count < 50; count++) reactions.next();
}

test('damaged source gives diagnostics with a place, or a model that exports and runs', () => {
  const outcomes = { syntax: 0, check: 0, accepted: 0 };
  const property = fc.property(damaged, (text) => {
    const { model, errors } = load(text, files);
    expect(model === undefined).toBe(errors.length > 0);
    for (const { file, line, column } of errors) {
      expect(line).toBeLessThanOrEqual((files[file] ?? text).split('\n').length);
      expect(column).toBeGreaterThan(0);
    }
    outcomes[model ? 'accepted' : errors[0].code.startsWith('m-') ? 'syntax' : 'check']++;

    const formatted = formatSource({ path: 'model.m', text }, new Reporter());
    if (!model) return;
    const exported = printModel(model);
    expect(printModel(load(formatted, files).model)).toBe(exported);
    expect(printModel(load(exported).model)).toBe(exported);
    runBriefly(model);
  });
  fc.assert(property, {
    seed: Number(process.env.MHUB_SEED ?? 1),
    numRuns: Number(process.env.MHUB_RUNS ?? 600),
    endOnFailure: true,
  });
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(15);
});
