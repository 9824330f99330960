import { join } from 'node:path';
import { bundleSources } from '../scripts/bundle-sources.js';

/** Bundles the sources as one module in the folder, and gives its URL. */
export function bundleLibrary(folder) {
  const contents = `export * from '@mhub/cli';
    export { Hub } from './packages/cli/src/hub/hub.ts';
    export * as core from '@mhub/core';
    export * as syntax from '@mhub/syntax';
    export * as engine from '@mhub/engine';`;
  return bundleSources(contents, join(folder, 'library.mjs'));
}
