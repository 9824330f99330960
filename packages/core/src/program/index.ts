// What generators of code share: a model as plain routines, and the means to print those.
export {
  argumentsOf,
  holderOf,
  isAggregate,
  isLiteral,
  isMutator,
  isReal,
  rootOf,
} from './nodes.js';
export { Declarations } from './plan/declarations.js';
export { planProgram, type PlanOptions } from './plan/plan.js';
export type * from './program.js';
export { BodyWriter, writingOf, type Phrases, type Writing } from './write/body-writer.js';
export * from './write/code.js';
export { Locals, type Local } from './write/locals.js';
export { ProgramNames, type Spelling } from './write/names.js';
export { comment, renderCode, SourceText, type Origin } from './write/source-text.js';
