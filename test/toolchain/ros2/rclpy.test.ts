import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFolder } from '../../../packages/cli/src/files/output.js';
import { python, wheelsEnvironment } from './support.js';
import {
  colconBuild,
  expectSimulatedEvents,
  PACKAGE,
  packageOf,
  SYSTEMS,
  workspace,
  writePackage,
} from './systems.js';

const folder = workspace();
const env = wheelsEnvironment(folder);
const models = new Map();
const programOf = (system, name) => [
  python,
  join(folder, `system${SYSTEMS.indexOf(system)}`, name),
];

// Building the message types is what takes time, so one package holds those of all the systems.
beforeAll(async () => {
  const messages = new Map();
  for (const [index, system] of SYSTEMS.entries()) {
    const { model, files } = await packageOf(system, { language: 'python' });
    models.set(system, model);
    for (const { path, text } of files.filter((file) => file.path.endsWith('.msg'))) {
      expect(messages.get(path) ?? text).toBe(text);
      messages.set(path, text);
    }
    writePackage(folder, files);
    // Beside its scripts, each system's own code goes before that which colcon installs.
    const own = files.map((file) => ({ ...file, path: file.path.replace('scripts/', '') }));
    writeFolder(join(folder, `system${index}`), own);
  }
  const list = join(folder, 'src', PACKAGE, 'CMakeLists.txt');
  writeFileSync(
    list,
    readFileSync(list, 'utf8').replace(/(\s+msg\/.*)+/, ` ${[...messages.keys()].join(' ')}`),
  );
  colconBuild(folder, env);
}, 900_000);

test.each(SYSTEMS)(
  '$title: nodes that run free see the events of the simulator',
  async (system) => {
    // The last package that was written is the one that colcon has installed.
    const node =
      system === SYSTEMS.at(-1)
        ? [join(folder, 'install', PACKAGE, 'lib', PACKAGE, 'node')]
        : programOf(system, 'node');
    await expectSimulatedEvents(system, models.get(system), { node, folder, env });
  },
  900_000,
);

test('with a conductor, events come from a hook and from a topic', async () => {
  const system = SYSTEMS[2];
  const pressing =
    "\n\ndef on_start(node):\n    if node.get_name() == 'wall':\n        node.send('press')\n";
  appendFileSync(join(folder, 'system2', `${PACKAGE}_nodes/hooks.py`), pressing);
  const programs = { node: programOf(system, 'node'), conductor: programOf(system, 'conductor') };
  await expectSimulatedEvents({ ...system, outside: system.outside.slice(1) }, models.get(system), {
    ...programs,
    folder,
    env,
  });
}, 900_000);
