// The finite form: a model as steps over bounded integers, which each model checker can express.
import type { Position, Requirement } from '../../ir/nodes.js';

export interface Range {
  min: number;
  max: number;
}

export interface Actor {
  /** As stimuli spell it. */
  name: string;
  className: string;
  /** From 1, in the order of creation. */
  number: number;
}

export interface Variable {
  /** A suggestion: printers make it legal and unique. */
  name: string;
  /** Absent for the scheduler's. */
  owner?: Actor;
  /** `scratch` holds nothing between steps, and is written before it is read. */
  storage: 'state' | 'scratch' | 'constant';
  isBool: boolean;
  /** Present for an array. */
  size?: number;
  range: Range;
  /** Absent: all zero. */
  initial?: number[];
  remark?: string;
}

export type Expression = Constant | Read | Not | Operation | Choice | Opaque;

export interface Constant {
  kind: 'constant';
  value: number;
  isBool?: boolean;
  /** Equal labels have equal values. */
  label?: string;
}

export interface Read {
  kind: 'read';
  variable: Variable;
  index?: Expression;
}

export interface Not {
  kind: 'not';
  operand: Expression;
}

export type Operator =
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '&'
  | '|'
  | '^'
  | '=='
  | '!='
  | '<'
  | '<='
  | '>'
  | '>='
  | '&&'
  | '||';

/** As in C. None can fail or leave 32 bits. */
export interface Operation {
  kind: 'operation';
  operator: Operator;
  left: Expression;
  right: Expression;
}

export interface Choice {
  kind: 'choice';
  condition: Expression;
  then: Expression;
  else: Expression;
}

/** A value without a finite form. It is an error unless nothing depends on it, so printers see none. */
export interface Opaque {
  kind: 'opaque';
  reason: string;
  at?: Position;
}

export type Statement = Assign | If | Switch | While | Repeat | Call;

export interface Assign {
  kind: 'assign';
  target: Read;
  value: Expression;
  remark?: string;
  /** For a fault that matters only as long as this variable does. */
  serves?: Variable;
  /** For a random draw: by value, the outcome as stimuli spell it. */
  outcomes?: string[];
  at?: Position;
}

export interface If {
  kind: 'if';
  condition: Expression;
  then: Statement[];
  else: Statement[];
  at?: Position;
}

export interface Switch {
  kind: 'switch';
  subject: Expression;
  /** No value occurs twice. */
  cases: { values: Constant[]; body: Statement[] }[];
  otherwise: Statement[];
  at?: Position;
}

export interface While {
  kind: 'while';
  condition: Expression;
  body: Statement[];
  at?: Position;
}

/** Counts from 0 while the counter is below `count`, which is evaluated before each pass. */
export interface Repeat {
  kind: 'repeat';
  counter: Variable;
  count: Expression;
  body: Statement[];
  at?: Position;
}

export interface Call {
  kind: 'call';
  procedure: Procedure;
  arguments: Expression[];
  at?: Position;
}

/** Never recursive. Results come back in scratch variables. */
export interface Procedure {
  name: string;
  /** Absent for the scheduler's. Those that actors call give nothing back. */
  owner?: Actor;
  parameters: Variable[];
  body: Statement[];
}

/** One atomic move. It is followed by the model's `settle`. */
export interface Step {
  kind: 'reaction' | 'tie' | 'stimulus' | 'opening' | 'tick';
  label: string;
  actor?: Actor;
  /** The values of `turn` in which it can be taken. */
  turns: Constant[];
  /** The checker tries each value of `pick` below this. */
  alternatives: number;
  body: Statement[];
  /** The actor's part, which follows the body. */
  reaction?: Call;
  /** For a stimulus: by `pick`, its line without a time. */
  lines?: string[];
  /** For a tie: the sender that the body chose. */
  sender?: Expression;
}

/** A run-time error of the model has a positive code, and a bound of this form a negative one. */
export interface Fault {
  code: number;
  kind: 'error' | 'queue' | 'collection' | 'range' | 'precision' | 'loop';
  message: string;
  at?: Position;
}

/** A requirement, as variables that `settle` keeps up to date. */
export interface Watch {
  requirement: Requirement;
  label: string;
  /** True in a state that breaks the requirement, or that is the goal of a `reachable`. */
  flag: Variable;
  /** For a response without a deadline: no run in which time passes may keep this true for ever. */
  owed?: Variable;
}

export interface FiniteModel {
  name: string;
  actors: Actor[];
  variables: Variable[];
  /** Each comes after those that it calls. */
  procedures: Procedure[];
  steps: Step[];
  /** Tests the requirements, and sets the next turn. */
  settle: Procedure;
  turn: Variable;
  turns: { quiet: Constant; opening: Constant; stopped: Constant };
  pick: Variable;
  /** The units of time that a tick lets pass. */
  wait: Variable;
  /** Whether the last step was a tick. Present if a watch has `owed`. */
  ticked?: Variable;
  /** The code of the first fault, after which no step is taken. */
  fault: Variable;
  faults: ReadonlyMap<number, Fault>;
  watches: Watch[];
  /** False if no reaction can lead to itself without a delay. */
  canStopTime: boolean;
  /** Nanoseconds in one unit of time. */
  unit: bigint;
  /** What stands for the real 1, if the model has reals. */
  scale?: number;
  /** Whether reals are rounded, so that a run may differ from the model's. */
  rounds: boolean;
  /** A sentence for each place where the environment tries only samples. */
  sampled: string[];
  /** The state variables that were left out. */
  omitted: string[];
}

/** Something that a checker can look for. */
export type Question =
  | { kind: 'error' | 'bound' | 'timeless' }
  /** A state in which the watch's flag is set, or a run in which its response is owed for ever. */
  | { kind: 'flag' | 'wait'; watch: Watch };
