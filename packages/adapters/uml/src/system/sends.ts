import { ir, toIdentifier, type Argument } from '@mhub/core';
import type { Send, SendRoute } from '@mhub/syntax';
import { signalOf, signalsAt, type Signal } from '../behaviour/signals.js';
import { codes } from '../codes.js';
import { addTo, type Reading } from '../reading.js';
import { lowerFirst, type ClassReader } from '../structure/class.js';
import type { Element } from '../xmi/element.js';
import { Channel } from './channel.js';
import type { Instance } from './instances.js';
import { Timers } from './timers.js';
import type { Peer, Wiring } from './wiring.js';

/** Turns the sends in texts into tells, and gives each class the fields that those need. */
export class Sends {
  private readonly instances = new Map<ClassReader, Instance[]>();
  private readonly channels = new Map<ClassReader, Map<string, Channel>>();
  private readonly signals = new Map<string, Element>();

  constructor(
    instances: readonly Instance[],
    private readonly wiring: Wiring,
    private readonly reading: Reading,
  ) {
    for (const instance of instances)
      if (instance.actor) addTo(this.instances, instance.actor, instance);
    for (const signal of reading.inventory.all('Signal'))
      this.signals.set(toIdentifier(signal.name), signal);
  }

  routerFor(sender: ClassReader): (send: Send) => SendRoute | undefined {
    const timers = new Timers(sender);
    return (send) => {
      if (!sender.declaration.chart) return undefined;
      return send.form === 'timer' ? timers.route(send) : this.route(send, sender);
    };
  }

  /** Adds the fields of its channels to each class. Follows the lifting of all code. */
  declareFields(): void {
    for (const [{ declaration }, channels] of this.channels) {
      for (const channel of channels.values()) declaration.fields.push(...channel.fields);
    }
  }

  argumentsFor(instance: Instance): Argument[] {
    const channels = this.channels.get(instance.actor!)?.values() ?? [];
    return [...channels].flatMap((channel) => channel.argumentsFor(instance));
  }

  private route(send: Send, sender: ClassReader): SendRoute | undefined {
    const { target, form, reply } = send;
    if (target === 'self' || target === 'this') return undefined;
    if (target === undefined && (form === 'call' || sender.events.signalCalled(send.signal)))
      return undefined;
    const channel =
      target === undefined ? this.broadcast(send, sender) : this.channel(target, sender);
    const signal = this.findSignal(send, sender, channel);
    if (!signal || signal.parameters.length !== send.argumentCount) return undefined;
    if (target === undefined) {
      const message = `This send names no receiver, so "${signal.name}" goes to every actor that takes it.`;
      this.reading.reporter.report(codes.guessedReceiver, message, send.at);
    }
    const { latency } = this.reading;
    const after = latency > 0n ? ir.timespan(latency) : undefined;
    return {
      parameters: signal.parameters,
      build: (payload, { index }) => channel.send(signal, payload, { index, reply, after }),
    };
  }

  /** A call is a send only if the receiver waits for it. Any other is one if the model declares it. */
  private findSignal(
    { signal: name, form, target }: Send,
    sender: ClassReader,
    channel: Channel,
  ): Signal | undefined {
    const { receivers } = channel;
    const awaited = receivers.map(({ events }) => events.signalCalled(name)).find(Boolean);
    if (awaited || form === 'call' || receivers.length === 0) return awaited;
    const port = this.attribute(sender, target ?? '');
    const atPort =
      port && signalsAt(port, this.reading).find((signal) => toIdentifier(signal.name) === name);
    const declared = this.signals.get(name);
    return atPort ?? (declared && signalOf(declared, this.reading));
  }

  private attribute({ subject }: ClassReader, name: string): Element | undefined {
    const { inventory } = this.reading;
    const all = [
      ...inventory.endsOf(subject.classifier),
      ...inventory.attributesOf(subject.classifier),
    ];
    return all.findLast(
      (attribute) => attribute.name === name || toIdentifier(attribute.name) === name,
    );
  }

  private channel(target: string, sender: ClassReader): Channel {
    return this.cached(sender, target, lowerFirst(target), () => {
      const [first, portName] = target.replace(/^(this|self)\./, '').split('.');
      const attribute = this.attribute(sender, first);
      const { wiring } = this;
      return (instance) => {
        if (attribute?.type === 'Port') return wiring.behind(instance, attribute);
        const receivers = attribute
          ? wiring.referredBy(instance, attribute)
          : wiring.called(first, instance);
        const peers = receivers.flatMap((receiver) => wiring.peersAt(receiver, portName));
        return [...new Map(peers.map((peer) => [peer.instance, peer])).values()];
      };
    });
  }

  private broadcast({ signal }: Send, sender: ClassReader): Channel {
    return this.cached(sender, `*${signal}`, `${signal}Receivers`, () => {
      const takers = [...this.instances].filter(([{ events }]) => events.signalCalled(signal));
      const peers = takers.flatMap(([, instances]) => instances.map((instance) => ({ instance })));
      return () => peers;
    });
  }

  private cached(
    sender: ClassReader,
    key: string,
    name: string,
    prepare: () => (instance: Instance) => Peer[],
  ): Channel {
    const own = this.channels.get(sender) ?? new Map<string, Channel>();
    this.channels.set(sender, own);
    if (!own.has(key)) {
      const peersOf = prepare();
      const instances = this.instances.get(sender) ?? [];
      own.set(key, new Channel(name, sender, new Map(instances.map((one) => [one, peersOf(one)]))));
    }
    return own.get(key)!;
  }
}
