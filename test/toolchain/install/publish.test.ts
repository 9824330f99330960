import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { workspaces } from '../../../scripts/workspaces.js';
import { readPage } from '../../support/manual.js';
import { scratch, toolchains } from '../../support/paths.js';
import { commitAll, copyOfRepository, sh } from './checkout.js';

const tutorial = readPage('docs/plugins.md').files;
let registry, address, npmrc, checkout;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startRegistry() {
  const port = await freePort();
  const config = {
    storage: './storage',
    auth: { htpasswd: { file: './users' } },
    web: { enable: false },
    uplinks: {},
    packages: { '**': { access: '$all', publish: '$all' } },
    log: { type: 'stdout', level: 'fatal' },
  };
  const folder = scratch({ 'config.yaml': JSON.stringify(config) });
  const program = join(toolchains, 'node/node_modules/verdaccio/bin/verdaccio');
  registry = spawn(
    process.execPath,
    [program, '--config', join(folder, 'config.yaml'), '--listen', `127.0.0.1:${port}`],
    { stdio: 'ignore' },
  );
  address = `http://127.0.0.1:${port}/`;
  npmrc = `@mhub:registry=${address}\n@example:registry=${address}\n//127.0.0.1:${port}/:_authToken=test\n`;
  for (let tries = 0; tries < 300 && registry.exitCode === null; tries++) {
    if (
      await fetch(`${address}-/ping`).then(
        ({ ok }) => ok,
        () => false,
      )
    )
      return;
    await sleep(200);
  }
  throw new Error('The registry did not start. scripts/install-toolchains.sh installs it.');
}

function lerna(...args) {
  return sh(checkout, 'node_modules/.bin/lerna', [...args, '--yes', '--registry', address], {
    NX_DAEMON: 'false',
  });
}

async function publishedVersions() {
  const entries = workspaces.map(async ({ manifest: { name } }) => {
    const response = await fetch(address + name.replace('/', '%2f'), {
      headers: { connection: 'close' },
    });
    return [name, Object.keys((await response.json()).versions ?? {})];
  });
  return Object.fromEntries(await Promise.all(entries));
}

beforeAll(async () => {
  await startRegistry();
  checkout = copyOfRepository({ withModules: true });
  appendFileSync(join(checkout, '.npmrc'), npmrc);
  commitAll(checkout, 'Use the local registry');
  lerna('publish', 'patch', '--no-push');
}, 600_000);

afterAll(() => registry?.kill());

test('an empty project installs the CLI and a third-party adapter, and runs import | export', () => {
  const manifest = {
    name: '@example/mhub-adapter-arrows',
    version: '1.0.0',
    exports: './arrows.mjs',
    peerDependencies: { '@mhub/core': '*' },
  };
  const adapter = scratch({
    'package.json': JSON.stringify(manifest),
    'arrows.mjs': tutorial['arrows.mjs'],
    '.npmrc': npmrc,
  });
  sh(adapter, 'npm', ['publish', '--registry', address]);

  const project = scratch({
    'package.json': '{}',
    '.npmrc': npmrc,
    'gate.arrows': tutorial['gate.arrows'],
  });
  sh(project, 'npm', ['install', '--no-audit', '--prefer-offline', '@mhub/cli', manifest.name]);
  const pipe =
    'node_modules/.bin/mhub import arrows gate.arrows | node_modules/.bin/mhub export plantuml';
  expect(sh(project, 'sh', ['-c', pipe])).toMatch(/Locked -+> Open : coin/);

  for (const {
    manifest: { name },
  } of workspaces) {
    const files = readdirSync(join(project, 'node_modules', name));
    expect(files).toEqual(expect.arrayContaining(['LICENSE', 'README.md', 'dist', 'package.json']));
    expect(files.filter((file) => ['src', 'test', 'assets'].includes(file))).toEqual([]);
    expect(readdirSync(join(project, 'node_modules', name, 'dist'))).toContain('index.d.ts');
  }
});

test('a change to one adapter republishes it and the CLI, and nothing else', async () => {
  const before = await publishedVersions();
  writeFileSync(
    join(checkout, 'packages/adapters/pdevs/src/change.ts'),
    'export const changed = true;\n',
  );
  commitAll(checkout, 'Change an adapter');
  lerna('publish', 'patch', '--no-push');

  const after = await publishedVersions();
  expect(Object.values(before).map((versions) => versions.length)).toEqual(workspaces.map(() => 1));
  expect(Object.keys(after).filter((name) => after[name].length > 1)).toEqual([
    '@mhub/adapter-pdevs',
    '@mhub/cli',
  ]);
}, 600_000);
