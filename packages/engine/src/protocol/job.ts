// What a generated program is told to do. docs/via.md describes the format.
import { DEFAULT_LIMITS, type Limits, type Model, type Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import type { SimulationOptions } from '../simulation/options.js';
import type { Address, Choice } from '../stimuli/resolve.js';
import { resolveSettings } from '../stimuli/settings.js';
import { toJson } from '../trace/json.js';
import { toDatum, type Datum } from '../values/datum.js';
import { TypeTable } from '../values/type-table.js';

export interface Job {
  record: 'trace' | 'output' | 'nothing';
  until?: bigint;
  seed?: bigint;
  limits: Limits;
  /** Constants by identifier. */
  set: [constant: string, value: Datum][];
  addresses: Address[];
  /** In the order of delivery, each with an index into `addresses`. */
  stimuli: [time: number | bigint, waits: boolean, address: number][];
  choices: Choice[];
}

export type JobOptions = Pick<
  SimulationOptions,
  'script' | 'until' | 'seed' | 'set' | 'limits' | 'record'
>;

/** The run that a `Simulation` with these options would make. It reports what that would. */
export function createJob(model: Model, reporter: Reporter, options: JobOptions = {}): Job {
  const { script, until, seed } = options;
  if (!model.main) {
    reporter.report(codes.noMain, 'The model has no main. Add one that creates its actors.');
  }
  const types = new TypeTable(model);
  const constants = new Map(model.constants.map(({ name, type }) => [name, type]));
  const settings = resolveSettings(model, options.set ?? {}, reporter);
  const addresses = new Map<Address, number>();
  for (const { to } of script?.stimuli ?? []) {
    if (!addresses.has(to)) addresses.set(to, addresses.size);
  }
  return {
    record: options.record ?? 'trace',
    ...(until !== undefined && { until }),
    ...(seed !== undefined && { seed: BigInt.asUintN(64, BigInt(seed)) }),
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    set: Array.from(settings, ([name, value]) => [
      name,
      toDatum(value, constants.get(name)!, types),
    ]),
    addresses: [...addresses.keys()],
    stimuli: (script?.stimuli ?? []).map(({ time, waits, to }) => [
      time,
      waits,
      addresses.get(to)!,
    ]),
    choices: script?.choices ?? [],
  };
}

export function jobText(job: Job): string {
  return `${toJson(job)}\n`;
}
