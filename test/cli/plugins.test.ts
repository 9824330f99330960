import { generate, loadText } from '@mhub/cli';
import { mhub } from '../support/command.js';
import { scratch } from '../support/paths.js';

const manifest = (name, versions = '[1]') =>
  `name: '${name}', description: 'For a test', irVersions: ${versions}, extensions: ['.${name}']`;
const generator = (name, versions) =>
  `{ kind: 'generator', ${manifest(name, versions)}, input: 'checked', features: 'all', generate: (model) => [{ path: 'a', text: model.name }] }`;

const cwd = scratch({
  'bell.m': 'main {}',
  'node_modules/mhub-generator-good/package.json':
    '{"type": "module", "exports": {".": {"import": "./good.js"}}}',
  'node_modules/mhub-generator-good/good.js': `export default ${generator('good')};`,
  'node_modules/@mhub/generator-common/index.js': `module.exports = ${generator('common')};`,
  'node_modules/mhub-generator-future/index.js': `module.exports = ${generator('future', '[2]')};`,
  'node_modules/mhub-adapter-broken/index.js': "throw new Error('boom');",
  'node_modules/mhub-adapter-empty/index.js': 'module.exports = {};',
});

test('installed plug-ins are found, and a bad one is named and does not stop the others', () => {
  const { status, stdout, stderr } = mhub(['list', '--json'], { cwd });
  const installed = JSON.parse(stdout).generators.filter(({ origin }) => origin !== 'built-in');
  expect(status).toBe(0);
  expect(installed.map(({ name }) => name)).toEqual(['common', 'good']);
  expect(stderr).toMatch(/mhub-adapter-broken .*boom/);
  expect(stderr).toMatch(/mhub-adapter-empty .*no kind/);
  expect(stderr).toMatch(/mhub-generator-future .*IR version 2.*version 1/);
  expect(mhub(['export', 'good', 'bell.m'], { cwd })).toMatchObject({ status: 0, stdout: 'bell' });
});

test('asking for a plug-in that was left out fails, with the reason', () => {
  expect(mhub(['export', 'future', 'bell.m'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('IR version 2'),
  });
});

test('a built-in target loads no installed plug-in', () => {
  expect(mhub(['export', 'm', 'bell.m'], { cwd })).toMatchObject({ status: 0, stderr: '' });
});

describe('a plug-in that breaks the contract is named', () => {
  const common = { name: 'odd', description: '', irVersions: [1], extensions: [] };
  const exportWith = async (rest, text = 'main {}') =>
    generate(await loadText(text, { from: 'm' }), 'odd', {
      plugins: [{ kind: 'generator', ...common, input: 'checked', features: 'all', ...rest }],
    });

  test.each(['../up', '/etc/x', 'a/../../b', 'C:\\x'])('a file at %s', async (path) => {
    await expect(exportWith({ generate: () => [{ path, text: '' }] })).rejects.toThrow(
      /generator odd failed.*not inside/,
    );
  });

  test('a throw', async () => {
    await expect(exportWith({ generate: () => JSON.parse('{') })).rejects.toThrow(
      'generator odd failed',
    );
  });

  test('IR that breaks the schema', async () => {
    const adapter = {
      kind: 'adapter',
      ...common,
      recognises: () => true,
      read: () => ({ format: 'mhub-ir' }),
    };
    await expect(loadText('x', { from: 'odd', plugins: [adapter] })).rejects.toThrow(
      /adapter odd failed.*schema/,
    );
  });

  test('and core refuses what its manifest does not list', async () => {
    await expect(
      exportWith({ features: [], generate: () => [] }, 'main {\n  var x = 0.5;\n}'),
    ).rejects.toThrow(/:2:11: error core-unsupported-feature/);
  });
});
