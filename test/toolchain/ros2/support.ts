import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '@mhub/cli';
import { jsonLine } from '@mhub/engine';
import { LOOPBACK_PROFILE } from '../../../packages/cli/src/via/ros2/confinement.js';
import { toolchains } from '../../support/paths.js';

export const wheels = join(toolchains, 'ros2');
export const python = join(wheels, 'bin/python');
export const modelPath = (name) => join(__dirname, 'models', name);

/** Starts a command in a network that has nothing but loopback. No test starts ROS 2 in another way. */
export const ISOLATION = [
  'unshare',
  ...(process.getuid() === 0 ? ['--net'] : ['--net', '--map-root-user']),
  'sh',
  '-c',
  'ip link set lo up && exec "$@"',
  'sh',
];

export function isolated(command, { env = {}, ...options } = {}) {
  const [program, ...words] = [...ISOLATION, ...command];
  const { status, stdout, stderr, error } = spawnSync(program, words, {
    encoding: 'utf8',
    timeout: 900_000,
    maxBuffer: 1 << 28,
    env: { ...process.env, ...env },
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** The standard output of a command that must succeed. */
export function outputOf(command, options = {}) {
  const { status, stdout, stderr } = isolated(command, options);
  if (status !== 0)
    throw new Error(`Status ${status}:\n${stdout.slice(-4000)}${stderr.slice(-4000)}`);
  return stdout;
}

/** For each actor, its reactions without the given members. */
export function byActor(lines, ...leftOut) {
  const actors = {};
  for (const line of lines) {
    const reaction = JSON.parse(line);
    for (const member of leftOut) delete reaction[member];
    (actors[reaction.actor] ??= []).push(reaction);
  }
  return actors;
}

export async function simulatedLines(model, settings = {}) {
  return (await run(model, settings)).trace.map(jsonLine);
}

/** For commands that use the wheels, and keep their files in this folder. */
export function wheelsEnvironment(folder) {
  writeFileSync(join(folder, 'loopback.xml'), LOOPBACK_PROFILE);
  return {
    PATH: `${wheels}/bin:${process.env.PATH}`,
    AMENT_PREFIX_PATH: wheels,
    CMAKE_PREFIX_PATH: wheels,
    ROS_LOG_DIR: join(folder, 'log'),
    OPENBLAS_NUM_THREADS: '1',
    // Without it, Fast DDS would share memory with processes outside the namespace.
    FASTDDS_DEFAULT_PROFILES_FILE: join(folder, 'loopback.xml'),
    ROS_AUTOMATIC_DISCOVERY_RANGE: 'SYSTEM_DEFAULT',
  };
}
