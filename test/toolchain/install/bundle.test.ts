import { cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readCases } from '@mhub/cli/testing';
import { repository, scratch } from '../../support/paths.js';
import { copyOfRepository, sh } from './checkout.js';

/** Further Node executables to try, separated as in PATH. */
const nodes = [process.execPath, ...(process.env.MHUB_NODES?.split(delimiter) ?? [])];

function projectWith(source) {
  const project = scratch({ 'package.json': '{}' });
  sh(project, 'npm', ['install', '--no-audit', '--prefer-offline', source]);
  for (const name of ['examples', 'fixtures'])
    cpSync(join(repository, name), join(project, name), { recursive: true });
  return project;
}

function expectWorkingCommand(project, node) {
  const mhub = (...args) => sh(project, node, ['node_modules/.bin/mhub', ...args]);
  const pipe = `"$0" node_modules/.bin/mhub import uml examples/door.xmi | "$0" node_modules/.bin/mhub run --send push --send '2s lock' --until 10s --trace jsonl`;
  expect(sh(project, 'sh', ['-c', pipe, node])).toContain('"event":"lock"');

  const { adapters, generators } = JSON.parse(mhub('list', '--json'));
  const cases = readCases(join(project, 'fixtures'));
  expect([adapters.length, generators.length]).toEqual([6, 10]);
  for (const { name } of adapters) {
    const { model } = cases.find(
      (example) => example.name.startsWith(`${name}/`) && !example.options,
    );
    expect(JSON.parse(mhub('import', name, model)).format).toBe('mhub-ir');
  }
  for (const { name } of generators)
    mhub('export', name, 'examples/door.xmi', '-o', `out/${name}/`);
}

describe('the tarball of npm pack', () => {
  let project;
  beforeAll(() => {
    // The suite's own build is what gets packed: a new one would pull it away from other tests.
    const folder = copyOfRepository({ withModules: false });
    cpSync(join(repository, 'dist'), join(folder, 'dist'), { recursive: true });
    const tarball = sh(folder, 'npm', ['pack', '--ignore-scripts', '--silent']).trim();
    project = projectWith(join(folder, tarball));
  });

  test.each(nodes)('runs the main job and every plug-in on %s', (node) =>
    expectWorkingCommand(project, node),
  );
});

describe('an install from git', () => {
  let project;
  beforeAll(() => {
    project = projectWith(`git+${pathToFileURL(copyOfRepository({ withModules: false }))}`);
  }, 600_000);

  test.each(nodes)('runs the main job and every plug-in on %s', (node) =>
    expectWorkingCommand(project, node),
  );
});
