// Messages from outside the model, and the lines in which people write them.
import type { Actor, Class, Handler, Model, Place } from '../behaviour/description.js';
import { admit, type Surroundings } from './admit.js';
import { BadInput, entryOf, partsOf, Scanner, type Literal } from './literal.js';

/** What one class does with a stimulus. */
export interface Delivery {
  type: Class;
  handler: Handler;
  /** By position, or all by name. */
  values: Literal;
  /** What the trace calls it. */
  event: string;
}

/** Who gets what. Without an actor, every instance of the deliveries' classes. */
export interface Address {
  actor?: string;
  deliveries: Delivery[];
  at?: Place;
}

export interface Stimulus {
  time: bigint;
  /** It is due alone, once nothing else is due at that time. */
  waits: boolean;
  to: Address;
}

/** The next tie at the receiver goes to the sender. */
export interface Choice {
  receiver: string;
  sender: string;
  at?: Place;
}

export function valuesOf({ handler, values, event }: Delivery, around: Surroundings): unknown[] {
  const { parameters = [] } = handler;
  const count = values.form === 'entries' ? values.entries.length : partsOf(values).length;
  if (count !== parameters.length) {
    throw new BadInput(
      `'${event}' takes ${parameters.length} arguments, and the line does not give that.`,
    );
  }
  return parameters.map(([name, type], index) =>
    admit(partsOf(values)[index] ?? entryOf(values, name), type, around),
  );
}

/** The handlers of a class that stimuli can reach. A source name goes before an identifier. */
class Reachable {
  readonly events = new Map<string, Handler>();
  readonly inputs = new Map<string, Handler>();
  private readonly any: Handler | undefined;

  constructor({ handlers }: Class) {
    for (const handler of handlers) {
      if (handler.takes && handler.event) this.events.set(handler.event.identifier, handler);
      if (handler.input !== undefined) this.inputs.set(handler.parameters?.[0]?.[0] ?? '', handler);
    }
    for (const handler of [...handlers].reverse()) {
      if (handler.takes) this.events.set(handler.name, handler);
      if (handler.input !== undefined) this.inputs.set(handler.input, handler);
    }
    this.any = handlers.find(({ takes }) => takes === 'any');
  }

  /** For an event that names no handler. */
  fallback(name: string): Handler | undefined {
    const dot = name.lastIndexOf('.');
    if (dot <= 0) return this.any;
    const handler = this.events.get(name.slice(0, dot));
    return handler?.takes === 'prefixed' ? handler : this.fallback(name.slice(0, dot));
  }
}

export class StimulusReader {
  private readonly classes: Map<Class, Reachable>;
  private readonly findActor: (name: string) => Actor | undefined;

  constructor(model: Model<unknown>, findActor: (name: string) => Actor | undefined) {
    this.classes = new Map(model.classes.map((type) => [type, new Reachable(type)]));
    this.findActor = findActor;
  }

  /** What a line says, which may be nothing. Throws `BadInput`. */
  read(line: string, at?: Place): { time?: bigint; address?: Address; choice?: Choice } {
    const scanner = new Scanner(line);
    const time = scanner.time();
    if (scanner.isAtEnd()) return { time };
    if (scanner.take(/choose\s(?=("[^"]*"|[^(!="])*<-)/y)) {
      const receiver = scanner.name('the receiver');
      if (!scanner.take(/<-/y)) scanner.fail("'<-'");
      const choice = { receiver, sender: scanner.name('the sender'), at };
      scanner.expectEnd();
      return { time, choice };
    }

    let actor: string | undefined;
    let name = scanner.name('an event or an input');
    if (scanner.take(name.endsWith('.') ? /(?=["'])/y : /[.!]/y) !== undefined) {
      actor = name.replace(/\.$/, '');
      name = scanner.name('an event or an input');
    }
    const isInput = scanner.take(/=/y) !== undefined;
    let values: Literal = { form: 'sequence', parts: isInput ? [scanner.value()] : [] };
    if (!isInput && scanner.take(/\(/y)) values = scanner.parts(/\)/y);
    scanner.take(/;/y);
    scanner.expectEnd();
    if (isInput && actor === undefined) [actor, name] = this.splitAtDot(name);
    return {
      time,
      address: { actor, deliveries: this.deliveries(actor, name, isInput, values), at },
    };
  }

  private classOf(actor: string): Class | undefined {
    const title = /^(.*)#[1-9]\d*$/s.exec(actor)?.[1];
    return (
      this.findActor(actor)?.identity.type ??
      [...this.classes.keys()].find(({ name }) => name === title)
    );
  }

  /** In `door.locked = true` the dot may also be a part of either name. */
  private splitAtDot(name: string): [actor: string | undefined, input: string] {
    for (const { index } of name.matchAll(/\./g)) {
      if (this.classOf(name.slice(0, index))) return [name.slice(0, index), name.slice(index + 1)];
    }
    return [undefined, name];
  }

  private deliveries(
    actor: string | undefined,
    name: string,
    isInput: boolean,
    values: Literal,
  ): Delivery[] {
    const checkActor = (wanted: string): null => {
      if (!this.classOf(wanted)) throw new BadInput(`There is no actor '${wanted}'.`);
      return null;
    };
    if (actor !== undefined) checkActor(actor);
    const lack = actor === undefined ? 'No actor has' : `'${actor}' does not have`;
    let fault: unknown;
    const deliveries: Delivery[] = [];
    for (const [type, reachable] of this.classes) {
      const exact = (isInput ? reachable.inputs : reachable.events).get(name);
      const handler = isInput ? exact : (exact ?? reachable.fallback(name));
      if (!handler || (actor !== undefined && type !== this.classOf(actor))) continue;
      const delivery = { type, handler, values, event: exact?.name ?? name };
      try {
        valuesOf(delivery, { actor: checkActor, needsUnits: true });
        deliveries.push(delivery);
      } catch (error) {
        fault ??= error;
      }
    }
    if (deliveries.length > 0) return deliveries;
    throw fault ?? new BadInput(`${lack} the ${isInput ? 'input' : 'event'} '${name}'.`);
  }
}
