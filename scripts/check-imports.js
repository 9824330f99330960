// Holds the architecture: imports point towards core, every import is declared in its
// package.json, and only the CLI touches Node's own modules.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { filesBelow, workspaces } from './workspaces.js';

const IMPORT = /^(?:import|export)\s[^;'"`=]*?from '([^']+)'|\bimport\('([^']+)'\)/gm;

/** What a package may import of this repository, beside core. */
function mayImport(importer, imported) {
  if (importer === '@mhub/cli') return true;
  if (importer === '@mhub/core') return false;
  if (importer === '@mhub/generator-ros2' && imported === '@mhub/generator-cpp') return true;
  return (
    imported === '@mhub/core' || (imported === '@mhub/syntax' && /adapter|generator/.test(importer))
  );
}

function faultOf({ folder, manifest }, file, specifier) {
  if (specifier.startsWith('.')) {
    return posix.join(posix.dirname(file), specifier).startsWith(`${folder}/`)
      ? undefined
      : 'leaves its package';
  }
  if (isBuiltin(specifier))
    return manifest.name === '@mhub/cli' ? undefined : 'is for the CLI only';
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
  if (name.startsWith('@mhub/') && !mayImport(manifest.name, name)) return 'points away from core';
  return name in { ...manifest.dependencies, ...manifest.peerDependencies }
    ? undefined
    : 'is not in package.json';
}

for (const workspace of workspaces) {
  const sources = filesBelow(`${workspace.folder}/src`).filter(
    (path) => !path.startsWith('generated/'),
  );
  for (const file of sources.map((path) => `${workspace.folder}/src/${path}`)) {
    for (const [, fixed, lazy] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
      const fault = faultOf(workspace, file, fixed ?? lazy);
      if (!fault) continue;
      console.error(`${file}: the import of ${fixed ?? lazy} ${fault}`);
      process.exitCode = 1;
    }
  }
}
