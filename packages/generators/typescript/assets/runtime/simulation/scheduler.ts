import type { Handler } from '../behaviour/description.js';
import { checkLimit } from '../behaviour/errors.js';
import { timespan } from '../behaviour/numbers.js';
import { Agenda } from './agenda.js';
import { Inbox, type Chooser } from './inbox.js';
import { CAUSE, isLive, type Message, type Resident, type Ticket } from './message.js';

/** Messages from outside the model, in order. */
export interface Feed {
  /** When the next ones are due, and whether they wait until nothing else is due at that time. */
  peek(): { time: bigint; waits: boolean } | undefined;
  /** There are none if no actor has use for them. */
  take(): Message[];
}

/** Cancelled messages may be this many more than the live ones before they are swept up. */
const CANCELLED_SLACK = 1024;

/** The clock and all waiting messages. */
export class Scheduler {
  time = 0n;
  step = -1;
  /** Rounds at this time, since the last stimulus that waited for quiet. */
  rounds = 0;

  private readonly feed: Feed;
  private readonly chooser: Chooser;
  private readonly later = new Agenda<Message>();
  /** Messages for the coming steps, by the step in which they were sent. */
  private readonly soon = new Agenda<Message>();
  /** The inboxes of the tag that is being handled, the oldest actor's first. */
  private readonly inboxes = new Map<Resident, Inbox>();
  private round: Iterator<Inbox> | undefined;
  private hasRoundBegun = false;
  private waiting = 0;
  private cancelled = 0;

  constructor(feed: Feed, chooser: Chooser) {
    this.feed = feed;
    this.chooser = chooser;
  }

  ticketFor({ tickets }: Resident, handler: Handler): Ticket {
    const ticket = tickets.get(handler) ?? { waiting: 0, isCancelled: false, isRaised: false };
    tickets.set(handler, ticket);
    return ticket;
  }

  schedule(message: Message, delay: bigint): void {
    this.count(message);
    checkLimit('queue', this.waiting + 1, 'The number of waiting messages');
    // What `main` sends is due at step 0 of its time, as delayed messages are.
    if (delay === 0n && this.step >= 0) this.soon.add(BigInt(this.step), message);
    else this.later.add(timespan(this.time + delay), message);
  }

  cancel(actor: Resident, handler: Handler): void {
    const ticket = actor.tickets.get(handler);
    if (!ticket?.waiting) return;
    ticket.isCancelled = true;
    actor.tickets.delete(handler);
    this.inboxes.get(actor)?.forgetTie();
    this.waiting -= ticket.waiting;
    this.cancelled += ticket.waiting;
    if (this.cancelled > this.waiting + CANCELLED_SLACK) {
      this.later.keep(isLive);
      this.cancelled = 0;
    }
  }

  /** The time of the next reaction, if one is to come. */
  nextTime(): bigint | undefined {
    if (this.inboxes.size > 0 || this.soon.first()) return this.time;
    const [due, stimulus] = [this.firstDue(), this.feed.peek()?.time];
    return due === undefined || (stimulus !== undefined && stimulus < due) ? stimulus : due;
  }

  /** Moves the clock to the next message up to a time, and gives it. */
  next(until: bigint): Message | undefined {
    for (;;) {
      const turn = this.round?.next();
      if (turn && !turn.done) {
        const message = turn.value.take(this.chooser);
        if (turn.value.isEmpty) this.inboxes.delete(turn.value.receiver);
        if (message) return this.open(message);
      } else {
        if (this.inboxes.size === 0 && !this.fillInboxes(until)) return undefined;
        this.round = this.inboxes.values();
        this.hasRoundBegun = false;
      }
    }
  }

  private count(message: Message): void {
    this.waiting++;
    if (!message.handler.cancellable && message.cause !== CAUSE.condition) return;
    message.ticket = this.ticketFor(message.receiver, message.handler);
    message.ticket.waiting++;
  }

  /** A round counts only once it has a reaction: all its messages may have been cancelled. */
  private open(message: Message): Message {
    if (!this.hasRoundBegun) {
      this.hasRoundBegun = true;
      this.step++;
      this.rounds++;
    }
    this.waiting--;
    if (message.ticket) message.ticket.waiting--;
    if (message.ticket && message.cause === CAUSE.condition) message.ticket.isRaised = false;
    return message;
  }

  private firstDue(): bigint | undefined {
    for (let first = this.later.first(); first; first = this.later.first()) {
      if (first[1].some(isLive)) return first[0];
      this.later.take(first[0]);
    }
    return undefined;
  }

  /** False if the run is over for now. */
  private fillInboxes(until: bigint): boolean {
    const soonest = this.soon.first();
    const messages = soonest ? this.soon.take(soonest[0]) : this.takeLater(until);
    const byReceiver = new Map<Resident, Message[]>();
    for (const message of messages ?? []) {
      if (!byReceiver.get(message.receiver)?.push(message))
        byReceiver.set(message.receiver, [message]);
    }
    for (const [receiver, own] of [...byReceiver].sort(([a], [b]) => a.number - b.number)) {
      this.inboxes.set(receiver, new Inbox(receiver, own));
    }
    return messages !== undefined;
  }

  private takeLater(until: bigint): Message[] | undefined {
    const time = this.nextTime();
    if (time === undefined || time > until) return undefined;
    const own = this.firstDue() === time ? this.later.take(time) : [];
    const stimulus = this.feed.peek();
    const given =
      stimulus?.time === time && (own.length === 0 || !stimulus.waits) ? this.feed.take() : [];
    for (const message of given) this.count(message);
    if (own.length + given.length > 0) {
      if (time !== this.time) this.step = -1;
      this.time = time;
      this.rounds = 0;
    }
    return own.concat(given);
  }
}
