// Three systems as real nodes, each actor in a process of its own, built by colcon.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generate, load } from '@mhub/cli';
import { writeFolder } from '../../../packages/cli/src/files/output.js';
import { QUICK_BUILD } from '../../../packages/cli/src/via/ros2/build.js';
import { repository } from '../../support/paths.js';
import { byActor, modelPath, outputOf, python, simulatedLines } from './support.js';

export const PACKAGE = 'systems_ros';

const press = [`/systems/wall/in/press`, `${PACKAGE}.msg.Envelope`, {}];

/** In each, the receivers are listed last, so that the last of them is the one that starts late. */
export const SYSTEMS = [
  {
    title: 'a publisher with two subscribers',
    path: modelPath('news.m'),
    actors: ['publisher', 'news', 'left', 'right'],
    set: { EDITIONS: '7', PERIOD: '20ms' },
  },
  {
    title: 'a timed controller',
    path: modelPath('crossing.m'),
    actors: ['controller', 'north', 'east'],
  },
  {
    title: 'an imported UML system',
    path: join(repository, 'fixtures/uml/parts/model.uml'),
    actors: ['wall', 'lamp_bulb_0', 'lamp_bulb_1'],
    stimuli: 'press\npress',
    outside: [press, press],
  },
];

/** A new folder, which is removed after the tests. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'mhub-ros2-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function packageOf(system, options) {
  const model = { ...(await load(system.path)), name: 'systems' };
  return { model, files: await generate(model, 'ros2', { options }) };
}

/** Builds the package in `src` of a workspace. */
export function colconBuild(folder, env) {
  writeFileSync(join(folder, 'quick.cmake'), QUICK_BUILD);
  const settings = ['-GNinja', `-DCMAKE_PROJECT_INCLUDE=${folder}/quick.cmake`];
  outputOf([python, '-m', 'colcon', 'build', '--base-paths', 'src', '--cmake-args', ...settings], {
    cwd: folder,
    env,
  });
}

export function writePackage(folder, files) {
  writeFolder(join(folder, 'src', PACKAGE), files);
}

/** Runs the nodes until each has shown as many reactions as it has in the simulator, and compares those. */
export async function expectSimulatedEvents(system, model, { node, conductor, folder, env }) {
  const { actors, set = {}, stimuli, outside = [] } = system;
  // When something comes from outside is up to the clock. The step counts rounds of all actors together.
  const leftOut = [...(stimuli ? ['t'] : []), ...(stimuli || !conductor ? ['step'] : [])];
  const expected = byActor(await simulatedLines(model, { set, stimuli }), ...leftOut);
  const settings = { ...set, output: 'trace', order: conductor ? 'exact' : 'free' };
  const command = (program, parameters) => [
    ...program,
    '--ros-args',
    '-r',
    '__ns:=/systems',
    ...Object.entries(parameters).flatMap((pair) => ['-p', pair.join(':=')]),
  ];
  const processes = [
    ...(conductor ? [{ node: '_conductor', command: command(conductor, {}), lines: 0 }] : []),
    ...actors.map((actor) => ({
      node: actor,
      command: command(node, { ...settings, actors: actor }),
      lines: expected[actor].length,
    })),
  ];
  const tester = [python, join(__dirname, 'run_nodes.py'), JSON.stringify({ processes, outside })];
  const sourcing = ['sh', '-c', '. install/setup.sh && exec "$@"', 'sh'];
  const { outputs, statuses } = JSON.parse(
    outputOf([...sourcing, ...tester], { cwd: folder, env }),
  );

  expect(new Set(Object.keys(expected))).toEqual(new Set(actors));
  const seen = outputs.slice(-actors.length).map((lines) => byActor(lines, ...leftOut));
  expect(seen).toEqual(actors.map((actor) => ({ [actor]: expected[actor] })));
  expect(statuses).toEqual(processes.map(() => 0));
}
