import { codes } from '../codes.js';
import type { Reporter } from '../diagnostics/reporter.js';
import { isDraw } from '../ir/draws.js';
import type { Expression, Model, Position, Statement } from '../ir/nodes.js';
import { visit } from '../ir/walk.js';

/** The parts of M that a target may lack, each with the words that a refusal uses. */
export const FEATURES = {
  reals: 'float and double values',
  strings: 'strings that are computed or stored',
  collections: 'lists, sets, maps and arrays that grow',
  objects: 'objects',
  random: 'random draws',
  'dynamic-actors': 'actors created outside main',
  'dynamic-tell': 'handlers picked at run time',
  cancel: 'cancel',
  conditions: 'conditional handlers',
} as const;

export type Feature = keyof typeof FEATURES;

/** The features that a checked model uses, each with its first place. */
export function featuresOf(model: Model): Map<Feature, Position | undefined> {
  const found = new Map<Feature, Position | undefined>();
  const note = (feature: Feature | undefined, at: Position | undefined): void => {
    if (feature && !found.get(feature)) found.set(feature, at);
  };
  visit(model, {
    expression: (expression) => {
      const draws =
        expression.kind === 'call' && expression.scope === 'prelude' && isDraw(expression.name);
      note(draws ? 'random' : undefined, expression.at);
      note(featureOfValue(expression), expression.at);
    },
    statement: (statement) => note(featureOfStatement(statement), statement.at),
  });
  visit([...model.classes, ...model.functions], {
    expression: ({ kind, type, at }) => {
      const isActor = type?.kind === 'actor' || type?.kind === 'connection';
      if (kind === 'construct' && isActor) note('dynamic-actors', at);
    },
  });
  for (const handler of model.classes.flatMap((declaration) => declaration.handlers)) {
    if (handler.on) note('conditions', handler.at);
  }
  return found;
}

function featureOfValue({ kind, type }: Expression): Feature | undefined {
  switch (type?.kind) {
    case 'float':
    case 'double':
      return 'reals';
    case 'string':
      return kind === 'string' ? undefined : 'strings';
    case 'array':
      return type.size === undefined ? 'collections' : undefined;
    case 'list':
    case 'set':
    case 'map':
      return 'collections';
    case 'object':
      return 'objects';
    default:
      return undefined;
  }
}

function featureOfStatement(statement: Statement): Feature | undefined {
  if (statement.kind === 'cancel') return 'cancel';
  return statement.kind === 'tell' && statement.dynamic ? 'dynamic-tell' : undefined;
}

export function refuseUnsupported(
  model: Model,
  target: { name: string; features: 'all' | readonly Feature[] },
  reporter: Reporter,
): void {
  if (target.features === 'all') return;
  for (const [feature, at] of featuresOf(model)) {
    if (target.features.includes(feature)) continue;
    const message = `The target ${target.name} cannot express ${FEATURES[feature]}. Change the model here, or use another target.`;
    reporter.report(codes.unsupportedFeature, message, at);
  }
}
