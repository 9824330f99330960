// What a simulation has been given from outside and not yet used: stimuli, and choices for its ties.
import type { Stream } from '../behaviour/random.js';
import { timeText } from '../behaviour/text.js';
import { Agenda } from './agenda.js';
import type { Chooser } from './inbox.js';
import { BadInput } from './literal.js';
import { CAUSE, type Message } from './message.js';
import { diagnostic, Halt, type Diagnostic } from './report.js';
import type { Feed } from './scheduler.js';
import { valuesOf, type Address, type Choice, type Stimulus } from './stimuli.js';
import type { Population } from './population.js';

/** A queue, whose front is taken without moving the rest. */
interface Line<Item> {
  items: Item[];
  front: number;
}

export class Script implements Feed {
  /** False if values give timespans as bare nanoseconds. */
  needsUnits = true;
  /** By twice their time, plus 1 for those that wait. */
  private readonly stimuli = new Agenda<Address>();
  /** How many of the first time's stimuli are taken, and how many are left in all. */
  private readonly taken = new Map<bigint, number>();
  private left = 0;
  private readonly choices = new Map<string, Line<Choice>>();
  private readonly population: Population;
  private readonly report: (diagnostic: Diagnostic) => void;

  constructor(population: Population, report: (diagnostic: Diagnostic) => void) {
    this.population = population;
    this.report = report;
  }

  add({ time, waits, to }: Stimulus): void {
    this.stimuli.add(2n * time + BigInt(waits), to);
    this.left++;
  }

  addChoice(choice: Choice): void {
    const line = this.choices.get(choice.receiver) ?? { items: [], front: 0 };
    this.choices.set(choice.receiver, line);
    line.items.push(choice);
  }

  peek(): { time: bigint; waits: boolean } | undefined {
    const key = this.stimuli.first()?.[0];
    return key === undefined ? undefined : { time: key / 2n, waits: key % 2n === 1n };
  }

  take(): Message[] {
    const [key, addresses] = this.stimuli.first() ?? [0n, []];
    const from = this.taken.get(key) ?? 0;
    const to = key % 2n === 1n ? from + 1 : addresses.length;
    this.taken.set(key, to);
    if (to === addresses.length) {
      this.stimuli.take(key);
      this.taken.delete(key);
    }
    this.left -= to - from;
    return addresses.slice(from, to).flatMap((address) => this.messagesFor(address));
  }

  /** With `chance`, the ties that no choice settles are drawn from it. */
  chooser(chance: Stream | undefined): Chooser {
    return ({ actor: { identity } }) => {
      const line = this.choices.get(identity.name);
      if (!chance && !line) return undefined;
      return (count, candidate) => {
        const choice = line?.items[line.front];
        if (!choice) return Number(chance?.upTo(BigInt(count - 1)) ?? 0);
        line.front++;
        for (let index = 0; index < count; index++) {
          if (candidate(index).origin.toString() === choice.sender) return index;
        }
        throw new Halt(
          'run-choice',
          `'${choice.sender}' has no part in the tie at '${identity.name}'.`,
          choice.at,
        );
      };
    };
  }

  reportUnused(): void {
    const [key, addresses] = this.stimuli.first() ?? [0n, []];
    const event = addresses[this.taken.get(key) ?? 0]?.deliveries[0]?.event;
    if (event !== undefined) {
      const others = this.left > 1 ? `, nor are ${this.left - 1} after it` : '';
      const message = `'${event}' is due at ${timeText(key / 2n)}, after the end of the run. It is not delivered${others}.`;
      this.report(diagnostic('note', 'run-undelivered', message));
    }
    for (const [receiver, { items, front }] of this.choices) {
      const message = `No tie at '${receiver}' was left for this choice.`;
      if (front < items.length)
        this.report(diagnostic('warning', 'run-unused', message, items[front]?.at));
    }
  }

  private messagesFor({ actor, deliveries, at }: Address): Message[] {
    const { population, needsUnits } = this;
    const around = { actor: (name: string) => population.existing(name).actor, needsUnits };
    try {
      const messages = deliveries.flatMap((delivery) => {
        const { type, handler, event } = delivery;
        const receivers =
          actor === undefined ? population.instancesOf(type) : [population.existing(actor, type)];
        const values = valuesOf(delivery, around);
        return receivers.map((receiver): Message => ({
          receiver,
          handler,
          cause: CAUSE.tell,
          origin: 'user',
          values,
          event,
        }));
      });
      const loss = `No actor that takes '${deliveries[0]?.event}' exists yet, so it is lost.`;
      if (messages.length === 0) this.report(diagnostic('warning', 'run-unused', loss, at));
      return messages;
    } catch (error) {
      throw error instanceof BadInput ? new Halt('run-stimulus', error.message, at) : error;
    }
  }
}
