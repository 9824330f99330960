import type {
  Actor,
  CompiledClass,
  CompiledHandler,
  Draws,
  Envelope,
  Instance,
  Payload,
} from '../compile/program.js';
import type { Tie } from './tie.js';

/** How a message came about. Among a receiver's messages with one tag, the smaller goes first. */
export const INITIALIZE = 0;
export const EXTERNAL = 1;
export const CONDITIONAL = 2;
export const PERIODIC = 3;

/** Who ran the tell. */
export type Origin = Resident | 'main' | 'user';

/** An actor, with what the simulator keeps about it. */
export class Resident implements Actor {
  /** Its messages with the tag that is being handled, most urgent first. */
  inbox: Message | undefined = undefined;
  inboxEnd: Message | undefined = undefined;
  /** Holds the front of the inbox while several senders compete. */
  tie: Tie | undefined = undefined;
  /** By the handler's index. */
  tickets: (Ticket | undefined)[] | undefined = undefined;
  draws: Draws | undefined = undefined;

  constructor(
    readonly number: number,
    readonly name: string,
    readonly type: CompiledClass,
    readonly instance: Instance,
  ) {}
}

/** Shared by the waiting messages for one handler of one actor, so that one step cancels them all. */
export class Ticket {
  waiting = 0;
  cancelled = false;
  /** Whether one of them comes from the scan of conditions. */
  raised = false;
}

export interface StimulusEnvelope extends Envelope {
  /** The name typed, which a handler may have taken by prefix. */
  readonly event?: string;
}

export class Message {
  receiver!: Resident;
  handler!: CompiledHandler;
  payload: Payload = undefined;
  origin: Origin = 'main';
  envelope: StimulusEnvelope | undefined = undefined;
  ticket: Ticket | undefined = undefined;
  kind = EXTERNAL;
  /** Grows with the time of sending: by round for the next step, and by message for later. */
  order = 0;
  /** In whichever list holds it. */
  next: Message | undefined = undefined;

  constructor(readonly id: number) {}
}

export function isCancelled({ ticket }: Message): boolean {
  return ticket !== undefined && ticket.cancelled;
}

/** Messages are reused, and have numbers that a heap can move without work for the collector. */
export class MessagePool {
  readonly all: Message[] = [];
  /** Messages handed out, and how many of them are cancelled. */
  used = 0;
  cancelled = 0;
  private free: Message | undefined = undefined;

  take(): Message {
    this.used++;
    const message = this.free;
    if (message === undefined) return this.grow();
    this.free = message.next;
    message.next = undefined;
    return message;
  }

  private grow(): Message {
    const message = new Message(this.all.length);
    this.all.push(message);
    return message;
  }

  release(message: Message): void {
    this.used--;
    message.payload = undefined;
    message.next = this.free;
    this.free = message;
  }

  /** Releases the cancelled messages at the front of a list, and gives the rest. */
  skipCancelled(list: Message | undefined): Message | undefined {
    let message = list;
    while (message !== undefined && isCancelled(message)) {
      const { next } = message;
      this.cancelled--;
      this.release(message);
      message = next;
    }
    return message;
  }
}

export function lastOf(list: Message): Message {
  let last = list;
  while (last.next !== undefined) last = last.next;
  return last;
}
