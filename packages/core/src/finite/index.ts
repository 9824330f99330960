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
export type { DrawName } from '../ir/draws.js';
export { drawOutcomes, type DrawOutcomes } from './random-draws.js';
export { greatestDivisor, type ClockUse, type Timing } from './timing.js';

export { topologyOf, type FirstMessage, type Topology } from './topology/topology.js';
export { Undetermined, type Instance, type StaticValue } from './topology/values.js';

export * as form from './form/build.js';
export { counterexampleOf, movesOf, shorten, type Move } from './form/counterexample.js';
export { isAboutState, isAnswered, questionsOf } from './form/questions.js';
export { Machine, stepsByTurn } from './form/machine.js';
export type * as Finite from './form/nodes.js';
export { blocksOf, calleesOf, eachStatement, eachVariable } from './form/walk.js';
export { makeFinite, type FiniteSettings } from './make-finite.js';
export {
  fileNameOf,
  localsOf,
  Names,
  nameScope,
  qualified,
  stepCode,
  Symbols,
  wordSet,
} from './print/names.js';
export {
  legendOf,
  plain,
  printExpression,
  printStatements,
  remarkOf,
  type Dialect,
} from './print/text.js';
