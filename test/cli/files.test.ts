import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, load, writeFolder } from '@mhub/cli';
import { mhub, mhubCommand } from '../support/command.js';
import { repository, scratch } from '../support/paths.js';

const door = join(repository, 'examples/door.xmi');

describe('what a model may read', () => {
  const secret = 'const SECRET: int = 7;';
  const including = (path) => `include "${path}";\nmain { println(SECRET); }`;

  test('an include outside the project needs a flag', async () => {
    const folder = scratch({
      'outside/secret.m': secret,
      'project/model.m': including('../outside/secret.m'),
    });
    const model = join(folder, 'project/model.m');
    await expect(load(model)).rejects.toThrow(
      /model\.m:1:\d+: error cli-outside-project.*--allow-include/,
    );
    expect(
      mhub(['run', model, '--trace', 'none', '--allow-include', join(folder, 'outside')]).stdout,
    ).toBe('7\n');
  });

  test('a link does not lead out of the project', async () => {
    const folder = scratch({ 'outside/secret.m': secret, 'project/model.m': including('link.m') });
    symlinkSync(join(folder, 'outside/secret.m'), join(folder, 'project/link.m'));
    await expect(load(join(folder, 'project/model.m'))).rejects.toThrow('cli-outside-project');
  });

  test('the repository around a model is its project', async () => {
    const folder = scratch({
      '.git/HEAD': '',
      'lib/secret.m': secret,
      'models/model.m': including('../lib/secret.m'),
    });
    expect((await load(join(folder, 'models/model.m'))).constants[0].at.file).toBe(
      '../lib/secret.m',
    );
  });

  test('a URL is never fetched', async () => {
    const folder = scratch({ 'model.m': including('http://example.invalid/secret.m') });
    await expect(load(join(folder, 'model.m'))).rejects.toThrow('URL');
  });

  test('a file past the size limit is refused before it is read', async () => {
    await expect(load(door, { limits: { 'file-size': 100 } })).rejects.toThrow(
      '--limit file-size=N',
    );
  });
});

describe('what a command may write', () => {
  const contents = (folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), 'utf8')]);

  test('a failed command leaves earlier output as it was', () => {
    const cwd = scratch({ 'out.json': 'earlier', 'bad.m': 'main { oops; }' });
    expect(mhub(['import', 'm', 'bad.m', '-o', 'out.json'], { cwd }).status).toBe(1);
    expect(readFileSync(join(cwd, 'out.json'), 'utf8')).toBe('earlier');
  });

  test('running out of room part-way leaves every earlier file whole', async () => {
    const folder = scratch();
    writeFolder(
      folder,
      (await generate(await load(door), 'cpp')).map((file) => ({ ...file, text: 'earlier' })),
    );
    const before = contents(folder);
    // A limit on the size of files stands in for the full disk: small files fit, a large one fails.
    const script = 'ulimit -f 8; exec "$@"';
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', script, 'sh', ...mhubCommand, 'export', 'cpp', door, '-o', folder],
      { encoding: 'utf8' },
    );
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringContaining('Earlier output is as it was'),
    });
    expect(contents(folder)).toEqual(before);
  });

  test('a kill part-way leaves every earlier file whole', () => {
    const dying = `export default { kind: 'generator', name: 'dying', description: '', irVersions: [1], extensions: [], input: 'checked', features: 'all',
      generate: () => [{ path: 'a.txt', text: 'new' }, { path: 'b.txt', text: 'new' }] };
      import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const { openSync } = fs;
      fs.openSync = (path, ...rest) => (String(path).includes('b.txt') ? process.kill(process.pid, 'SIGKILL') : openSync(path, ...rest));
      syncBuiltinESMExports();`;
    const cwd = scratch({ 'dying.mjs': dying, 'out/a.txt': 'earlier', 'out/b.txt': 'earlier' });
    expect(
      mhub(['export', 'dying', door, '--plugin', './dying.mjs', '-o', 'out'], { cwd }).status,
    ).toBe(null);
    expect(contents(join(cwd, 'out')).filter(([name]) => !name.startsWith('.'))).toEqual([
      ['a.txt', 'earlier'],
      ['b.txt', 'earlier'],
    ]);
  });

  test('a file that the user fills in is never overwritten', () => {
    const folder = scratch();
    const files = [
      { path: 'hooks.txt', text: 'stub', keep: true },
      { path: 'model.txt', text: 'generated' },
    ];
    writeFolder(folder, files);
    for (const { path } of files) writeFileSync(join(folder, path), 'mine');
    writeFolder(folder, files);
    expect(contents(folder)).toEqual([
      ['hooks.txt', 'mine'],
      ['model.txt', 'generated'],
    ]);
  });

  test.each([
    'm',
    'uml',
    'plantuml',
    'typescript',
    'cpp',
    'mlir',
    'ros2',
    'rebeca',
    'uppaal',
    'promela',
  ])("a model's name cannot lead the files of %s out of their folder", async (target) => {
    const files = await generate({ ...(await load(door)), name: '../../evil/x' }, target);
    expect(files.filter(({ path }) => path.includes('../') || path.startsWith('/'))).toEqual([]);
  });
});
