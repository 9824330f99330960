import { join } from 'node:path';
import { cached } from './cache.js';
import type { Project, ViaTarget } from './target.js';
import { allEnded, runTool } from './tools.js';

type Place = Pick<Project, 'folder' | 'interrupt'>;

/** Characters of MLIR beyond which optimising takes longer than most runs. */
const MOST_OPTIMISED = 2_000_000;
const C_FLAGS = ['-std=c11', '-ffp-contract=off', '-pthread', '-O2', '-fno-tree-slp-vectorize'];
// The general --convert-to-llvm looks each callee up by a linear search.
export const LOWERING = [
  '--convert-scf-to-cf',
  '--convert-func-to-llvm',
  '--convert-arith-to-llvm',
  '--reconcile-unrealized-casts',
];
export const TO_OBJECT = ['--relocation-model=pic', '--filetype=obj'];

const wordsOf = (text = ''): string[] => text.split(/\s+/).filter(Boolean);

export function runLlvmTool(name: string, words: string[], place: Place): Promise<string> {
  const program = `${name}${process.env.LLVM_SUFFIX ?? '-19'}`;
  const advice =
    'Install MLIR and LLVM 19 (on Debian: apt-get install mlir-19-tools llvm-19), or give the ending of their names in LLVM_SUFFIX.';
  return runTool({ program, advice }, words, place);
}

/** Runs the compiler that `CC` names. The flags of `CFLAGS` come last. */
export function runCCompiler(words: string[], place: Place): Promise<string> {
  const [program = 'cc', ...first] = wordsOf(process.env.CC);
  const advice = 'Install GCC or Clang (on Debian: apt-get install gcc), or name one in CC.';
  const all = [...first, ...C_FLAGS, ...words, ...wordsOf(process.env.CFLAGS)];
  return runTool({ program, advice }, all, place);
}

/** The object file of the project's runtime, from the cache if it is there. */
export async function compileRuntime(project: Place & Pick<Project, 'files'>): Promise<string> {
  const sources = project.files.filter(({ path }) => path.startsWith('runtime/'));
  const { CC = '', CFLAGS = '' } = process.env;
  const inputs = [await runCCompiler(['--version'], project), process.arch, CC, CFLAGS, ...C_FLAGS];
  return cached('mlir-runtime.o', [...inputs, ...sources.map(({ text }) => text)], async () => {
    await runCCompiler(['-c', 'runtime/runtime.c', '-o', 'runtime.o'], project);
    return join(project.folder, 'runtime.o');
  });
}

async function compileModel(project: Project): Promise<string> {
  const { text } = project.files.find(({ path }) => path === 'model.mlir')!;
  const level = text.length > MOST_OPTIMISED ? '-O0' : '-O2';
  await runLlvmTool('mlir-opt', [...LOWERING, 'model.mlir', '-o', 'lowered.mlir'], project);
  await runLlvmTool(
    'mlir-translate',
    ['--mlir-to-llvmir', 'lowered.mlir', '-o', 'model.ll'],
    project,
  );
  await runLlvmTool('opt', [level, 'model.ll', '-o', 'model.bc'], project);
  await runLlvmTool('llc', [level, ...TO_OBJECT, 'model.bc', '-o', 'model.o'], project);
  return 'model.o';
}

const target: ViaTarget = {
  async build(project) {
    const objects = await allEnded([compileModel(project), compileRuntime(project)]);
    await runCCompiler([...objects, '-lm', '-o', 'program'], project);
    return { program: join(project.folder, 'program') };
  },
};

export default target;
