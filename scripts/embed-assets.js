// Generators ship runtimes in other languages, and may not read files. Each package's assets/
// folder therefore becomes a module of strings: src/generated/assets.ts.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { filesBelow, workspaces } from './workspaces.js';

for (const { folder } of workspaces) {
  if (!existsSync(`${folder}/assets`)) continue;
  const entries = filesBelow(`${folder}/assets`)
    .filter((path) => !path.includes('__pycache__'))
    .map((path) => [path, readFileSync(`${folder}/assets/${path}`, 'utf8')]);
  const module = `export const assets = ${JSON.stringify(Object.fromEntries(entries), null, 2)};\n`;
  mkdirSync(`${folder}/src/generated`, { recursive: true });
  writeFileSync(`${folder}/src/generated/assets.ts`, module);
}

const cli = workspaces.find(({ manifest }) => manifest.name === '@mhub/cli');
mkdirSync(`${cli.folder}/src/generated`, { recursive: true });
writeFileSync(
  `${cli.folder}/src/generated/version.ts`,
  `export const version = '${cli.manifest.version}';\n`,
);
