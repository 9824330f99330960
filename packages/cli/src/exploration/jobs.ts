// `verify` and `equiv` from checked models, for the commands and the library.
import type { Model } from '@mhub/core';
import {
  equiv,
  type Equivalence,
  type EquivOptions,
  type Verification,
  type VerifyOptions,
} from '@mhub/engine';
import { UsageError } from '../errors.js';
import type { Hub } from '../hub/hub.js';
import { ENGINES } from './engines.js';
import type { RequirementTexts } from './requirements.js';

export interface VerifyJob extends VerifyOptions, RequirementTexts {
  /** `builtin` by default. */
  engine?: string;
}

/** Processor time, so that a verdict does not depend on what else the machine is doing. */
const stopwatch = (): number => process.cpuUsage().user / 1000;

export async function verifyModel(
  hub: Hub,
  checked: Model,
  job: VerifyJob,
): Promise<{ lowered: Model; result: Verification }> {
  const engine = ENGINES.get(job.engine ?? 'builtin');
  if (!engine)
    throw new UsageError(
      `There is no engine '${job.engine}'. The engines are: ${[...ENGINES.keys()].join(', ')}.`,
    );
  const { withRequirements } = await import('./requirements.js');
  const lowered = await hub.lower(await withRequirements(hub, checked, job), {
    conflicts: engine.findsConflicts,
  });
  return {
    lowered,
    result: await engine.verify(lowered, hub, { stopwatch, ...job, limits: hub.limits }),
  };
}

export async function compareModels(
  hub: Hub,
  a: Model,
  b: Model,
  options: EquivOptions,
): Promise<{ lowered: Model[]; result: Equivalence }> {
  const lowered = [await hub.lower(a), await hub.lower(b)];
  const result = await hub.step(() =>
    equiv(lowered[0], lowered[1], hub.reporter, { stopwatch, ...options, limits: hub.limits }),
  );
  return { lowered, result };
}
