// Compiles all packages in one run of tsc, and gives each its dist/ of JavaScript and types.
import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { workspaces } from './workspaces.js';

const STAGE = '.cache/build';

rmSync(STAGE, { recursive: true, force: true });
const emit = [
  '--noEmit',
  'false',
  '--noCheck',
  '--declaration',
  '--rootDir',
  '.',
  '--outDir',
  STAGE,
];
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', '.', ...emit], {
  stdio: 'inherit',
});
for (const { folder } of workspaces) {
  rmSync(`${folder}/dist`, { recursive: true, force: true });
  renameSync(`${STAGE}/${folder}/src`, `${folder}/dist`);
}
