import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { mhub, mhubCommand } from '../support/command.js';
import { scratch } from '../support/paths.js';

const FILES = {
  'counter.m': `
    const STEP: int = 1;
    external function scale(n: int): int;
    def Counter class[actor] {
      var[state] n: int;
      do[every(1s)] tick { n += STEP; }
      do[open] show { println(scale(n)); }
      do[open] fail { assert(n < 0); }
    }
    main { Counter counter(); }`,
  'stimuli.txt': '\ufeff# at two\r\n2500ms show\r\n',
  'scale.cjs': 'module.exports = { scale: (n) => n * 10 };',
};

function start(args, cwd) {
  const [program, ...first] = mhubCommand;
  const child = spawn(program, [...first, 'run', 'counter.m', ...args], { cwd, timeout: 60_000 });
  const errors = [];
  child.stderr.on('data', (chunk) => errors.push(chunk));
  return { child, ended: once(child, 'close').then(([status]) => [status, errors.join('')]) };
}

test('takes stimuli, constants and external functions, and the ending of -o picks the trace', () => {
  const cwd = scratch(FILES);
  const options = '--input stimuli.txt --send show --set STEP=2 --externals scale.cjs --until 3s';
  const args = ['run', 'counter.m', ...options.split(' ')];
  expect(mhub([...args, '--trace', 'none'], { cwd })).toEqual({
    status: 0,
    stdout: '40\n40\n',
    stderr: '',
  });
  expect(mhub([...args, '-o', 'out/n.csv'], { cwd }).stdout).toBe('');
  expect(readFileSync(join(cwd, 'out/n.csv'), 'utf8')).toMatch(/\n3000000000,0,counter,tick,6\n$/);
  expect(mhub([...args, '--final'], { cwd }).stdout).toBe(
    '{"t":3000000000,"reactions":5,"actors":{"counter":{"states":[],"vars":{"n":6}}}}\n',
  );
});

test('errors show their line, in the stimuli or in the model', () => {
  const cwd = scratch(FILES);
  const misspelt = mhub(['run', 'counter.m', '--send', 'show', '--send', '1s shwo'], { cwd });
  expect(misspelt).toMatchObject({ status: 1, stdout: '' });
  expect(misspelt.stderr).toMatch(/^--send:2:4: error run-stimulus: .* 'show'\?\n +1s shwo\n/);

  const failed = mhub(['run', 'counter.m', '--send', '2s fail', '--trace', 'jsonl'], { cwd });
  expect(failed.status).toBe(1);
  expect(failed.stdout).toMatch(/"event":"fail","from":"user"}\n$/);
  expect(failed.stderr).toMatch(/^counter.m:8:\d+: error run-assertion: At 2s, step 0, in counter/);
});

test('a closed pipe ends an endless run quietly', async () => {
  const { child, ended } = start([], scratch(FILES));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toEqual([0, '']);
});

test('Ctrl-C leaves a whole trace file', async () => {
  const cwd = scratch(FILES);
  const { child, ended } = start(['-o', 'trace.jsonl'], cwd);
  const isWritten = (name) => name.endsWith('.part') && statSync(join(cwd, name)).size > 0;
  while (child.exitCode === null && !readdirSync(cwd).some(isWritten)) await sleep(10);
  child.kill('SIGINT');
  expect(await ended).toEqual([130, '']);
  const lines = readFileSync(join(cwd, 'trace.jsonl'), 'utf8').split('\n');
  expect(lines.pop()).toBe('');
  expect(JSON.parse(lines.at(-1)).set).toEqual({ n: lines.length - 1 });
  expect(readdirSync(cwd).filter((name) => name.endsWith('.part'))).toEqual([]);
});
