import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { generate, loadText, verify } from '@mhub/cli';
import { mhub } from '../../support/command.js';
import { scratch } from '../../support/paths.js';
import { expectKnownVerdict, KNOWN, loadKnown } from '../../verify/known.js';
import { AWKWARD_NAMES, DEEP_BRANCHES, largeChart } from './models.js';

const spin = async (text, settings = {}) =>
  verify(await loadText(text, { path: 'model.m' }), { engine: 'spin', seconds: 150, ...settings });

test.each(KNOWN)('$model, $verdict', (known) => expectKnownVerdict(known, 'spin'));

test.each([
  ['lock-server.m', 0],
  ['test-then-set.m', 1],
])(
  'the export of %s gives %d errors with the commands in its first lines',
  async (name, errors) => {
    const [{ path, text }] = await generate(await loadKnown(name), 'promela');
    const commands = /Check it with: (.*)/.exec(text)[1].replace('-O2', '-w');
    const { stdout } = spawnSync(commands, {
      shell: true,
      cwd: scratch({ [path]: text }),
      encoding: 'utf8',
    });
    expect(stdout).toContain(`errors: ${errors}`);
  },
);

describe('a bound that is passed gives no verdict', () => {
  const actor = (members) => `def A class[actor] {\n${members}\n};\nmain { var a = A(); }`;

  test.each([
    [
      'a queue',
      'do[every(1s)] send { self!far with(after: 1h); }\ndo[private] far {}',
      /messages wait for a/,
    ],
    [
      'a list',
      'var l: list{int};\ndo[every(1s)] grow { add(l, 1); assert(l[0] == 1); }',
      /collection needs more/,
    ],
    [
      'an integer',
      'var n: int = 1;\ndo[every(1s)] grow { if (n < 5000000000) n *= 2; assert(n > 0); }',
      /leaves the range/,
    ],
    [
      'a recursion',
      'var n: int;\nfunction f(k: int): int { return k == 0 ? 0 : f(k - 1); }\ndo initialize { n = 20; assert(f(n) == 0); }',
      /calls itself/,
    ],
  ])('%s', async (_, members, cause) => {
    const { verdict, findings } = await spin(actor(members));
    expect(verdict).toBe('unknown');
    expect(findings).toMatchObject([
      { code: 'checker-bound', message: expect.stringMatching(cause) },
    ]);
  });

  test('unless more room removes it', async () => {
    const text = actor(
      'var l: list{int};\ndo[every(1s)] grow { if (length(l) < 9) add(l, 1); assert(l[0] == 1); }',
    );
    expect((await spin(text)).verdict).toBe('holds');
  });
});

test('--set reaches the model, and the replay', async () => {
  const text = `const MOST: int = 2; const STRICT: bool = false;
    def A class[actor] { var[state] n: int; do up { if (n < MOST) n++; assert(!STRICT || n < 3); } };
    main { var a = A(); }`;
  const { findings } = await spin(text, { set: { MOST: '3', STRICT: 'true' } });
  expect(findings).toMatchObject([
    {
      code: 'run-assertion',
      counterexample: { stimuli: expect.stringMatching(/^(.*a!up\n){3}until/) },
    },
  ]);
});

test('names that mean something to Spin, C or the preprocessor', async () => {
  const { requirements } = await spin(AWKWARD_NAMES);
  expect(requirements.map(({ verdict }) => verdict)).toEqual(['violated', 'holds']);
});

test('branches that are nested deeply', async () => {
  expect((await spin(DEEP_BRANCHES)).verdict).toBe('holds');
});

test('a reaction too long for one d_step', async () => {
  const model = await loadText(largeChart(120), { path: 'large.puml' });
  const [{ text }] = await generate(model, 'promela');
  expect(text).toContain('goto sub_');
  const { requirements } = await verify(model, {
    engine: 'spin',
    seconds: 150,
    reachable: ['in(S119) && laps == 1'],
  });
  expect(requirements.map(({ verdict }) => verdict)).toEqual(['holds', 'holds']);
});

test('it leaves no file behind', () => {
  const folder = scratch();
  const { status } = mhub(['verify', 'test/verify/verdicts/oven.puml', '--engine', 'spin'], {
    env: { ...process.env, TMPDIR: folder },
  });
  expect([status, readdirSync(folder).filter((name) => name.startsWith('mhub-verify'))]).toEqual([
    1,
    [],
  ]);
});
