// Generators ship runtimes in other languages, and may not read files. Each package's assets/
// folder therefore becomes a module of strings: src/generated/assets.ts.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { filesBelow, workspaces } from './workspaces.js';

/** Assets that are made of a package's own TypeScript, to run in a browser. */
const SCRIPTS = { '@mhub/engine': { 'viewer.js': 'src/viewer/browser/main.ts' } };

function bundled(entry) {
  const options = { bundle: true, minify: true, target: 'es2023', write: false };
  return buildSync({ entryPoints: [entry], ...options }).outputFiles[0].text;
}

for (const { folder, manifest } of workspaces) {
  if (!existsSync(`${folder}/assets`)) continue;
  const entries = filesBelow(`${folder}/assets`)
    .filter((path) => !path.includes('__pycache__'))
    .map((path) => [path, readFileSync(`${folder}/assets/${path}`, 'utf8')]);
  for (const [name, entry] of Object.entries(SCRIPTS[manifest.name] ?? {})) {
    entries.push([name, bundled(`${folder}/${entry}`)]);
  }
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
