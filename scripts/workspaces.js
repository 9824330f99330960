import { readdirSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function expand(pattern) {
  if (!pattern.endsWith('/*')) return [pattern];
  const parent = pattern.slice(0, -2);
  return readdirSync(parent).map((name) => `${parent}/${name}`);
}

/** Every package of the repository, with its folder and its package.json. */
export const workspaces = readJson('package.json')
  .workspaces.flatMap(expand)
  .map((folder) => ({ folder, manifest: readJson(`${folder}/package.json`) }));

/** The files below a folder, relative to it, with forward slashes and in a fixed order. */
export function filesBelow(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesBelow(`${folder}/${entry.name}`).map((path) => `${entry.name}/${path}`)
        : [entry.name],
    )
    .sort((a, b) => (a < b ? -1 : 1));
}
