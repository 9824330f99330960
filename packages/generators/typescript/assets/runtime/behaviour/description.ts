// What a host knows about a model, apart from its code.
import type { Type } from './types.js';

/** A place in the model's source. */
export type Place = readonly [file: string, line: number, column: number];

/** From this line of model.ts on, the code comes from that place. */
export type Origin = readonly [from: number, ...Place];

/** The handlers of one identifier and signature, in whichever class. */
export interface Event<Payload extends unknown[] = never> {
  readonly identifier: string;
  readonly signature: string;
  /** Never set. It carries the types of the arguments. */
  readonly takes?: (...values: Payload) => void;
}

export interface Handler<Self = Actor> {
  /** As traces show it. */
  readonly name: string;
  /** Absent if no tell can reach it. */
  readonly event?: Event;
  readonly parameters?: readonly (readonly [identifier: string, type: Type])[];
  /** Stimuli can reach it. With `prefixed` or `any` it also takes some that name no handler. */
  readonly takes?: 'own' | 'prefixed' | 'any';
  /** Traces leave it out if it changes nothing. */
  readonly bookkeeping?: boolean;
  readonly cancellable?: boolean;
  /** It takes the messages that are later than their deadline. */
  readonly miss?: boolean;
  /** The name of the input that it sets. */
  readonly input?: string;
  readonly at?: Place;
  react?(self: Self, ...values: unknown[]): void;
  /** Queues the next message of a periodic handler. */
  next?(self: Self): void;
}

/** A state variable, an input or a region. */
export interface Variable<Self = Actor> {
  readonly name: string;
  readonly type: Type;
  readonly isRegion?: boolean;
  read(self: Self): unknown;
}

export interface Class<Self = Actor> {
  readonly name: string;
  readonly identifier: string;
  readonly handlers: readonly Handler<Self>[];
  /** The position of that handler. */
  readonly initialize: number;
  readonly variables: readonly Variable<Self>[];
  /** These run around the body of each reaction. */
  before?(self: Self): void;
  after?(self: Self): void;
}

export interface Constant {
  readonly name: string;
  readonly identifier: string;
  readonly type: Type;
  get(): unknown;
  set(value: unknown): void;
}

export interface Model<Hooks = object> {
  readonly name: string;
  /** Those of which it makes actors. */
  readonly classes: readonly Class[];
  readonly constants: readonly Constant[];
  /** Sorted by line. */
  readonly origins: readonly Origin[];
  setConstants(): void;
  runMain(): void;
  /** Never set. It carries the type of the hooks. */
  readonly hooks?: Hooks;
}

export class Actor {
  /** Its host fills this in. */
  declare readonly identity: { readonly name: string; readonly type: Class };

  toString(): string {
    return this.identity.name;
  }
}

/** An instance of a passive class. */
export class Instance {
  readonly identity: { readonly name: string; readonly kinds: readonly string[] };

  /** `kinds` are the identifiers of its class and of that one's ancestors. */
  constructor(name: string, ...kinds: string[]) {
    this.identity = { name, kinds };
  }

  toString(): string {
    return this.identity.name;
  }
}

/** A member of an enumeration, which is a class whose static fields are its members. */
export class Member {
  readonly name: string;
  readonly code: bigint;
  /** As the value of a region, it is no active state. */
  readonly hidden: boolean;

  constructor(name: string, code: bigint, hidden = false) {
    this.name = name;
    this.code = code;
    this.hidden = hidden;
  }

  toString(): string {
    return this.name;
  }
}
