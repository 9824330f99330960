import type { Actor, Handler } from '../behaviour/description.js';
import type { Envelope } from '../behaviour/host.js';
import type { Stream } from '../behaviour/random.js';

/** Among a receiver's messages with one tag, the smaller goes first. */
export const CAUSE = { initialize: 0, tell: 1, condition: 2, period: 3 } as const;

/** The waiting messages for one handler of one actor. One step cancels them all. */
export interface Ticket {
  waiting: number;
  isCancelled: boolean;
  /** Whether one of them comes from the scan of conditions. */
  isRaised: boolean;
}

/** An actor, with what the simulation keeps about it. */
export interface Resident {
  readonly actor: Actor;
  readonly number: number;
  readonly tickets: Map<Handler, Ticket>;
  stream?: Stream;
  /** The JSON of its state variables, as its last reaction left them. */
  shown?: Map<string, string>;
}

export interface Message {
  readonly receiver: Resident;
  readonly handler: Handler;
  readonly cause: (typeof CAUSE)[keyof typeof CAUSE];
  /** Who ran the tell. */
  readonly origin: Actor | 'main' | 'user';
  readonly values: unknown[];
  readonly envelope?: Envelope;
  /** What the trace calls a stimulus. */
  readonly event?: string;
  ticket?: Ticket;
}

export const isLive = ({ ticket }: Message): boolean => !ticket?.isCancelled;
