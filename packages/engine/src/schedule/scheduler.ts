import type { Limits } from '@mhub/core';
import type { CompiledHandler, Payload } from '../compile/program.js';
import { add, TIMESPAN } from '../library/integers.js';
import { LimitFault, type Site } from '../values/fault.js';
import type { Int } from '../values/value.js';
import { Batch } from './batch.js';
import {
  CONDITIONAL,
  isCancelled,
  lastOf,
  MessagePool,
  Ticket,
  type Message,
  type Origin,
  type Resident,
  type StimulusEnvelope,
} from './message.js';
import type { Chooser } from './tie.js';
import { Timeline } from './timeline.js';

/** Messages from outside the model, in order. */
export interface Feed {
  /** When the next ones are due: Infinity if there are none. */
  readonly time: Int;
  /** Whether they wait until nothing else is due at that time. */
  readonly waits: boolean;
  /** Takes them, as a list. It is empty if no actor has use for them. */
  take(): Message | undefined;
}

/** Cancelled messages may be this many more than the live ones before they are swept up. */
const CANCELLED_SLACK = 1024;

/** The clock and all waiting messages. */
export class Scheduler {
  step = -1;
  /** Rounds at this time, since the last stimulus that waited for quiet. */
  rounds = 0;
  /** The last time to run. */
  until: Int = Infinity;
  private readonly pool = new MessagePool();
  private readonly timeline = new Timeline(this.pool);
  private readonly batch: Batch;
  private readonly queueLimit: number;

  /** The time is a double, which is updated in place, and a bigint too only where it must be. */
  private roughTime = 0;
  private distantTime: bigint | undefined = undefined;
  /** Messages for the coming steps. Those that one round sent have the same `order`. */
  private soon: Message | undefined = undefined;
  private soonEnd: Message | undefined = undefined;
  private inRound = false;
  private batchIsOpen = false;
  /** Cancelled messages that the last sweep could not reach. */
  private unswept = 0;

  constructor(
    actors: readonly Resident[],
    private readonly feed: Feed,
    chooser: Chooser | undefined,
    limits: Limits,
  ) {
    this.batch = new Batch(actors, this.pool, chooser);
    this.queueLimit = limits.queue;
  }

  get time(): Int {
    return this.distantTime ?? this.roughTime;
  }

  /** The time of the next reaction, once `next` has found none up to `until`. */
  get nextTime(): Int | undefined {
    const due = this.timeline.exactFirst();
    const time = this.feed.time < due ? this.feed.time : due;
    return time === Infinity ? undefined : time;
  }

  /** A message to schedule, or for the feed to give. */
  message(
    kind: number,
    origin: Origin,
    receiver: Resident,
    handler: CompiledHandler,
    payload: Payload,
    envelope: StimulusEnvelope | undefined,
  ): Message {
    const message = this.pool.take();
    message.kind = kind;
    message.origin = origin;
    message.receiver = receiver;
    message.handler = handler;
    message.payload = payload;
    message.envelope = envelope;
    message.ticket = undefined;
    if (handler.cancellable || kind === CONDITIONAL) this.track(message);
    return message;
  }

  private track(message: Message): void {
    message.ticket = this.ticket(message.receiver, message.handler);
    message.ticket.waiting++;
  }

  ticket(actor: Resident, handler: CompiledHandler): Ticket {
    actor.tickets ??= actor.type.handlers.map(() => undefined);
    return (actor.tickets[handler.index] ??= new Ticket());
  }

  schedule(message: Message, delay: Int, site: Site): void {
    const { pool } = this;
    if (pool.used - pool.cancelled > this.queueLimit) refuseQueue(site);
    // What `main` sends is due at step 0 of its time, as delayed messages are.
    if (delay === 0 && this.step >= 0) {
      this.scheduleSoon(message);
      return;
    }
    const due = typeof delay === 'number' ? this.roughTime + delay : Infinity;
    if (due <= Number.MAX_SAFE_INTEGER) this.timeline.add(due, message);
    else this.scheduleDistant(message, delay, site);
  }

