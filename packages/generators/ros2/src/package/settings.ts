import { NameScope, toAsciiIdentifier, type Model, type OutputFile } from '@mhub/core';
import type { Program } from '@mhub/core/program';
import { snakeCase } from '../interfaces/names.js';
import type { Interfaces } from '../interfaces/topics.js';

export type Language = 'cpp' | 'python';
export type Order = 'free' | 'exact';

/** The package that is being written. */
export interface Package {
  model: Model;
  language: Language;
  order: Order;
  name: string;
  /** The Python package of its code. rosidl takes the package's own name for the messages. */
  module: string;
  /** The ROS parameter of each constant that can be set, by its identifier. */
  parameters: ReadonlyMap<string, string>;
}

/** The part of a package that depends on its language. */
export interface Nodes {
  files: OutputFile[];
  program: Program;
  interfaces: Interfaces;
}

const OWN_PARAMETERS = new Set(
  `actors conductor job list namespace order output seed
   qos_overrides start_type_description_service use_sim_time`.split(/\s+/),
);
/** Generated code has their values built in. */
const FIXED_CONSTANTS = new Set(['SIM_TIME_UNIT', 'SIM_TIMEUNIT']);

export function packageOf(model: Model, language: Language, order: Order): Package {
  // Without the ending, a model called `queue` or `time` would hide a part of Python or of C.
  const name = `${snakeCase(model.name, 'model')}_ros`;
  const scope = new NameScope(OWN_PARAMETERS, (text) =>
    toAsciiIdentifier(text).replace(/^_/, 'x_'),
  );
  const settable = model.constants.filter((constant) => !FIXED_CONSTANTS.has(constant.name));
  const parameters = new Map(settable.map((each) => [each.name, scope.fresh(each.name)]));
  return { model, language, order, name, module: `${name}_nodes`, parameters };
}
