// Builds a generated package with CMake, as colcon would.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { cached } from '../cache.js';
import type { Project } from '../target.js';
import { runTool } from '../tools.js';
import type { Toolchain } from './toolchain.js';

type Folder = Pick<Project, 'folder' | 'files' | 'interrupt'>;

const CMAKE = {
  program: 'cmake',
  advice: 'Install CMake (on Debian: apt-get install cmake g++ python3-dev).',
};
const TAR = { program: 'tar', advice: 'Install tar.' };
const NINJA = { program: 'ninja', advice: '' };

/** Gives the folder into which it is installed. Its Python packages are in `python` there. */
export async function buildPackage(
  name: string,
  project: Folder,
  toolchain: Toolchain,
): Promise<string> {
  const options = { ...project, environment: toolchain.environment };
  const prefix = join(project.folder, 'install', name);
  const generator = await runTool(NINJA, ['--version'], project).then(
    () => ['-GNinja'],
    () => [],
  );
  const settings = [
    `-DCMAKE_INSTALL_PREFIX=${prefix}`,
    '-DPYTHON_INSTALL_DIR=python',
    '-DBUILD_TESTING=OFF',
  ];
  await runTool(CMAKE, ['-S.', '-Bbuild', ...generator, ...settings], options);
  await runTool(
    CMAKE,
    ['--build', 'build', '--target', 'install', '--parallel', `${availableParallelism()}`],
    options,
  );
  return prefix;
}

/** For Python nodes, which run from their sources. The message types come from the cache if they are there. */
export async function buildMessages(
  name: string,
  project: Folder,
  toolchain: Toolchain,
): Promise<string> {
  const { folder, files } = project;
  const messages = files
    .filter(({ path }) => path.endsWith('.msg'))
    .flatMap(({ path, text }) => [path, text]);
  const archive = await cached(
    'ros2-messages.tar',
    [toolchain.identity, name, ...messages],
    async () => {
      const prefix = await buildPackage(name, project, toolchain);
      await runTool(TAR, ['-cf', 'messages.tar', '-C', prefix, 'lib', `python/${name}`], project);
      return join(folder, 'messages.tar');
    },
  );
  await runTool(TAR, ['-xf', archive], project);
  return folder;
}
