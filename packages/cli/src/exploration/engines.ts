import type { Model } from '@mhub/core';
import { verify, type Verification, type VerifyOptions } from '@mhub/engine';
import type { CheckerName } from '../checkers/engine.js';
import type { Hub } from '../hub/hub.js';

export interface Engine {
  /** Whether it reports conflicting transitions, for which the model must be lowered with their marks. */
  findsConflicts: boolean;
  /** Each requirement of the lowered model has a name. Throws a `ModelError` or a `UsageError` if it cannot start. */
  verify(lowered: Model, hub: Hub, options: VerifyOptions): Promise<Verification>;
}

const external = (name: CheckerName): [string, Engine] => [
  name,
  {
    findsConflicts: false,
    verify: async (...given) => (await import('../checkers/engine.js')).verifyWith(name, ...given),
  },
];

export const ENGINES: ReadonlyMap<string, Engine> = new Map<string, Engine>([
  [
    'builtin',
    {
      findsConflicts: true,
      verify: (lowered, hub, options) => hub.step(() => verify(lowered, hub.reporter, options)),
    },
  ],
  external('spin'),
  external('rebeca'),
  external('uppaal'),
]);
