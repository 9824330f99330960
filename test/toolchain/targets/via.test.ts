import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { mhub, mhubCommand } from '../../support/command.js';
import { scratch } from '../../support/paths.js';

const MODEL = join(__dirname, 'panel.m');
const ENDLESS =
  'def A class[actor] { do[every(1s)] tick { println("tick"); } }; main { var a = A(); }';
const WIDE = `def A class[actor] {
  var[state] counts: map{string, uint64};
  do[every(200d)] tick { counts = {"9": 18446744073709551615, "1": 2}; }
}; main { var a = A(); }`;

const cache = scratch();
let temporary, env;

beforeEach(() => {
  temporary = scratch();
  // Without optimising, the runtime builds in half the time.
  env = { ...process.env, TMPDIR: temporary, MHUB_CACHE: cache, CXXFLAGS: '-O0' };
});

afterEach(() =>
  expect(readdirSync(temporary).filter((name) => name.startsWith('mhub'))).toEqual([]),
);

function expectSame(target, words, input = '') {
  const simulated = mhub(['run', ...words], { env, input });
  expect(simulated.stdout).not.toBe('');
  expect(mhub(['run', ...words, '--via', target], { env, input })).toEqual(simulated);
}

const SCRIPT = [
  '--send',
  '1s insert coin(5)',
  '--send',
  'choose sink <- right',
  '--send',
  'fire',
  '--send',
  '3s quit',
];

test.each([['--trace', 'text'], ['--trace', 'csv'], ['--trace', 'none'], ['--final']])(
  'typescript prints what the simulator does with %s %s',
  (...words) =>
    expectSame('typescript', [
      MODEL,
      ...SCRIPT,
      '--set',
      'PERIOD=2s',
      '--send',
      '9s greet',
      ...words,
    ]),
);

test('cpp prints what the simulator does, and keeps its runtime for the next run', () => {
  expectSame('cpp', [MODEL, ...SCRIPT, '--set', 'PERIOD=2s', '--trace', 'none']);
  expectSame('cpp', ['--until', '500d', '--trace', 'jsonl'], WIDE);
  expect(readdirSync(cache)).toHaveLength(1);
});

test('a run-time error has its place, and the status 1', () => {
  const { status, stderr } = mhub(
    ['run', MODEL, '--send', '2s panel!crash', '--via', 'typescript'],
    { env },
  );
  expect(stderr).toMatch(
    /panel\.m:20:\d+: error run-divide-by-zero: At 2s, step 0, in panel!crash/,
  );
  expect(status).toBe(1);
});

test('a missing compiler is named with what to install, and the status 2', () => {
  const { status, stderr } = mhub(['run', MODEL, '--via', 'cpp'], {
    env: { ...env, CXX: join(cache, 'no-c++').replaceAll(' ', '_') },
  });
  expect(stderr).toContain('apt-get install g++');
  expect(status).toBe(2);
});

test('--externals is refused', () => {
  const { status, stderr } = mhub(['run', MODEL, '--via', 'cpp', '--externals', 'x.js'], { env });
  expect(stderr).toContain('mhub export cpp');
  expect(status).toBe(2);
});

describe.each(['typescript', 'cpp'])('an endless run through %s', (target) => {
  async function started() {
    const [program, ...first] = mhubCommand;
    const child = spawn(program, [...first, 'run', '--via', target, '--trace', 'jsonl'], { env });
    child.stdin.end(ENDLESS);
    await once(child.stdout, 'readable');
    return child;
  }

  test('ends at Ctrl-C, after a whole reaction', async () => {
    const child = await started();
    const closed = once(child, 'close');
    child.kill('SIGINT');
    const text = (await child.stdout.toArray()).join('');
    expect(await closed).toEqual([130, null]);
    expect(text).toMatch(/"out":"tick\\n"}\n$/);
  });

  test('ends quietly when its reader goes', async () => {
    const child = await started();
    const closed = once(child, 'close');
    child.stdout.destroy();
    expect((await child.stderr.toArray()).join('')).toBe('');
    expect(await closed).toEqual([0, null]);
  });
});
