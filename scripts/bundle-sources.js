import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** Bundles a module that imports the TypeScript sources into one file, and gives its URL. */
export async function bundleSources(contents, outfile) {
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
