import { Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import { payloadOf, type CompiledHandler, type Payload } from '../compile/program.js';
import {
  EXTERNAL,
  type Message,
  type Resident,
  type StimulusEnvelope,
} from '../schedule/message.js';
import type { Feed } from '../schedule/scheduler.js';
import type { Address, Delivery, Stimulus } from '../stimuli/resolve.js';
import { admit, Mismatch } from '../values/admit.js';
import type { Int } from '../values/value.js';
import type { World } from './world.js';

/** A delivery in the terms of the running model. */
interface Prepared {
  /** For a broadcast, the list that grows as actors are made. */
  receivers: readonly Resident[];
  handler: CompiledHandler;
  payload: Payload;
  envelope: StimulusEnvelope;
}

const MOST_PREPARED = 10_000;

/** Gives the scheduler the stimuli as messages. */
export class StimulusFeed implements Feed {
  time: Int = Infinity;
  waits = false;
  private stimuli: readonly Stimulus[] = [];
  private cursor = 0;
  private readonly prepared = new Map<Address, Prepared[]>();
  private first: Message | undefined = undefined;
  private last: Message | undefined = undefined;

  constructor(private readonly world: World) {}

  get remaining(): readonly Stimulus[] {
    return this.stimuli.slice(this.cursor);
  }

  append(stimuli: readonly Stimulus[]): void {
    this.stimuli = this.cursor < this.stimuli.length ? this.remaining.concat(stimuli) : stimuli;
    this.cursor = 0;
    this.look();
  }

  take(): Message | undefined {
    const { time, waits } = this;
    this.first = undefined;
    do {
      this.post(this.stimuli[this.cursor++].to);
      this.look();
    } while (!waits && !this.waits && this.time === time);
    return this.first;
  }

  private look(): void {
    if (this.cursor === this.stimuli.length) {
      this.time = Infinity;
      return;
    }
    const { time, waits } = this.stimuli[this.cursor];
    const present = this.world.clock();
    this.time = time < present ? present : time;
    this.waits = waits;
  }

  private post(address: Address): void {
    const { scheduler } = this.world;
    let reached = false;
    for (const each of this.prepared.get(address) ?? this.prepare(address)) {
      const { handler, payload, envelope } = each;
      for (const receiver of each.receivers) {
        const message = scheduler.message(EXTERNAL, 'user', receiver, handler, payload, envelope);
        if (this.first === undefined) this.first = message;
        else this.last!.next = message;
        this.last = message;
        reached = true;
      }
    }
    if (reached) return;
    const text = `No actor that takes '${address.deliveries[0].event}' exists yet, so it is lost.`;
    this.world.reporter.report(codes.unused, text, address.at);
  }

  private prepare(address: Address): Prepared[] {
    try {
      const prepared = address.deliveries.map((each) => this.prepareDelivery(each, address.actor));
      if (this.prepared.size < MOST_PREPARED) this.prepared.set(address, prepared);
      return prepared;
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      throw new Refusal(codes.stimulus, error.message, address.at);
    }
  }

  private prepareDelivery(delivery: Delivery, actorName: string | undefined): Prepared {
    const { world } = this;
    const type = world.classNamed(delivery.class);
    const actor = actorName === undefined ? undefined : world.actor(actorName);
    if (actorName !== undefined && actor?.type !== type) {
      throw new Mismatch(`There is no actor '${actorName}' when this stimulus is due.`);
    }
    const handler =
      delivery.handler === undefined
        ? type.handlers.findLast(({ input }) => input?.name === delivery.input)!
        : type.handlers[delivery.handler];
    const values = delivery.values.map((each, at) => admit(each, handler.parameters[at], world));
    return {
      receivers: actor ? [actor] : world.instances[type.index],
      handler,
      payload: payloadOf(values),
      envelope: { sender: undefined, extras: undefined, event: delivery.event },
    };
  }
}
