import type { Call, Construct, Expression, Position, TellStatement } from '../../ir/nodes.js';
import type { Directory } from './declarations.js';
import type { Instance, StaticValue, Undetermined } from './values.js';

export type Variables = Map<string, StaticValue | Undetermined>;

/** What evaluated code can reach: all of the model in `main`, and only constants elsewhere. */
export interface Surroundings {
  readonly directory: Directory;
  readonly constants: Variables;
  /** Counts a pass through a loop or a call, and throws when there have been too many. */
  spend(depth: number, at?: Position): void;
  /** The fields that code may read, or also write. */
  fieldsOf(instance: Instance, writing: boolean, at?: Position): Variables;
  create(node: Construct): Instance;
  tell(node: TellStatement, evaluate: (node: Expression) => StaticValue): void;
  /** Printing, hooks and the clock. Undefined if the surroundings have no say in this function. */
  effect(node: Call): StaticValue | undefined;
}

export interface Frame {
  surroundings: Surroundings;
  self?: Instance;
  /** The innermost last. */
  scopes: Variables[];
  depth: number;
}
