// Finds ROS 2: an installation whose setup file was sourced, or the wheels in a virtual environment.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../../errors.js';
import type { Project } from '../target.js';
import { runTool } from '../tools.js';

export interface Toolchain {
  python: string;
  /** The folders that hold ROS packages. */
  prefixes: string[];
  /** The folders of the libraries that wheels bring along. */
  libraries: string[];
  environment: Record<string, string>;
  /** Differs between toolchains that build different files. */
  identity: string;
}

const ADVICE =
  "Source the setup file of a ROS 2 installation. Or install the wheels with `scripts/install-toolchains.sh ros2` from mhub's repository, and name their folder in MHUB_ROS2.";

const WHEELS = '.cache/toolchains/ros2';
/** It loads nothing of ROS, and so opens no socket. */
const PROBE = `import importlib.util, sys
print(sys.version, *(importlib.util.find_spec(name).origin for name in ('rclpy', 'std_msgs', 'rosidl_generator_py')))`;

const listed = (variable: string): string[] =>
  (process.env[variable] ?? '').split(delimiter).filter(Boolean);

export const prepended = (variable: string, ...paths: string[]): string =>
  [...paths, ...listed(variable)].join(delimiter);

/** Where the install script puts the wheels, if mhub runs from its repository. */
function wheelsOfRepository(): string | undefined {
  for (
    let folder = dirname(fileURLToPath(import.meta.url));
    folder !== dirname(folder);
    folder = dirname(folder)
  ) {
    if (existsSync(join(folder, 'scripts/ros2-requirements.txt'))) {
      return existsSync(join(folder, WHEELS)) ? join(folder, WHEELS) : undefined;
    }
  }
  return undefined;
}

export const hasPackage = (prefixes: string[], name: string): boolean =>
  prefixes.some((prefix) => existsSync(join(prefix, 'share', name)));

function bundledLibraries(wheels: string): string[] {
  const below = (folder: string, pattern: RegExp): string[] =>
    existsSync(folder)
      ? readdirSync(folder)
          .filter((name) => pattern.test(name))
          .map((name) => join(folder, name))
      : [];
  return below(join(wheels, 'lib'), /^python3/).flatMap((each) =>
    below(join(each, 'site-packages'), /^ros_.*\.libs$/),
  );
}

export async function findToolchain(
  project: Pick<Project, 'folder' | 'interrupt'>,
  isPython: boolean,
): Promise<Toolchain> {
  if (process.platform !== 'linux') throw new UsageError('--via ros2 needs Linux.');
  const sourced = listed('AMENT_PREFIX_PATH');
  const { MHUB_ROS2 } = process.env;
  const ownWheels = hasPackage(sourced, 'rclpy') ? undefined : wheelsOfRepository();
  const wheels = MHUB_ROS2 ? resolve(MHUB_ROS2) : ownWheels;
  const prefixes = wheels ? [...sourced, wheels] : sourced;
  const python = wheels ? join(wheels, 'bin/python') : 'python3';
  const environment = {
    AMENT_PREFIX_PATH: prefixes.join(delimiter),
    CMAKE_PREFIX_PATH: prepended('CMAKE_PREFIX_PATH', ...prefixes),
    ...(wheels && { PATH: prepended('PATH', join(wheels, 'bin')) }),
  };
  const found = hasPackage(prefixes, 'rclpy')
    ? await runTool({ program: python, advice: ADVICE }, ['-c', PROBE], {
        ...project,
        environment,
      }).catch(() => '')
    : '';
  if (!found) throw new UsageError(`ROS 2 with rclpy was not found. ${ADVICE}`);
  if (!isPython && !hasPackage(prefixes, 'rclcpp')) {
    throw new UsageError(
      'rclcpp was not found. Source the setup file of a ROS 2 installation, or leave out language=cpp.',
    );
  }
  return {
    python,
    prefixes,
    libraries: wheels ? bundledLibraries(wheels) : [],
    environment,
    identity: found,
  };
}
