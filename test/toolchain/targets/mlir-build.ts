// Builds many generated programs with few processes, since starting LLVM's tools takes longer than
// most models do to compile.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFolder } from '../../../packages/cli/src/files/output.js';
import {
  LOWERING,
  runCCompiler,
  runLlvmTool,
  TO_OBJECT,
} from '../../../packages/cli/src/via/mlir.js';
import { outputOf, type Executor, type Run } from './differential.js';

const SPLIT = '// ----- next model';
const ENTRY_POINTS = /@(m_description|m_start|m_react)\(/g;

/** One program holds all the models, each with its entry points under names of its own. */
function selector(runs: Run[]): string {
  const declarations = runs.map(
    ({ name }) =>
      `const char *${name}_m_description(void); void ${name}_m_start(void); void ${name}_m_react(void *, long, long);`,
  );
  const rows = runs.map(({ name }) => `{${name}_m_description, ${name}_m_start, ${name}_m_react},`);
  return `#include <stdlib.h>
${declarations.join('\n')}
static const struct { const char *(*describe)(void); void (*start)(void); void (*react)(void *, long, long); }
  models[] = {${rows.join('\n')}}, *chosen;
const char *m_description(void) { return (chosen = &models[atoi(getenv("MODEL"))])->describe(); }
void m_start(void) { chosen->start(); }
void m_react(void *self, long handler, long payload) { chosen->react(self, handler, payload); }
`;
}

/** `level` is for the models, and `flags` are for the runtime. */
export function executor(level: string, flags: string[]): Executor {
  return async (runs, folder) => {
    const place = { folder };
    const modules = runs.map(({ name, files }) =>
      files[0].text.replace(ENTRY_POINTS, `@${name}_$1(`),
    );
    writeFolder(folder, runs[0].files);
    writeFileSync(join(folder, 'all.mlir'), modules.join(`${SPLIT}\n`));
    writeFileSync(join(folder, 'selector.c'), selector(runs));

    const split = [`--split-input-file=${SPLIT}`, `--output-split-marker=${SPLIT}`];
    await runLlvmTool(
      'mlir-opt',
      [...LOWERING, ...split, '--mlir-disable-threading', 'all.mlir', '-o', 'low.mlir'],
      place,
    );
    await runLlvmTool(
      'mlir-translate',
      ['--mlir-to-llvmir', ...split, 'low.mlir', '-o', 'all.ll'],
      place,
    );
    const parts = readFileSync(join(folder, 'all.ll'), 'utf8').split(SPLIT);
    const files = runs.map(({ name }) => `${name}.ll`);
    files.forEach((file, index) => writeFileSync(join(folder, file), parts[index]));
    await runLlvmTool('llvm-link', [...files, '-o', 'all.bc'], place);
    if (level !== '-O0') await runLlvmTool('opt', [level, 'all.bc', '-o', 'all.bc'], place);
    await runLlvmTool('llc', [level, ...TO_OBJECT, 'all.bc', '-o', 'all.o'], place);
    await runCCompiler(
      [...flags, 'runtime/runtime.c', 'selector.c', 'all.o', '-lm', '-o', 'program'],
      place,
    );

    const outputs = [];
    for (const [index, { jobFile }] of runs.entries()) {
      outputs.push(
        await outputOf('env', [`MODEL=${index}`, join(folder, 'program'), '--job', jobFile]),
      );
    }
    return outputs;
  };
}