  private scheduleSoon(message: Message): void {
    message.order = this.step;
    if (this.soon === undefined) this.soon = message;
    else this.soonEnd!.next = message;
    this.soonEnd = message;
  }

  private scheduleDistant(message: Message, delay: Int, site: Site): void {
    this.timeline.addDistant(add(this.time, delay, TIMESPAN, site) as bigint, message);
  }

  cancel(actor: Resident, handler: CompiledHandler): void {
    const ticket = actor.tickets?.[handler.index];
    if (ticket === undefined || ticket.waiting === 0 || !handler.cancellable) return;
    ticket.cancelled = true;
    actor.tickets![handler.index] = undefined;
    actor.tie?.dissolve();
    const { pool } = this;
    pool.cancelled += ticket.waiting;
    if (2 * (pool.cancelled - this.unswept) > pool.used + CANCELLED_SLACK) {
      this.timeline.sweep();
      this.unswept = pool.cancelled;
    }
  }

  /** Moves the clock to the next message, and gives it. The caller releases it. */
  next(): Message | undefined {
    for (;;) {
      if (this.batchIsOpen) {
        const message = this.batch.take();
        if (message !== undefined) return this.open(message);
        this.inRound = false;
        this.batchIsOpen = this.batch.nextRound();
        continue;
      }
      this.inRound = false;
      const list = this.soon === undefined ? this.takeLater() : this.takeSoon();
      if (list === null) return undefined;
      if (list === undefined) continue;
      if (list.next === undefined && !isCancelled(list)) return this.open(list);
      this.batch.load(list);
      this.batchIsOpen = true;
    }
  }

  release(message: Message): void {
    this.pool.release(message);
  }

  /** A round counts only once it has a reaction: all its messages may have been cancelled. */
  private open(message: Message): Message {
    if (!this.inRound) {
      this.inRound = true;
      this.step++;
      this.rounds++;
    }
    const { ticket } = message;
    if (ticket !== undefined) {
      ticket.waiting--;
      if (message.kind === CONDITIONAL) ticket.raised = false;
    }
    return message;
  }

  private takeSoon(): Message {
    const first = this.soon!;
    const { order } = first;
    if (this.soonEnd!.order === order) {
      this.soon = undefined;
      return first;
    }
    let last = first;
    while (last.next!.order === order) last = last.next!;
    this.soon = last.next;
    last.next = undefined;
    return first;
  }

  /** What is due next, when nothing is left for the coming steps. Null if the run is over for now. */
  private takeLater(): Message | undefined | null {
    const due = this.timeline.first();
    if (due > Number.MAX_SAFE_INTEGER || this.feed.time <= due) return this.takeWithFeed();
    if (due > this.until) return null;
    this.roughTime = due;
    this.step = -1;
    this.rounds = 0;
    return this.timeline.take();
  }

  private takeWithFeed(): Message | undefined | null {
    const { feed, timeline } = this;
    const due = timeline.exactFirst();
    const fromFeed = feed.time < due || (feed.time === due && !feed.waits);
    const time = fromFeed ? feed.time : due;
    if (time === Infinity || time > this.until) return null;

    let list: Message | undefined;
    if (time === due) list = typeof due === 'number' ? timeline.take() : timeline.takeDistant(due);
    const stimuli = fromFeed ? feed.take() : undefined;
    if (list === undefined) list = stimuli;
    else lastOf(list).next = stimuli;
    if (list === undefined) return undefined;

    if (time !== this.time) {
      this.roughTime = Number(time);
      this.distantTime = typeof time === 'bigint' ? time : undefined;
      this.step = -1;
    }
    this.rounds = 0;
    return list;
  }
}

function refuseQueue(site: Site): never {
  throw new LimitFault('queue', 'The number of waiting messages', site);
}
