import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** Bundles the sources as one module in the folder, and gives its URL. */
export async function bundleLibrary(folder) {
  const contents = `export * from '@mhub/cli';
    export { Hub } from './packages/cli/src/hub/hub.ts';
    export * as core from '@mhub/core';
    export * as syntax from '@mhub/syntax';
    export * as engine from '@mhub/engine';`;
  const outfile = join(folder, 'library.mjs');
  await build({
    stdin: { contents, resolveDir: process.cwd() },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    conditions: ['source'],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
  return pathToFileURL(outfile).href;
}
