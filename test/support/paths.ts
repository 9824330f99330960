import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const repository = resolve(__dirname, '../..');

/** Where scripts/install-toolchains.sh puts what no system package provides. */
export const toolchains = join(repository, '.cache/toolchains');

/** A path in the folder that holds the corpus and the paper. Its absence is a failure. */
export function shared(...segments) {
  const folder = process.env.MHUB_SHARED ?? resolve(repository, '../shared');
  if (!existsSync(folder)) throw new Error(`No corpus at ${folder}. Set MHUB_SHARED.`);
  return join(folder, ...segments);
}

const scratchFolders = [];
afterAll(() => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder with these files, which is removed after the test file. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mhub test '));
  scratchFolders.push(folder);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
