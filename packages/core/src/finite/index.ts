// What verification needs to know about a lowered model, for the explorer and for other checkers.
export { ConstantValues, type Scalar } from './constant-values.js';
export { combinations, type Domain, type Sample } from './domains.js';
export {
  environmentOf,
  type Environment,
  type EnvironmentOptions,
  type OpenEvent,
  type OpenInput,
} from './environment.js';
export { drawOutcomes, type DrawName, type DrawOutcomes } from './random-draws.js';
export { greatestDivisor, type ClockUse, type Timing } from './timing.js';

export { topologyOf, type FirstMessage, type Topology } from './topology/topology.js';
export { Undetermined, type Instance, type StaticValue } from './topology/values.js';
