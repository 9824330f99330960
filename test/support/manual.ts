import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { mhubCommand } from './command.js';
import { repository, scratch } from './paths.js';

/** The files (a name in backticks, a colon, a fenced block) and console sessions of a page. */
export function readPage(page) {
  const text = readFileSync(join(repository, page), 'utf8');
  const files = [...text.matchAll(/^`([^`\n]+)`:\n\n```\w+\n(.*?)^```$/gms)].map(
    ([, path, body]) => [path, body],
  );
  const sessions = [...text.matchAll(/^```console\n\$ (.*?)\n(.*?)^```$/gms)].map(
    ([, command, output]) => ({ command, output }),
  );
  return { files: Object.fromEntries(files), sessions };
}

/** Runs a shell command in a project that has these files, the examples, our packages and `mhub`. */
export function runInProject(files, command) {
  const launcher = `#!/bin/sh\nexec ${mhubCommand.map((word) => `'${word}'`).join(' ')} "$@"\n`;
  const folder = scratch({ ...files, 'bin/mhub': launcher });
  chmodSync(join(folder, 'bin/mhub'), 0o755);
  for (const name of ['node_modules', 'examples'])
    symlinkSync(join(repository, name), join(folder, name));
  const env = { ...process.env, PATH: join(folder, 'bin') + delimiter + process.env.PATH };
  return spawnSync('sh', ['-c', command], { cwd: folder, env, encoding: 'utf8' });
}
