// A compiled model, and the narrow interface through which it reaches whoever runs it.
import type {
  ClassDeclaration,
  DiagnosticCode,
  Field,
  FunctionDeclaration,
  Handler,
  Position,
  Type,
} from '@mhub/core';
import type { Site } from '../values/fault.js';
import type { Enumeration, TypeTable } from '../values/type-table.js';
import type { Int, Value } from '../values/value.js';

export interface Program {
  readonly types: TypeTable;
  /** In the order of the model's. */
  readonly classes: readonly CompiledClass[];
  /** By `Site`. */
  readonly positions: readonly Position[];
  /** The compiled `queries` of the options. */
  readonly queries: readonly (() => Value)[];
  /** Evaluates the constants and runs `main`. */
  start(): void;
}

export interface CompiledClass {
  readonly declaration: ClassDeclaration;
  readonly index: number;
  /** The source name. */
  readonly name: string;
  /** The declared ones in order, then an `initialize` if none is declared, then one for each input. */
  readonly handlers: CompiledHandler[];
  initialize: CompiledHandler;
  /** State variables and inputs. */
  readonly variables: CompiledField[];
  readonly regions: CompiledRegion[];
  /** All fields in order. Aggregates are not copied, either way. */
  save(instance: Instance): Value[];
  restore(instance: Instance, values: readonly Value[]): void;
}

export interface CompiledField {
  readonly declaration: Field;
  readonly name: string;
  /** Its property in an `Instance`. */
  readonly slot: Slot;
  /** How many levels of its value can change in place. */
  readonly depth: number;
}

export interface CompiledRegion {
  readonly slot: Slot;
  readonly states: Enumeration;
}

export interface CompiledHandler {
  readonly owner: CompiledClass;
  /** Its position in the owner's handlers. */
  readonly index: number;
  /** Absent where it sets an input, or is an `initialize` that the class does not declare. */
  readonly declaration: Handler | undefined;
  readonly input: Field | undefined;
  /** What traces call the event. */
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly bookkeeping: boolean;
  /** Whether some `cancel` can remove its messages. */
  cancellable: boolean;
  /** One whole reaction: the body, the scan of conditions, the next period. Leaves the payload as it is. */
  react(instance: Instance, payload: Payload): void;
}

/** Nothing, the only argument, or an array of several. */
export type Payload = Value | undefined;

export function payloadOf(values: Value[]): Payload {
  return values.length > 1 ? values : values[0];
}

export function argumentsOf({ parameters }: CompiledHandler, payload: Payload): Value[] {
  if (parameters.length > 1) return payload as Value[];
  return parameters.length === 1 ? [payload as Value] : [];
}

export type Slot = `f${number}`;

/** The fields of an object or an actor. */
export interface Instance {
  readonly type: CompiledClass;
  [slot: Slot]: Value;
}

/** The host makes these, and may keep more in them. */
export interface Actor {
  /** From 1, in the order of creation. */
  readonly number: number;
  readonly name: string;
  readonly type: CompiledClass;
  readonly instance: Instance;
}

/** What a `with` clause adds to a message. */
export interface Envelope {
  /** Undefined unless it replaces the actor that ran the tell. */
  readonly sender?: Actor | null;
  readonly extras?: Record<string, Value>;
}

/** One call of an external function, with the types that it has there. */
export interface Hook {
  readonly declaration: FunctionDeclaration;
  readonly owner: ClassDeclaration | undefined;
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly site: Site;
}

export interface Draws {
  random(): number;
  uniform(low: number, high: number, site: Site): number;
  randomInt(low: Int, high: Int, site: Site): Int;
  bernoulli(probability: number, site: Site): boolean;
  exponential(mean: number, site: Site): number;
  normal(mean: number, deviation: number, site: Site): number;
  poisson(mean: number, site: Site): Int;
}

/** All that compiled code does, apart from changing fields. The host knows which actor is running. */
export interface Host {
  readonly actors: readonly Actor[];
  clock(): Int;
  /** Numbers and names a new actor, and queues its `initialize`. */
  create(instance: Instance, name: string | undefined, site: Site): Actor;
  send(
    receiver: Actor,
    payload: Payload,
    delay: Int,
    handler: CompiledHandler,
    envelope: Envelope | undefined,
    site: Site,
  ): void;
  /** Queues a conditional handler, unless a scan has queued it and it is still waiting. */
  raise(actor: Actor, handler: CompiledHandler): void;
  repeat(actor: Actor, handler: CompiledHandler, period: Int, site: Site): void;
  /** Without a handler: all that can be cancelled. */
  cancel(actor: Actor, handler?: CompiledHandler): void;
  terminate(): void;
  /** Of the message being handled. */
  sender(): Actor | null;
  extras(): Envelope['extras'];
  draws(): Draws;
  print(text: string, site: Site): void;
  /** The result, or undefined if nothing implements the function. */
  call(hook: Hook, values: Value[]): Value | undefined;
  mark(owner: CompiledClass, mark: number): void;
  flag(outcome: 'discarded' | 'deferred'): void;
  warn(code: DiagnosticCode, message: string, site: Site): void;
}

export function activeStates({ type, instance }: Actor): string[] {
  const names: string[] = [];
  for (const { slot, states } of type.regions) {
    const position = instance[slot] as number;
    if (!states.declaration.members[position].hidden) names.push(states.names[position]);
  }
  return names;
}

export function isActive(actors: readonly Actor[], state: string): boolean {
  return actors.some((actor) => activeStates(actor).includes(state));
}
