import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { repository, scratch } from '../../support/paths.js';

/** Runs a program without the settings that `npm run` hands down, and gives what it printed. */
export function sh(cwd, program, args, env = {}) {
  const own = Object.entries(process.env).filter(
    ([key]) => !/^npm_(package|lifecycle|config_(local_prefix|prefix))/.test(key),
  );
  return execFileSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...Object.fromEntries(own), ...env },
  });
}

export function commitAll(folder, message) {
  sh(folder, 'git', ['add', '--all']);
  sh(folder, 'git', ['commit', '--quiet', '--message', message]);
}

/** A new git repository with the files of this one. It can be tagged and changed freely. */
export function copyOfRepository({ withModules }) {
  const folder = join(scratch(), 'mhub');
  const files = sh(repository, 'git', [
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]).split('\0');
  for (const path of files.filter((file) => file && existsSync(join(repository, file)))) {
    cpSync(join(repository, path), join(folder, path));
  }
  sh(folder, 'git', ['init', '--quiet', '--initial-branch', 'main']);
  sh(folder, 'git', ['config', 'user.name', 'test']);
  sh(folder, 'git', ['config', 'user.email', 'test@example.invalid']);
  commitAll(folder, 'Copy');
  if (withModules) sh(folder, 'cp', ['-a', join(repository, 'node_modules'), '.']);
  return folder;
}
