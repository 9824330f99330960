// The test suite of the Lingua Franca project. MHUB_LF_TESTS is the `test` folder of a checkout.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { load, loadText, run } from '@mhub/cli';
import { DEFAULT_LIMITS } from '@mhub/core';
import { parseFile } from '../../packages/adapters/lf/src/syntax/parse.js';

const root = process.env.MHUB_LF_TESTS;
const withSuite = root ? describe : describe.skip;
if (!root) console.warn('Skipped: set MHUB_LF_TESTS to the test folder of lf-lang/lingua-franca.');

const LONG = 600_000;
const RUN = { until: '20s', limits: { loop: 1_000_000 } };

/** Reactions that their tests never trigger, by a reading of those tests. */
const NEVER_TRIGGERED = new Set([
  'ImportedType: Imported reaction_0',
  'ImportedType: ImportedAgain reaction_0',
  'ModalCycleBreaker: Modal reaction_0',
  'ModalNestedReactions: CounterCycle reaction_2',
  'ModalNestedReactions: ModalNestedReactions reaction_2',
  'ModalStartupShutdown: Modal reaction_11',
  'ModalStartupShutdown: Modal reaction_12',
  'ModalStartupShutdown: Modal reaction_13',
  'ModalStateReset: Modal reaction_1',
  'MultiportToBank: Source reaction_1',
  'ReactionNaming: R B',
  'TriggerDownstreamOnlyIfPresent: Destination reaction_1',
  'TriggerIssue2: ForwardFailure reaction_0',
  'TriggerIssue2: TriggerIssue2 reaction_1',
]);

function programsIn(folder, recursive = false) {
  return readdirSync(join(root, folder), { recursive })
    .filter((name) => name.endsWith('.lf'))
    .map((name) => join(root, folder, name));
}

const parse = (path) => parseFile({ path, text: readFileSync(path, 'utf8') }, DEFAULT_LIMITS);
const errorOf = ({ diagnostics }) => diagnostics.find(({ severity }) => severity === 'error');

/** Undefined for a program that loads with a warning. */
async function loadFully(path) {
  let warned = false;
  const model = await load(path, {
    onDiagnostic: ({ severity }) => (warned ||= severity === 'warning'),
  });
  return warned ? undefined : model;
}

/** What the text alone says must run: the reactions of top-level reactors to startup and shutdown. */
function mustRun(path) {
  const { reactors } = parse(path);
  const main = reactors.find(({ role }) => role);
  const children = main.instantiations
    .filter(({ mode }) => !mode)
    .flatMap(({ name, width, reactor }) => {
      const definition = reactors.find((it) => it.name === reactor.name);
      return definition ? [[width ? `${name}[0]` : name, definition]] : [];
    });
  return [[main.name, main], ...children]
    .filter(([, { bases }]) => bases.length === 0)
    .flatMap(([actor, { reactions }]) =>
      reactions.flatMap(({ triggers, mode, name }, index) =>
        !mode && triggers.some((it) => /^(startup|shutdown)$/.test(it.name))
          ? [`${actor as string} ${name ?? `reaction_${index}`}`]
          : [],
      ),
    );
}

withSuite('the LF test suite', () => {
  test.each(['C', 'Python', 'TypeScript', 'Cpp'])('every %s file parses', (target) => {
    const paths = programsIn(`${target}/src`, true);
    expect(paths.length).toBeGreaterThan(100);
    for (const path of paths) expect(parse(path).reactors.length).toBeGreaterThan(0);
  });

  test.each([
    ['C/src', 115],
    ['C/src/multiport', 51],
    ['C/src/modal_models', 20],
    ['Python/src', 99],
    ['Python/src/multiport', 35],
    ['Python/src/modal_models', 16],
    ['TypeScript/src', 43],
    ['TypeScript/src/multiport', 38],
  ])(
    'in %s all that load without a warning pass, and those are at least %i',
    async (folder, least) => {
      const wrong = [];
      const idle = [];
      let [passed, reactions] = [0, 0];
      for (const path of programsIn(folder)) {
        const model = await loadFully(path);
        if (!model) continue;
        const result = await run(model, { ...RUN, seed: passed });
        const ran = new Set(result.trace.map(({ actor, event }) => `${actor} ${event}`));
        const missing = mustRun(path).filter((reaction) => !ran.has(reaction));
        const fault =
          errorOf(result)?.message ?? (missing.length > 0 && `${missing.join()} did not run`);
        if (fault) wrong.push(`${basename(path)}: ${fault}`);
        else passed++;

        const events = new Set(
          result.trace.map(({ actor, event }) => `${classOf(model, actor)} ${event}`),
        );
        const all = new Set<string>(
          model.classes.flatMap((it) =>
            it.handlers
              .filter(({ access }) => access === 'private')
              .map((handler) => `${nameOf(it)} ${nameOf(handler)}`),
          ),
        );
        reactions += all.size;
        idle.push(
          ...[...all]
            .filter((it) => !events.has(it))
            .map((it) => `${basename(path, '.lf')}: ${it}`),
        );
      }
      if (process.env.MHUB_VERBOSE) console.log(folder, { passed, reactions, idle });
      expect(wrong).toEqual([]);
      expect(passed).toBeGreaterThanOrEqual(least);
      expect(idle.filter((it) => !NEVER_TRIGGERED.has(it))).toEqual([]);
    },
    LONG,
  );

  test.each(['C', 'Python', 'TypeScript'])(
    'the checks of %s tests fail when an expected constant is changed',
    async (target) => {
      const check = /(\bif\b[^\n|&]*!==? ?)(\d+)(\)? ?[{:]\n(?:.*\n)?.*(?:exit|ErrorStop))/;
      const survivors = [];
      let changed = 0;
      for (const path of programsIn(`${target}/src`)) {
        const text = readFileSync(path, 'utf8');
        if (!check.test(text) || /^import|#include "/m.test(text)) continue;
        const mutant = text.replace(
          check,
          (_, before, number, after) => `${before}${Number(number) + 1}${after}`,
        );
        let warned = false;
        const model = await loadText(mutant, {
          path: basename(path),
          onDiagnostic: () => (warned = true),
        });
        if (warned) continue;
        changed++;
        if (errorOf(await run(model, RUN))?.code !== 'run-assertion')
          survivors.push(basename(path));
      }
      if (process.env.MHUB_VERBOSE) console.log(target, { changed });
      expect(changed).toBeGreaterThanOrEqual(8);
      expect(survivors).toEqual([]);
    },
    LONG,
  );
});

const nameOf = ({ name, sourceName }) => sourceName ?? name;

function classOf(model, actor) {
  const { type } = model.main.find((variable) => nameOf(variable) === actor);
  return nameOf(model.classes.find(({ name }) => name === type.class));
}
