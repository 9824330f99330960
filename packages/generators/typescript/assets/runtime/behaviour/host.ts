// The one interface between the code of a model and whatever delivers its messages.
import type { Actor, Class, Handler } from './description.js';
import type { Stream } from './random.js';

export const DEFAULT_LIMITS = {
  loop: 100_000_000,
  calls: 1_000,
  rounds: 1_000_000,
  queue: 5_000_000,
  actors: 2_000_000,
  elements: 50_000_000,
};

export type Limits = typeof DEFAULT_LIMITS;

/** What a message carries besides its arguments. */
export interface Envelope {
  /** Replaces the actor that ran the tell. */
  sender?: Actor | null;
  keys?: ReadonlyMap<string, unknown>;
}

export interface Host {
  readonly now: bigint;
  readonly limits: Limits;
  readonly hooks: object;
  /** That of the running actor. */
  readonly stream: Stream;
  /** These two are of the message that is being handled. */
  readonly sender: Actor | null;
  readonly envelope: Envelope | undefined;
  readonly notesCalls: boolean;

  /** Gives a new actor its identity, and queues its `initialize`. */
  adopt(actor: Actor, type: Class, name: string | null): void;
  /** The delay is not negative. */
  send(
    receiver: Actor,
    handler: Handler,
    values: unknown[],
    delay: bigint,
    envelope?: Envelope,
  ): void;
  /** For the next step, unless an earlier call's message is still waiting. */
  queueConditional(actor: Actor, handler: Handler): void;
  queuePeriodic(actor: Actor, handler: Handler, period: bigint): void;
  /** Removes the actor's waiting messages for this handler. */
  cancel(actor: Actor, handler: Handler): void;
  terminate(): void;

  /** Whether the host has given the constant with this identifier its value. */
  isSet(constant: string): boolean;
  print(text: string): void;
  noteCall(call: string): void;
  flag(outcome: 'discarded' | 'deferred'): void;
  warn(code: string, message: string): void;
}

/** The host whose model is running, and what the present reaction has used of the limits. */
export const running = {
  host: undefined as unknown as Host,
  passes: 0,
  depth: 0,
  /** The running handler, until it is cancelled. */
  series: undefined as Handler | undefined,
};
