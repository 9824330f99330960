// Generated projects as their users meet them: built by their README, with hooks filled in.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, load, run, writeFolder } from '@mhub/cli';
import { jsonLine } from '@mhub/engine';
import { scratch } from '../../support/paths.js';
import { tsc } from './typescript-batch.js';

const MODEL = join(__dirname, 'panel.m');

const STIMULI = String.raw`
# A comment, and lines in no order.
3s panel!"insert coin"(50)
1s insert coin(0x10)   # for both panels
Panel#2!insert_coin(cents: -3)
2s panel.locked = true
locked = false
1m0.5s paint("light green", 2.5e3, 1m30s);
paint(wait: -0.5ms, colour: Colour.RED, shade: -Infinity)
4s
panel!order([Order(count: 2, dish: "tea \"é\" \u{1F600}\n"), (soup, 255)], {"a": 'b'}, sink)
order([], {}, null)
choose sink <- right
5s fire
6s fire
7s panel!greet
`;

function edit(path: string, from: string, to: string) {
  const text = readFileSync(path, 'utf8');
  expect(text).toContain(from);
  writeFileSync(path, text.replace(from, to));
}

const TARGETS = {
  cpp: {
    implement: (folder) =>
      edit(join(folder, 'src/hooks.cpp'), 'return Hooks::lookup(key);', 'return key.size();'),
    build(folder) {
      const flags = ['-DCMAKE_BUILD_TYPE=None', '-DCMAKE_CXX_FLAGS=-Werror'];
      execFileSync('cmake', ['-B', 'build', ...flags], { cwd: folder });
      execFileSync('cmake', ['--build', 'build', '--parallel', '2'], { cwd: folder });
      return [join(folder, 'build/panel')];
    },
  },
  typescript: {
    implement: (folder) =>
      edit(
        join(folder, 'src/hooks.ts'),
        '// lookup(key): bigint {}',
        'lookup: (key) => BigInt(key.length)',
      ),
    build(folder) {
      expect(tsc(folder)).toBe('');
      return [process.execPath, '--enable-source-maps', join(folder, 'dist/main.js')];
    },
  },
};

describe.each(Object.keys(TARGETS))('%s', (target) => {
  let model, folder, command;
  const start = (words, input = '') =>
    spawnSync(command[0], [...command.slice(1), ...words], {
      encoding: 'utf8',
      input,
      timeout: 60_000,
    });

  beforeAll(async () => {
    model = await load(MODEL);
    folder = scratch();
    writeFolder(folder, await generate(model, target));
    TARGETS[target].implement(folder);
    // A second export must leave the hook as it is now.
    writeFolder(folder, await generate(model, target));
    command = TARGETS[target].build(folder);
  }, 600_000);

  test('reads stimuli and settings as the simulator does, and calls the hooks', async () => {
    const set = { GREETING: 'good day', PERIOD: '40s' };
    const externals = { lookup: (key) => key.length };
    const { trace, final } = await run(model, { stimuli: STIMULI, until: '2m', set, externals });
    const settings = Object.entries(set).flatMap((pair) => ['--set', pair.join('=')]);
    const words = ['--input', '-', '--until', '2m', ...settings];
    const traced = start([...words, '--trace', 'jsonl'], STIMULI);
    expect(traced).toMatchObject({ status: 0, stderr: '', stdout: trace.map(jsonLine).join('') });
    expect(traced.stdout).toContain('good day 8');
    expect(start([...words, '--final'], STIMULI).stdout).toBe(jsonLine(final));
  });

  test.each([
    [['--send', 'jump'], 1, "--send:1:1: error run-stimulus: No actor has the event 'jump'."],
    [['--send', 'nobody!greet'], 1, "There is no actor 'nobody'."],
    [['--send', 'order([(tea, 256)], {}, null)'], 1, "'256' is not of the type uint8."],
    [['--send', 'paint(RED, 1, 5)'], 1, 'such as 2s'],
    [['--send', 'paint("RED'], 1, 'run-stimulus'],
    [['--send', `paint(${'['.repeat(50_000)}`], 1, 'nested too deep'],
    [['--send', '999999999999d greet'], 1, 'Time ends after 292 years.'],
    [
      ['--send', 'panel!crash'],
      1,
      'panel.m:20:22: error run-divide-by-zero: At 0s, step 1, in panel!crash',
    ],
    [['--set', 'SPEED=1'], 2, "no constant 'SPEED'"],
    [['--input', 'missing.txt'], 2, 'Cannot read missing.txt.'],
    [['--until'], 2, 'lacks its value'],
  ])('refuses case %#', (words, status, message) => {
    const result = start(words);
    expect(result.stderr).toContain(message);
    expect(result.status).toBe(status);
  });

  test('on the real clock, no reaction comes before its time', () => {
    const before = performance.now();
    const { stdout } = start([
      '--real-time',
      '--set',
      'PERIOD=200ms',
      '--until',
      '500ms',
      '--trace',
      'none',
    ]);
    expect(performance.now() - before).toBeGreaterThanOrEqual(500);
    expect(stdout).toBe('tick\n'.repeat(4));
  });

  test('on the real clock, it answers lines as they come', async () => {
    const child = spawn(command[0], [
      ...command.slice(1),
      '--real-time',
      '--input',
      '-',
      '--trace',
      'none',
    ]);
    child.stdin.write('panel!greet\n');
    expect(`${await once(child.stdout, 'data')}`).toBe('hello 5\n');
    child.stdin.write('jump\n');
    expect(`${await once(child.stderr, 'data')}`).toContain('<stdin>:2:1: warning run-stimulus');
    child.stdin.write('quit\n');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  if (target !== 'typescript') return;

  test('simulations in one application keep their own constants and hooks', () => {
    const application = `
      import { model, Panel } from './model.js';
      import { Simulation } from './runtime/index.js';
      export const heard: string[] = [];
      const simulations = ['a', 'bb'].map((greeting) => {
        const simulation = new Simulation(model, {
          hooks: { lookup: (key) => BigInt(key.length), beep: (self, times) => void (self.total += times) },
          onReaction: ({ out }) => void (out && heard.push(out.trim())),
        });
        simulation.set('GREETING', greeting);
        return simulation;
      });
      for (const time of ['1s', '2s']) {
        for (const simulation of simulations) {
          simulation.send(time + ' panel!greet');
          simulation.run(time);
        }
      }
      simulations[1].run('9s');
      simulations[1].send('panel!greet');
      heard.push(String(simulations[1].nextTime()));
      heard.push(String((simulations[0].actor('panel') as Panel).total));`;
    writeFileSync(join(folder, 'src/application.ts'), application);
    expect(tsc(folder)).toBe('');
    const script = "import('./dist/application.js').then(({ heard }) => console.log(heard.join()))";
    expect(execFileSync(process.execPath, ['-e', script], { cwd: folder, encoding: 'utf8' })).toBe(
      'a 1,bb 2,a 1,bb 2,9000000000,4\n',
    );
  });
});
