import { Refusal, type Reporter } from '../diagnostics/reporter.js';
import type { Field, Model, Type } from '../ir/nodes.js';
import type { PluginContext } from '../plugin/contract.js';
import { displayName } from '../text/names.js';
import { parseTimespan } from '../text/timespan.js';
import { codes } from './codes.js';
import type { Scalar } from './constant-values.js';
import { environmentOf, type Environment } from './environment.js';
import { FINITE_OPTIONS } from './finite-options.js';
import { LARGEST } from './form/build.js';
import type { FiniteModel } from './form/nodes.js';
import { reduce } from './reduce/reduce.js';
import { assemble } from './schedule/assemble.js';
import { guessCapacities } from './schedule/capacities.js';
import { canStopTime, trafficOf } from './schedule/traffic.js';
import { Directory } from './topology/declarations.js';
import { topologyOf } from './topology/topology.js';
import { Encoding, FINEST_SCALE, type Measures } from './translate/encoding.js';
import { isReal, Layout } from './translate/layout.js';
import { Translation } from './translate/translation.js';

export interface FiniteSettings {
  /** Values in place of those of constants, by identifier. */
  settings?: ReadonlyMap<string, Scalar | boolean>;
  /** An export, as by default, keeps state variables on which nothing depends, and has notes on what it lacks. */
  isExport?: boolean;
  /** By how much the capacities that the options leave open exceed the guess. */
  generosity?: number;
}

/** Each step of the finite form looks at every queue. */
const MOST_ACTORS = 500;
const MOST_ROOM = 1000;
const DEFAULT_SCALE = 10_000;
const MOST_NAMED = 8;

/** Takes a lowered model and `FINITE_OPTIONS`. Undefined after reporting an error. */
export function makeFinite(
  model: Model,
  context: PluginContext,
  given: FiniteSettings = {},
): FiniteModel | undefined {
  const { reporter, options, limits } = context;
  const { settings, isExport = true, generosity = 1 } = given;
  const topology = topologyOf(model, { limits, settings });
  const count = topology.actors.length;
  if (count === 0)
    throw new Refusal(codes.topology, 'The model has no actors. Create some in main.');
  if (count > MOST_ACTORS) {
    throw new Refusal(
      codes.size,
      `The model has ${count} actors, and this target takes ${MOST_ACTORS}.`,
      topology.actors[MOST_ACTORS].at,
    );
  }
  const environment = environmentOf(model, {
    settings: new Map(
      [...(settings ?? [])].filter(
        (entry): entry is [string, Scalar] => typeof entry[1] !== 'boolean',
      ),
    ),
  });
  const directory = new Directory(model);
  const queue = countOf(context, 'queue', MOST_ROOM);
  const room =
    (countOf(context, 'collection', MOST_ROOM) ?? FINITE_OPTIONS.collection.default) * generosity;
  const scale = countOf(context, 'scale', FINEST_SCALE) ?? declaredScale(model, environment);
  const tick =
    options.tick === undefined ? environment.timing.tick : parseTimespan(String(options.tick));
  if (!tick)
    throw new Refusal(
      codes.size,
      `The option tick needs a time above zero, such as 100ms, not '${options.tick}'.`,
    );

  // The first pass finds the unit of time, the scale and the longest collections.
  const translate = (measures: Measures, first?: Layout): Translation =>
    new Translation(
      topology,
      environment,
      new Encoding(new Layout(directory, count, room, first?.longest), measures),
      tick,
    );
  const survey = translate({
    unit: 1n,
    scale: scale ?? FINEST_SCALE,
    rounds: scale !== undefined,
    hasInfinity: false,
  }).encoding;
  const translation = translate(survey.fittingMeasures(), survey.layout);
  if (translation.tick.kind !== 'constant' || translation.tick.value > LARGEST) {
    throw new Refusal(
      codes.size,
      `The tick is more than ${LARGEST} times the shortest time in the model.`,
    );
  }
  const reduced = reduce(translation, isExport, reporter);
  if (!reduced) return undefined;

  const traffic = trafficOf(translation, reduced.reached);
  const stopsTime = canStopTime(traffic.flatMap(({ reactions }) => reactions));
  const capacities = queue
    ? traffic.map(() => queue)
    : guessCapacities(translation, traffic).map((guess) => guess * generosity);
  const real = [...reduced.fields].find(({ type }) => holdsReal(directory, type));
  const sampled = [...translation.sampled].map(([what, at]) => ({
    at,
    text: `The model computes with ${what}, so only samples are tried. The properties min and max can make a range small enough to try all.`,
  }));
  if (isExport) for (const { text, at } of sampled) reporter.report(codes.sampled, text, at);
  if (isExport && reduced.lost.length > 0) reportLost(reduced.lost, reporter);
  return {
    ...assemble(translation, traffic, capacities).model,
    canStopTime: stopsTime,
    scale: real && translation.encoding.measures.scale,
    rounds: real !== undefined && warnOfRounding(translation.encoding, real, reporter),
    sampled: sampled.map(({ text }) => text),
    omitted: reduced.lost.map(displayName),
  };
}

function countOf({ options }: PluginContext, name: string, most: number): number | undefined {
  const value = options[name] as number | undefined;
  if (value === undefined || (value >= 1 && value <= most)) return value;
  throw new Refusal(
    codes.size,
    `The option ${name} needs a number from 1 to ${most}, not ${value}.`,
  );
}

/** One factor serves all variables, so that values can pass between them: the finest that any asks for. */
function declaredScale(model: Model, { constants }: Environment): number | undefined {
  const marked = model.classes
    .flatMap(({ fields }) => fields)
    .filter(({ properties }) => properties?.some(({ name }) => name === 'discretize'));
  const factors = marked.flatMap(({ properties, at }) => {
    const value = constants.ofProperty(properties, 'discretize');
    if (value === undefined || typeof value === 'string') return [];
    if (Number.isInteger(Number(value)) && value >= 1 && value <= FINEST_SCALE)
      return Number(value);
    throw new Refusal(
      codes.size,
      `The factor of discretize must be a whole number from 1 to ${FINEST_SCALE}.`,
      at,
    );
  });
  if (marked.length === 0) return undefined;
  return factors.length > 0 ? factors.reduce((a, b) => Math.max(a, b)) : DEFAULT_SCALE;
}

function holdsReal(directory: Directory, type: Type): boolean {
  const parts = directory.partsOf(type) ?? [directory.elementOf(type) ?? []].flat();
  return isReal(type) || parts.some((part) => holdsReal(directory, part));
}

function reportLost(fields: Field[], reporter: Reporter): void {
  const names = fields.slice(0, MOST_NAMED).map((field) => `'${displayName(field)}'`);
  const list =
    names.join(', ') +
    (fields.length > MOST_NAMED ? ` and ${fields.length - MOST_NAMED} more` : '');
  reporter.report(
    codes.leftOut,
    `Left out, since nothing depends on it and it need not be finite: ${list}. A requirement that reads a variable keeps it.`,
    fields[0].at,
  );
}

function warnOfRounding(
  { measures, hasDecimals }: Encoding,
  first: Field,
  reporter: Reporter,
): boolean {
  if (!measures.rounds && !hasDecimals) return false;
  const how = measures.rounds
    ? 'Results are rounded towards zero'
    : 'Decimals such as 0.1 are exact there, unlike in a run';
  reporter.report(
    codes.scaled,
    `Reals are checked as whole multiples of 1/${measures.scale}. ${how}, so a verdict is about that approximation.`,
    first.at,
  );
  return true;
}
