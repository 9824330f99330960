// No package has rclcpp or launch, so these tests need a build of them, named in MHUB_ROS2_SOURCE_BUILD.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { mhub, mhubCommand } from '../../support/command.js';
import {
  byActor,
  isolated,
  ISOLATION,
  modelPath,
  python,
  simulatedLines,
  wheels,
  wheelsEnvironment,
} from './support.js';
import {
  colconBuild,
  expectSimulatedEvents,
  PACKAGE,
  packageOf,
  SYSTEMS,
  workspace,
  writePackage,
} from './systems.js';

const prefix = process.env.MHUB_ROS2_SOURCE_BUILD;
const suite = prefix ? describe : describe.skip;

const LAUNCH = `import runpy, sys, launch
service = launch.LaunchService()
description = launch.LaunchDescriptionSource(runpy.run_path(sys.argv[1])['generate_launch_description']())
arguments = [word.split(':=') for word in sys.argv[2:]]
service.include_launch_description(launch.LaunchDescription([
    launch.actions.IncludeLaunchDescription(description, launch_arguments=arguments)]))
sys.exit(service.run())`;

suite('with rclcpp and launch (skipped unless MHUB_ROS2_SOURCE_BUILD is set)', () => {
  const folder = workspace();
  const [system] = SYSTEMS;
  let env, model;

  beforeAll(() => {
    const packages = join(
      'lib',
      readdirSync(join(wheels, 'lib')).find((name) => name.startsWith('python3')),
      'site-packages',
    );
    const bundled = readdirSync(join(wheels, packages)).filter((name) =>
      /^ros_.*\.libs$/.test(name),
    );
    env = {
      ...wheelsEnvironment(folder),
      AMENT_PREFIX_PATH: `${prefix}:${wheels}`,
      CMAKE_PREFIX_PATH: `${prefix}:${wheels}`,
      PYTHONPATH: join(prefix, packages),
      LD_LIBRARY_PATH: [
        `${prefix}/lib`,
        ...bundled.map((name) => join(wheels, packages, name)),
      ].join(':'),
      CXXFLAGS: '-Werror',
    };
  });

  test('every shape of value crosses topics, and the trace is that of the simulator', () => {
    const stimuli = ['--send', 'ask("x")', '--send', '1s level = 3', '--send', '2s ask("")'];
    const words = [
      'run',
      modelPath('values.m'),
      '--trace',
      'jsonl',
      '--seed',
      '5',
      '--set',
      'GREETING=hi',
      ...stimuli,
    ];
    const via = ['--via', 'ros2', '--option', 'language=cpp'];
    expect(
      isolated([...mhubCommand, ...words, ...via], { env: { ...env, MHUB_ROS2: wheels } }),
    ).toEqual(mhub(words));
  }, 1_800_000);

  describe('built by colcon', () => {
    beforeAll(async () => {
      const generated = await packageOf(system, {});
      model = generated.model;
      writePackage(folder, generated.files);
      colconBuild(folder, env);
    }, 1_800_000);

    test('nodes that run free see the events of the simulator', async () => {
      const node = [join(folder, 'install', PACKAGE, 'lib', PACKAGE, 'node')];
      await expectSimulatedEvents(system, model, { node, folder, env });
    }, 900_000);

    test('the launch file starts all nodes and the conductor, with the given constants', async () => {
      const expected = await simulatedLines(model, { set: system.set });
      const file = join(
        folder,
        'install',
        PACKAGE,
        'share',
        PACKAGE,
        'launch',
        `${PACKAGE}.launch.py`,
      );
      const settings = Object.entries({ ...system.set, order: 'exact', output: 'trace' }).map(
        (pair) => pair.join(':='),
      );
      const sourcing = ['sh', '-c', '. install/setup.sh && exec "$@"', 'sh'];
      const [program, ...words] = [
        ...ISOLATION,
        ...sourcing,
        python,
        '-u',
        '-c',
        LAUNCH,
        file,
        ...settings,
      ];
      const child = spawn(program, words, {
        cwd: folder,
        env: { ...process.env, ...env },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const [ending, lines] = [once(child, 'close'), []];
      for await (const line of createInterface(child.stdout)) {
        const reaction = /\{"t":.*/.exec(line);
        if (reaction && lines.push(reaction[0]) === expected.length) child.kill('SIGINT');
      }
      await ending;
      // An interrupted launch can print its last line again.
      expect(byActor(lines.slice(0, expected.length))).toEqual(byActor(expected));
    }, 900_000);
  });
});
