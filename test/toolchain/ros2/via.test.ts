import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mhub, mhubCommand } from '../../support/command.js';
import { isolated, ISOLATION, modelPath, wheels } from './support.js';
import { workspace } from './systems.js';

const folder = workspace();
const env = {
  MHUB_ROS2: wheels,
  MHUB_CACHE: join(folder, 'cache'),
  TMPDIR: join(folder, 'temporary'),
};
const model = modelPath('values.m');

/** The processes whose command line names a temporary folder of these tests. */
function processes() {
  return readdirSync('/proc').filter((entry) => {
    try {
      return (
        /^\d+$/.test(entry) && readFileSync(`/proc/${entry}/cmdline`, 'utf8').includes(env.TMPDIR)
      );
    } catch {
      return false;
    }
  });
}

const leftFolders = () => readdirSync(env.TMPDIR).filter((name) => name.startsWith('mhub'));

beforeAll(() => mkdirSync(env.TMPDIR));

test('every shape of value crosses topics, and the trace is that of the simulator', () => {
  const stimuli = ['--send', 'ask("x")', '--send', '1s level = 3', '--send', '2s ask("")'];
  const words = [
    'run',
    model,
    '--trace',
    'jsonl',
    '--seed',
    '5',
    '--set',
    'GREETING=hi',
    ...stimuli,
  ];
  const expected = mhub(words);
  expect(expected.stdout).toContain('"actor":"Echo#3"');
  expect(isolated([...mhubCommand, ...words, '--via', 'ros2'], { env })).toEqual(expected);
  expect([processes(), leftFolders()]).toEqual([[], []]);
}, 900_000);

test('where no namespace can be made, its sockets are on loopback, and Ctrl-C leaves nothing behind', async () => {
  mkdirSync(join(folder, 'bin'));
  writeFileSync(join(folder, 'bin/unshare'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
  const endless = join(folder, 'values.m');
  writeFileSync(
    endless,
    readFileSync(model, 'utf8').replace(
      'do[open] ask(',
      'do[every(1ms)] tick { println("tick"); } $&',
    ),
  );
  const command = [
    'env',
    `PATH=${folder}/bin:${process.env.PATH}`,
    ...mhubCommand,
    'run',
    endless,
    '--via',
    'ros2',
  ];
  const [program, ...words] = [...ISOLATION, ...command];
  const child = spawn(program, words, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ending = once(child, 'close');
  await Promise.race([once(child.stdout, 'data'), ending]);
  child.stdout.resume();
  const running = processes();
  const sockets = readFileSync(`/proc/${child.pid}/net/udp`, 'utf8').trim().split('\n').slice(1);
  child.kill('SIGINT');

  expect(await ending).toEqual([130, null]);
  expect(running).toHaveLength(3);
  expect(new Set(sockets.map((row) => row.trim().split(/[\s:]+/)[1]))).toEqual(
    new Set(['0100007F']),
  );
  expect([processes(), leftFolders()]).toEqual([[], []]);
}, 900_000);

test.each([
  [{ MHUB_ROS2: folder, AMENT_PREFIX_PATH: '' }, [], 'install-toolchains.sh ros2'],
  [{ AMENT_PREFIX_PATH: '' }, ['--option', 'language=cpp'], 'rclcpp was not found'],
])('a missing toolchain is an error that says what to install', (more, options, advice) => {
  const { status, stderr } = isolated([...mhubCommand, 'run', model, '--via', 'ros2', ...options], {
    env: { ...env, ...more },
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(advice)]);
});
