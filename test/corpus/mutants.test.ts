// `equiv` can fail. Each witness is replayed, and each proof is tried with random stimuli, both in the simulator.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { info, load } from '@mhub/cli';
import { readCases } from '@mhub/cli/testing';
import { lower, Reporter } from '@mhub/core';
import { equiv, simulate } from '@mhub/engine';
import { Dice } from '../support/random-programs/dice.js';
import { repository, shared } from '../support/paths.js';
import { mutantsOf } from '../verify/mutations.js';
import { observations } from '../verify/support.js';

/** Models with finitely many states, so that each mutant is either told apart or proved equivalent. */
const FIXTURES = [
  'plantuml/components',
  'plantuml/fork-and-join',
  'plantuml/names',
  'plantuml/nesting',
  'plantuml/preprocessor',
  'plantuml/regions-and-history',
  'plantuml/submachine',
  'plantuml/without-events',
  'scxml/domains',
  'scxml/done',
  'scxml/history',
  'scxml/microstep',
  'scxml/queues',
  'uml/capsules',
  'uml/hierarchy',
  'uml/history',
  'uml/regions',
  'uml/submachines',
];
const CORPUS = ['uml/modelio/oven.xmi'];

const cases = new Map(readCases(join(repository, 'fixtures')).map((each) => [each.name, each]));
const models = [
  ...FIXTURES.map((name) => [name, cases.get(name).model, cases.get(name).options]),
  ...CORPUS.map((name) => [name, shared('corpus', name), {}]),
];
const verdicts = [];

function randomStimuli(events, dice) {
  const lines = Array.from(
    { length: events.length > 0 ? 150 : 0 },
    (_, at) => `${at * 700}ms ${JSON.stringify(dice.pick(events))}`,
  );
  return [...lines, 'until 2m'].join('\n');
}

function looksAlike(models, stimuli) {
  const [a, b] = models.map((model) => simulate(model, { stimuli }));
  expect(
    [...a.diagnostics, ...b.diagnostics].filter(({ code }) => code === 'run-stimulus'),
  ).toEqual([]);
  return isDeepStrictEqual(observations(a), observations(b));
}

test.each(models)('the mutants of %s', async (_, path, options) => {
  const model = await load(path, { options });
  const withArguments = model.classes
    .flatMap(({ chart }) => chart?.events ?? [])
    .filter(({ parameters }) => parameters.length > 0);
  const events = info(model).events.filter(
    (event) => !withArguments.some(({ name, sourceName }) => (sourceName ?? name) === event),
  );
  const original = lower(model, new Reporter());
  for (const { kind, place, make } of mutantsOf(model)) {
    const mutant = make();
    if (!mutant) continue;
    const changed = lower(mutant, new Reporter());
    const { verdict, stimuli } = equiv(original, changed, new Reporter());
    const alike = looksAlike(
      [original, changed],
      stimuli ?? randomStimuli(events, new Dice(verdicts.length)),
    );
    expect({ kind, place, verdict }).toEqual({
      kind,
      place,
      verdict: alike ? 'proved' : 'different',
    });
    verdicts.push({ kind, verdict });
  }
});

test('are at least 300, and some of each kind are told apart', () => {
  const toldApart = verdicts.filter(({ verdict }) => verdict === 'different');
  console.info(
    `${verdicts.length} mutants: ${toldApart.length} told apart, the others proved equivalent.`,
  );
  expect(toldApart.length).toBeGreaterThanOrEqual(300);
  expect(new Set(toldApart.map(({ kind }) => kind))).toEqual(
    new Set(['target', 'guard', 'delay', 'action order', 'dropped action', 'history']),
  );
});
