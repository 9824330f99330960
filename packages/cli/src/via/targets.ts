import type { ViaTarget } from './target.js';

/** What `mhub run --via` takes, by the name of the generator. Each loads when it is used. */
export const VIA_TARGETS = new Map<string, () => Promise<{ default: ViaTarget }>>([
  ['typescript', () => import('./typescript.js')],
  ['cpp', () => import('./cpp.js')],
  ['mlir', () => import('./mlir.js')],
  ['ros2', () => import('./ros2.js')],
]);
