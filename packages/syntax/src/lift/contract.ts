import type {
  ChartEvent,
  ClassDeclaration,
  Expression,
  Field,
  FunctionDeclaration,
  Limits,
  Model,
  Named,
  NameScope,
  Parameter,
  Position,
  Reporter,
  Statement,
  Type,
} from '@mhub/core';

/** One text of a drawing. */
export interface Snippet {
  /**
   * `guard`: a condition, also that of a change event. `action`: an effect, an entry, exit or do behaviour, or the
   * body of an operation. `time`: the time of a trigger. `value`: a default value, a slot or an argument.
   */
  kind: 'guard' | 'action' | 'time' | 'value';
  /** Without the brackets, the slash and the markup of the label around it. */
  text: string;
  at?: Position;
  /** The source's label, such as `C++`. Text labelled `M` keeps M's meaning where languages differ, as for `/`. */
  language?: string;
  /** True if the text stood in an element's name instead of in a body. */
  inName?: boolean;
  /**
   * The parameters in scope. Those of type `any` are inferred: pass the same object wherever it is in scope.
   * Several with one name, from the triggers of one transition, get one type.
   */
  parameters?: readonly Parameter[];
  /** The type of a `value`, or the result of the operation whose body an `action` is. */
  type?: Type;
}

/** A send as the text writes it, with names as they stand there. */
export interface Send {
  /**
   * `port`: `p.s(x).send()`, also `sendAt(i)`, `reply()` and `invoke()`. `clause`: `^t.s(x)`, `send s(x) to t` and
   * `t!s(x)`. `call`: `t.s(x)`, which is a hook if nobody takes it. `timer`: `t.informIn(d)`, `informEvery`,
   * `informAt` and `cancelTimer`, with the method as `signal`, and a timespan as the argument of the first three.
   */
  form: 'port' | 'clause' | 'call' | 'timer';
  /** The port, part or timer; `a.b` for a path. Absent: the text names no receiver. */
  target?: string;
  signal: string;
  argumentCount: number;
  /** True for `sendAt(i)` and `t[i]`. */
  indexed?: boolean;
  /** True for `reply()`. */
  reply?: boolean;
  at?: Position;
}

/** How the adapter carries out a send. */
export interface SendRoute {
  /** The arguments are converted to these. Types `any` are inferred. Absent: arguments are passed as they are. */
  parameters?: readonly Parameter[];
  /** May be called more than once for one send. `payloadTypes` are the types of `payload`. */
  build(payload: Expression[], details: { index?: Expression; payloadTypes: Type[] }): Statement[];
}

/** What the texts of one class can refer to. Texts may use source names or identifiers. */
export interface LiftContext {
  /** The class as declared so far. Functions whose bodies are among the snippets have `body: []`. No chart needed. */
  owner: ClassDeclaration;
  /** The rest of the model as declared so far. Other classes need only their fields, functions and handlers or events. */
  model?: Partial<Pick<Model, 'constants' | 'types' | 'functions' | 'classes'>>;
  /** For `in(S)`, `isInState(S)` and `oclIsInState(S)`. */
  states?: readonly Named[];
  /** The events of the chart, for `raise e` and sends to `self`. */
  events?: readonly ChartEvent[];
  /** Where identifiers of new fields and hooks come from. Absent: a scope of all that is declared. */
  names?: NameScope;
  /**
   * Turns a send into statements. May be asked more than once for one send. Where it is absent or answers nothing, a
   * send to `self` of one of `events` is a tell, and any other is a hook.
   */
  route?(send: Send): SendRoute | undefined;
  /** Nanoseconds of a time without a unit, from `parseTimeUnit`. Absent: a millisecond. */
  timeUnit?: bigint;
  limits?: Limits;
  reporter: Reporter;
}

/** What became of a snippet. Empty text gives `true` or no statements. */
export interface Lifted {
  /** `hook`: the whole text is one hook. `input`: the whole text is one input. */
  reading: 'lifted' | 'hook' | 'input';
  /** A bool for a guard, a timespan for a time. Absent for an action, for `else`, and for a `value` that is no code. */
  expression?: Expression;
  /** An action's statements; empty for the other kinds. */
  statements: Statement[];
  /** True for the guard `else`. */
  otherwise?: boolean;
  /** For a time whose text says which kind of trigger it is. */
  trigger?: 'after' | 'at' | 'every';
}

/** All is undecorated IR. */
export interface Behaviour {
  /** One for each snippet, in their order. */
  lifted: Lifted[];
  /** Variables and inputs to add to the class. */
  fields: Field[];
  /** Hooks, and the functions that hold guards with statements, to add to the class. */
  functions: FunctionDeclaration[];
  /** Enumerations to add to the model, for names such as `Mode::FAST` that nothing declares. Passed on in the context of another class, they may gain members. */
  types: Model['types'];
  /** The type of each parameter and declared field that came with the type `any`, by the object that was passed. */
  inferred: Map<Parameter | Field, Type>;
}
