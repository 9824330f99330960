// Builds after `npm ci`, and when npm installs the repository from git. A global install from git
// comes without the development packages, so it fetches them first.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (!existsSync('node_modules/esbuild'))
  run('npm ci --global=false --prefix . --ignore-scripts --include=dev');
run('npm run --silent build');
