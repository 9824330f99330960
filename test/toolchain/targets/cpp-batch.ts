// Builds many C++ projects as one program, so that headers and the runtime are compiled once.
import { symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { writeFolder } from '@mhub/cli';
import { compileRuntime, runCompiler } from '../../../packages/cli/src/via/cpp.js';
import { repository } from '../../support/paths.js';
import { outputOf, type Executor, type Run } from './differential.js';

process.env.MHUB_CACHE ??= join(repository, '.cache/mhub');

export const STRICT = ['-Wall', '-Wextra', '-Wpedantic', '-Werror'];
export const SANITIZED = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];

/** Larger units save little more time, and take much more memory. */
const MODELS_IN_UNIT = 20;

const isOwnSource = ({ path }) =>
  path.startsWith('src/') && path.endsWith('.cpp') && path !== 'src/main.cpp';

function dispatcher(runs: Run[]): string {
  return `#include <cstdlib>
#include "runtime/simulation/command_line.hpp"
${runs.map(({ name }) => `namespace ${name}_model { extern const m::Model model; }`).join('\n')}
const m::Model* models[] = {${runs.map(({ name }) => `&${name}_model::model`).join(', ')}};
int main(int count, char** words) { return m::runProgram(*models[std::atoi(words[1])], count - 1, words + 1); }
`;
}

async function inParallel(tasks: (() => Promise<unknown>)[]) {
  const results = [];
  let next = 0;
  const worker = async () => {
    for (let index = next++; index < tasks.length; index = next++)
      results[index] = await tasks[index]();
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, worker));
  return results;
}

export function cppBatch(flags: string[]): Executor {
  return async (runs, folder) => {
    const all = ['-O0', ...STRICT, ...flags];
    const runtime = runs[0].files.filter(({ path }) => path.startsWith('runtime/'));
    writeFolder(folder, runtime);
    for (const { name, files } of runs) {
      writeFolder(
        join(folder, name),
        files.filter(({ path }) => path.startsWith('src/')),
      );
      symlinkSync('../runtime', join(folder, name, 'runtime'));
    }
    const failures = new Map<Run, Error>();
    /** A unit that does not compile is halved, until the fault lies with one model. */
    const compile = async (group: Run[]): Promise<string[]> => {
      const unit = `${group[0].name}-${group.length}`;
      const sources = group.flatMap(({ name, files }) =>
        files.filter(isOwnSource).map(({ path }) => `${name}/${path}`),
      );
      writeFileSync(
        join(folder, `${unit}.cpp`),
        sources.map((path) => `#include "${path}"\n`).join(''),
      );
      const error = await runCompiler([...all, '-c', `${unit}.cpp`], { folder }).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (!error) return [`${unit}.o`];
      if (group.length === 1) return (failures.set(group[0], error), []);
      const half = group.length >> 1;
      return [...(await compile(group.slice(0, half))), ...(await compile(group.slice(half)))];
    };
    const groups = Array.from({ length: Math.ceil(runs.length / MODELS_IN_UNIT) }, (_, index) =>
      runs.slice(index * MODELS_IN_UNIT, (index + 1) * MODELS_IN_UNIT),
    );
    const objects = await inParallel([
      () => compileRuntime({ folder, files: runtime }, all),
      ...groups.map((group) => () => compile(group)),
    ]);

    const built = runs.filter((run) => !failures.has(run));
    if (built.length > 0) {
      writeFileSync(join(folder, 'main.cpp'), dispatcher(built));
      await runCompiler([...all, 'main.cpp', ...objects.flat(), '-o', 'program'], { folder });
    }
    return inParallel(
      runs.map(
        (run) => async () =>
          failures.get(run) ??
          outputOf(join(folder, 'program'), [`${built.indexOf(run)}`, '--job', run.jobFile]),
      ),
    );
  };
}
