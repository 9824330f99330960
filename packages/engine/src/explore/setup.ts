import type { Model, Reporter } from '@mhub/core';
import { environmentOf, type Environment, type Scalar } from '@mhub/core/finite';
import { codes } from '../codes.js';
import { resolveSettings, type Settings } from '../stimuli/settings.js';
import type { Value } from '../values/value.js';

export interface Setup {
  environment: Environment;
  constants: Map<string, Value>;
}

/** The environment of a model under the user's options. Undefined after reporting errors. */
export function prepare(
  model: Model,
  reporter: Reporter,
  options: { set?: Settings; tick?: bigint },
  observed: boolean,
): Setup | undefined {
  const errorsBefore = reporter.errorCount;
  if (!model.main)
    reporter.report(codes.noMain, 'The model has no main. Add one that creates its actors.');
  const constants = resolveSettings(model, options.set ?? {}, reporter);
  if (reporter.errorCount > errorsBefore) return undefined;

  const settings = new Map<string, Scalar>();
  for (const { name, type } of model.constants) {
    const value = constants.get(name);
    if (value === undefined || typeof value === 'object' || typeof value === 'boolean') continue;
    settings.set(name, type.kind === 'integer' || type.kind === 'timespan' ? BigInt(value) : value);
  }
  const environment = environmentOf(model, { settings, observed });
  if (options.tick) environment.timing.tick = options.tick;
  return { environment, constants };
}
