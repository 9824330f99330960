// Builds a generated package with CMake, as colcon would.
import { writeFileSync } from 'node:fs';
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

/** Compiles each of rosidl's libraries as one unit, which reads its headers once. Its C functions would clash. */
export const QUICK_BUILD = `function(unite_message_code)
  foreach(part generator_py typesupport_cpp typesupport_fastrtps_c typesupport_fastrtps_cpp
      typesupport_introspection_cpp)
    if(TARGET \${PROJECT_NAME}__rosidl_\${part})
      set_target_properties(\${PROJECT_NAME}__rosidl_\${part} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 64)
      target_compile_options(\${PROJECT_NAME}__rosidl_\${part} PRIVATE -w)
    endif()
  endforeach()
endfunction()
cmake_language(DEFER CALL unite_message_code)
`;

/** Gives the folder into which it is installed. Its Python packages are in `python` there. */
export async function buildPackage(
  name: string,
  project: Folder,
  toolchain: Toolchain,
): Promise<string> {
  const options = { ...project, environment: toolchain.environment };
  const prefix = join(project.folder, 'install', name);
  const hasNinja = await runTool(NINJA, ['--quiet', '--version'], project).then(
    Boolean,
    () => false,
  );
  const quickBuild = join(project.folder, 'quick.cmake');
  writeFileSync(quickBuild, QUICK_BUILD);
  const settings = [
    `-DCMAKE_INSTALL_PREFIX=${prefix}`,
    '-DPYTHON_INSTALL_DIR=python',
    `-DCMAKE_PROJECT_INCLUDE=${quickBuild}`,
  ];
  await runTool(CMAKE, ['-S.', '-Bbuild', ...(hasNinja ? ['-GNinja'] : []), ...settings], options);
  await runTool(
    CMAKE,
    [
      '--build',
      'build',
      '--target',
      'install',
      '--parallel',
      `${availableParallelism()}`,
      ...(hasNinja ? ['--', '--quiet'] : []),
    ],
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
