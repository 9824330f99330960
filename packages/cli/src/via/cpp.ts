import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputFile } from '@mhub/core';
import { cached } from './cache.js';
import type { Project, ViaTarget } from './target.js';
import { allEnded, runTool, type Tool } from './tools.js';

/** Characters of the model's code beyond which optimising it fully takes longer than most runs. */
const MOST_OPTIMISED = 100_000;
const FLAGS = ['-std=c++17', '-ffp-contract=off', '-fno-tree-slp-vectorize', '-pthread'];

const wordsOf = (text = ''): string[] => text.split(/\s+/).filter(Boolean);
const isRuntime = ({ path }: OutputFile): boolean => path.startsWith('runtime/');

/** Runs the compiler that `CXX` names. The flags of `CXXFLAGS` come after those given. */
export function runCompiler(
  flags: string[],
  { folder, interrupt }: Pick<Project, 'folder' | 'interrupt'>,
): Promise<string> {
  const [program = 'c++', ...first] = wordsOf(process.env.CXX);
  const advice = 'Install GCC or Clang (on Debian: apt-get install g++), or name one in CXX.';
  const compiler: Tool = { program, advice };
  const words = [...first, ...FLAGS, ...flags, ...wordsOf(process.env.CXXFLAGS)];
  return runTool(compiler, words, { folder, interrupt });
}

/** Compiles sources as one unit, which reads their headers only once. Gives the object file. */
async function compileTogether(
  name: string,
  files: readonly OutputFile[],
  flags: string[],
  project: Pick<Project, 'folder' | 'interrupt'>,
): Promise<string> {
  const sources = files.filter(({ path }) => path.endsWith('.cpp'));
  const includes = sources.map(({ path }) => `#include "${path}"\n`);
  writeFileSync(join(project.folder, `${name}.cpp`), includes.join(''));
  await runCompiler([...flags, '-I.', '-c', `${name}.cpp`, '-o', `${name}.o`], project);
  return join(project.folder, `${name}.o`);
}

/** The object file of the project's `runtime` folder, from the cache if it is there. */
export async function compileRuntime(
  project: Pick<Project, 'folder' | 'files' | 'interrupt'>,
  flags = ['-O2'],
): Promise<string> {
  const files = project.files.filter(isRuntime);
  const compiler = await runCompiler(['--version'], project);
  const { CXX = '', CXXFLAGS = '' } = process.env;
  const inputs = [compiler, process.arch, CXX, CXXFLAGS, ...FLAGS, ...flags];
  return cached('runtime.o', [...inputs, ...files.map(({ text }) => text)], () =>
    compileTogether('whole-runtime', files, flags, project),
  );
}

const target: ViaTarget = {
  async build(project) {
    const own = project.files.filter((file) => !isRuntime(file));
    const size = own.reduce((sum, { text }) => sum + text.length, 0);
    const objects = await allEnded([
      compileRuntime(project),
      compileTogether('whole-model', own, [size > MOST_OPTIMISED ? '-O1' : '-O2'], project),
    ]);
    await runCompiler([...objects, '-o', 'program'], project);
    return { program: join(project.folder, 'program') };
  },
};

export default target;
