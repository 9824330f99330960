import { readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { buildMessages, buildPackage } from './ros2/build.js';
import { isolation, LOOPBACK_PROFILE } from './ros2/confinement.js';
import { findToolchain, hasPackage, prepended } from './ros2/toolchain.js';
import type { ViaTarget } from './target.js';

const target: ViaTarget = {
  // rclpy comes as wheels and rclcpp does not. Only the exact order gives the simulator's trace.
  options: { language: 'python', order: 'exact' },

  async build(project) {
    const { folder, files } = project;
    const name = readdirSync(join(folder, 'launch'))[0].split('.')[0];
    const isPython = files.some(({ path }) => path === 'scripts/node');
    const toolchain = await findToolchain(project, isPython);
    const prefix = await (isPython ? buildMessages : buildPackage)(name, project, toolchain);

    const profile = join(folder, 'loopback.xml');
    writeFileSync(profile, LOOPBACK_PROFILE);
    const { python } = toolchain;
    const node = isPython
      ? [python, join(folder, 'scripts/node')]
      : [join(prefix, 'lib', name, 'node')];
    const isolating = await isolation(project);
    const [program, ...words] = [
      ...isolating,
      python,
      '-m',
      `${name}_nodes.conductor.local_run`,
      ...(isolating.length > 0 ? ['--raise-loopback'] : []),
      ...node,
    ];
    // Version 3 of Fast DDS has renamed the variable, and warns of the old one.
    const readsOldVariable =
      'FASTRTPS_DEFAULT_PROFILES_FILE' in process.env ||
      hasPackage(toolchain.prefixes, 'fastrtps') ||
      !hasPackage(toolchain.prefixes, 'fastdds');
    const libraries = [prefix, ...toolchain.prefixes].map((each) => join(each, 'lib'));
    return {
      program,
      arguments: words,
      environment: {
        ...toolchain.environment,
        PYTHONPATH: prepended('PYTHONPATH', folder, join(prefix, 'python')),
        LD_LIBRARY_PATH: prepended(
          'LD_LIBRARY_PATH',
          libraries.join(delimiter),
          ...toolchain.libraries,
        ),
        RMW_IMPLEMENTATION: 'rmw_fastrtps_cpp',
        FASTDDS_DEFAULT_PROFILES_FILE: profile,
        ...(readsOldVariable && { FASTRTPS_DEFAULT_PROFILES_FILE: profile }),
        // LOCALHOST would add a transport that listens on all interfaces.
        ROS_AUTOMATIC_DISCOVERY_RANGE: 'SYSTEM_DEFAULT',
        ROS_STATIC_PEERS: '',
        ROS_DISCOVERY_SERVER: '',
        ROS_LOCALHOST_ONLY: '',
        ROS_LOG_DIR: join(folder, 'log'),
        RCUTILS_LOGGING_USE_STDOUT: '0',
        // NumPy would start a thread for each core in each process.
        OPENBLAS_NUM_THREADS: '1',
      },
    };
  },
};

export default target;
