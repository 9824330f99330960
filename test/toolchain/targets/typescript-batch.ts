// Type-checks many TypeScript projects in one run of the compiler, and runs them in one process.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFolder } from '@mhub/cli';
import { withoutTypes } from '../../../packages/cli/src/via/typescript.js';
import { repository } from '../../support/paths.js';
import type { Executor } from './differential.js';

const RUNNER = `
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { runProgram } from './src/runtime/program/program.js';
import { nodeTerminal } from './src/runtime/program/terminal.js';

for (const [name, jobFile] of JSON.parse(readFileSync('runs.json', 'utf8'))) {
  let output = '';
  try {
    const { model } = await import(\`./\${name}/src/model.js\`);
    const { hooks } = existsSync(\`\${name}/src/hooks.js\`) ? await import(\`./\${name}/src/hooks.js\`) : { hooks: {} };
    const write = (text) => ((output += text), true);
    await runProgram(model, hooks, ['--job', jobFile], { ...nodeTerminal, write, onInterrupt() {} });
  } catch (error) {
    output = error.stack;
  }
  writeFileSync(\`\${name}.out\`, output);
}
`;

const isRuntime = ({ path }) => path.startsWith('src/runtime/');

export function tsc(folder: string, ...words: string[]): string {
  const { stdout, stderr, status } = spawnSync(join(repository, 'node_modules/.bin/tsc'), words, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0 && !stdout.includes('error TS'))
    throw new Error(`tsc failed: ${stdout}${stderr}`);
  return stdout;
}

export const typescriptBatch: Executor = async (runs, folder) => {
  const withBoth = (files) =>
    files.flatMap((file) => (file.path.endsWith('.ts') ? [file, withoutTypes(file)] : file));
  writeFolder(
    folder,
    withBoth(runs[0].files.filter((file) => isRuntime(file) || !file.path.startsWith('src/'))),
  );
  for (const { name, files } of runs) {
    const own = files.filter((file) => file.path.startsWith('src/') && !isRuntime(file));
    const shared = (file) => ({
      ...file,
      text: file.text.replaceAll("from './runtime/", "from '../../src/runtime/"),
    });
    writeFolder(join(folder, name), withBoth(own.map(shared)));
  }
  const compilerOptions = { rootDir: '.', noEmit: true };
  writeFileSync(
    join(folder, 'all.json'),
    JSON.stringify({ extends: './tsconfig.json', compilerOptions, include: ['**/*.ts'] }),
  );
  const faults = tsc(folder, '-p', 'all.json')
    .split(/\n(?=\S)/)
    .filter(Boolean);

  writeFileSync(
    join(folder, 'runs.json'),
    JSON.stringify(runs.map(({ name, jobFile }) => [name, jobFile])),
  );
  writeFileSync(join(folder, 'run.js'), RUNNER);
  const { status, stderr } = spawnSync(process.execPath, ['run.js'], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 600_000,
  });
  if (status !== 0 || stderr) throw new Error(`The programs failed: ${stderr}`);
  return runs.map(({ name }) => {
    const own = faults.filter((fault) => fault.startsWith(`${name}/`) || !/^case\d+\//.test(fault));
    const output = readFileSync(join(folder, `${name}.out`), 'utf8');
    return own.length === 0 && output.startsWith('{')
      ? output
      : new Error(own.join('\n') || output);
  });
};
