import type {
  ClassDeclaration,
  Construct,
  Expression,
  Field,
  Handler,
  Model,
  Parameter,
  Position,
  Statement,
  Type,
} from '../ir/nodes.js';

/**
 * A lowered model, made simple enough to be printed in a language like C. In its routines:
 *
 * - Assignments, and the prelude's functions that change a collection, stand only as statements or
 *   as the whole value of a variable. There is no `+=`, `++`, `cases` expression or `prev`.
 * - Operands can be evaluated in any order, unless the target asked to keep its own.
 * - Nothing starts as an implicit zero. A variable without a value is assigned before it is read.
 * - A cast is between scalars or references. A `foreach` has one variable and runs over an array.
 * - The subject of `cases` is a name or a literal. A routine with a result ends in `return`.
 * - `raise` queues the class's conditional handler or, with a period as argument, its periodic one.
 * - The prelude lacks `assert`, and has these: `failAssertion(text)`, `noCase(subject)`,
 *   `present(reference)`, `countPass()`, `isSet(constant)`, `messageKey(key, zero)`,
 *   `withCharacter(text, position, character)` and `warnUnimplemented(hook)`.
 *
 * Names that the model does not have hold a `#`, and what follows it is not to be shown.
 */
export interface Program {
  model: Model;
  /** The model's, and those that convert collections or are parts of a long `main`. */
  functions: Routine[];
  /** Of every kind and owner. */
  routines: Routine[];
  classes: ClassPlan[];
  /** The factories of records and classes, by their names. */
  factories: ReadonlyMap<string, Routine[]>;
  events: EventPlan[];
  hooks: Routine[];
  setConstants: Routine;
  main: Routine;
  /** The variables of a `main` that was split. They are local names in all its parts. */
  mainVariables: Parameter[];
  /** Undefined for a record whose fields are all given. */
  factoryOf(construction: Construct): Routine | undefined;
  eventOf(name: string, payload: readonly Type[]): EventPlan;
  /** Whether evaluating it may read, or change, a field of an actor or an object. */
  readsFields(code: Expression, routine: Routine): boolean;
  writesFields(code: Expression | Statement[], routine: Routine): boolean;
}

export interface Routine {
  name: string;
  /** The class or record whose fields it can name. */
  owner?: string;
  /** A factory sets the fields of a blank instance, whose number an actor has by then. */
  role: 'function' | 'handler' | 'factory' | 'hook';
  parameters: Parameter[];
  result: Type;
  /** For a hook, what it does while nobody implements it. */
  body: Statement[];
  /** True if it can lead to recursion, and so counts against the limits `calls` and `loop`. */
  countsCalls?: boolean;
  /** True for a part of a long `main`. */
  runsOnce?: boolean;
  /** For a hook: what traces call it. */
  title?: string;
  doc?: string;
  at?: Position;
}

/** The handlers of one name and signature, in whichever class. */
export interface EventPlan {
  id: number;
  name: string;
  signature: string;
  payload: Type[];
}

export interface HandlerPlan {
  /** What traces call it. */
  title: string;
  parameters: Parameter[];
  /** These three are absent if the class does not declare it. */
  declaration?: Handler;
  event?: EventPlan;
  routine?: Routine;
  /** The input that it sets. */
  input?: Field;
  /** Queues the next message of a periodic handler. */
  next?: Routine;
  /** Whether stimuli can reach it as an event. */
  isPublic?: boolean;
  bookkeeping: boolean;
  cancellable: boolean;
}

export interface ClassPlan {
  declaration: ClassDeclaration;
  ancestors: ReadonlySet<string>;
  /** With those that serve `prev`. A `value` is a literal that factories take as already there. */
  fields: Field[];
  /** The state variables, inputs and regions. */
  traced: Field[];
  /** Functions, hooks, the bodies of handlers, and the routines named below. */
  methods: Routine[];
  /** The declared ones at their positions, then an implicit `initialize`, then those of inputs. */
  handlers: HandlerPlan[];
  /** The position of `initialize`; -1 for an object. */
  initialize: number;
  /** These run around the body of each reaction. */
  notePrevious?: Routine;
  scanConditions?: Routine;
}
