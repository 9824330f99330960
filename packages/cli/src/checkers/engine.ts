// `mhub verify --engine`: makes the model finite, and has a model checker search it.
import { formatTimespan, type Model } from '@mhub/core';
import {
  counterexampleOf,
  makeFinite,
  questionsOf,
  type Finite,
  type Scalar,
} from '@mhub/core/finite';
import { prepare, VERIFY_BOUNDS, type Verification, type VerifyOptions } from '@mhub/engine';
import { UsageError } from '../errors.js';
import type { Hub } from '../hub/hub.js';
import type { Answers, Checker } from './checker.js';
import { Judge } from './judge.js';
import { Workshop } from './workshop.js';

const CHECKERS = {
  spin: async (): Promise<Checker> => (await import('./spin.js')).spin,
  rebeca: async (): Promise<Checker> => (await import('./rmc.js')).rmc,
  uppaal: async (): Promise<Checker> => (await import('./verifyta.js')).verifyta,
};

export type CheckerName = keyof typeof CHECKERS;

const BUILT_IN_BOUNDS = ['until', 'states', 'steps', 'growth'] as const;
/** By how much guessed capacities are raised, one after the other, while they overflow. */
const GENEROSITIES = [1, 3];

export async function verifyWith(
  name: CheckerName,
  lowered: Model,
  hub: Hub,
  given: VerifyOptions,
): Promise<Verification> {
  const foreign = BUILT_IN_BOUNDS.find((bound) => given[bound] !== undefined);
  if (foreign)
    throw new UsageError(
      `--${foreign} is for the built-in engine. The bounds of ${name} are --timeout and --memory.`,
    );
  const checker = await CHECKERS[name]();
  const options = {
    ...hub.options.for(checker.generator),
    ...(given.tick && { tick: formatTimespan(given.tick) }),
  };
  hub.options.refuseUnknown();
  const settings = await hub.step(() => settingsOf(lowered, hub, given));
  const context = { reporter: hub.reporter, limits: hub.limits, options };
  const { seconds = VERIFY_BOUNDS.seconds, megabytes = VERIFY_BOUNDS.megabytes } = given;

  return Workshop.during(seconds, megabytes, async (workshop) => {
    let verification: Verification | undefined;
    for (const generosity of GENEROSITIES) {
      const finite = await hub.step(() =>
        makeFinite(lowered, context, { settings, isExport: false, generosity }),
      );
      const answers = await hub.step(() => checker.answer(finite, questionsOf(finite), workshop));
      const next = new Judge(name, lowered, finite, answers, given).verification();
      const isExhaustive = [...answers.answers].every(
        ([{ kind }, answer]) => answer.kind !== 'open' || kind === 'wait',
      );
      if (!verification || isExhaustive || next.verdict === 'violated') verification = next;
      const overflow = overflowOf(finite, answers);
      const isGuessed =
        overflow === 'queue' ? !('queue' in options && options.queue) : overflow === 'collection';
      if (verification.verdict !== 'unknown' || !isExhaustive || !isGuessed) break;
    }
    return verification!;
  });
}

function overflowOf(
  finite: Finite.FiniteModel,
  { answers }: Answers,
): Finite.Fault['kind'] | undefined {
  const [, answer] = [...answers].find(([{ kind }]) => kind === 'bound')!;
  return answer.kind === 'found' && answer.moves
    ? counterexampleOf(finite, answer.moves).fault?.kind
    : undefined;
}

function settingsOf(
  model: Model,
  hub: Hub,
  options: VerifyOptions,
): Map<string, Scalar | boolean> | undefined {
  const values = prepare(model, hub.reporter, options, false)?.constants;
  if (!values) return undefined;
  const settings = new Map<string, Scalar | boolean>();
  for (const { name, type } of model.constants) {
    const value = values.get(name);
    if (value === undefined) continue;
    if (typeof value === 'object')
      throw new UsageError(
        `A model checker takes --set only for single values, and ${name} has parts. Change it in the model.`,
      );
    const declaration =
      type.kind === 'enum' ? model.types.find((each) => each.name === type.name) : undefined;
    if (declaration?.kind === 'enum')
      settings.set(name, BigInt(declaration.members[Number(value)].value!));
    else
      settings.set(
        name,
        type.kind === 'integer' || type.kind === 'timespan' ? BigInt(value) : value,
      );
  }
  return settings;
}
