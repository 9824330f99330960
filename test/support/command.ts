import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { repository } from './paths.js';

/** The program and arguments that start mhub: the build, unless MHUB_COMMAND names another. */
export const mhubCommand = process.env.MHUB_COMMAND
  ? [process.env.MHUB_COMMAND]
  : [process.execPath, join(repository, 'dist/mhub.js')];

/** Runs the real command. `options` are those of spawnSync, such as `input` and `cwd`. */
export function mhub(args, options = {}) {
  const [program, ...first] = mhubCommand;
  const { status, stdout, stderr, error } = spawnSync(program, [...first, ...args], {
    encoding: 'utf8',
    cwd: repository,
    input: '',
    timeout: 170_000,
    maxBuffer: 1 << 28,
    ...options,
  });
  if (error && error.code !== 'EPIPE') throw error;
  return { status, stdout, stderr };
}
