import { toIdentifier, type ChartEvent, type NameScope } from '@mhub/core';
import type { Reading } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { signalOf, type Signal } from './signals.js';

/** The port of a trigger that names none. */
const ANY_PORT = '';

/**
 * The events of one chart. A signal is one event under its own name, unless the chart tells its
 * ports apart: then it is one for each, called `port.signal`.
 */
export class Events {
  readonly list: ChartEvent[] = [];
  /** By the signal's name as an identifier, and then by the name of the port. */
  private readonly byPort = new Map<string, Map<string, ChartEvent>>();
  private readonly portsInUse = new Map<string, Set<string>>();
  private readonly signals = new Map<string, Signal>();
  private readonly declared = new Map<Element, ChartEvent>();
  private readonly keys = new Map<string, string>();

  constructor(
    private readonly names: NameScope,
    private readonly reading: Reading,
  ) {}

  /** Fixes the event of a signal, as the reception of an exported model does. */
  declare(signal: Element, event: ChartEvent): void {
    this.declared.set(signal, event);
    this.list.push(event);
  }

  /** Notes a trigger. All are noted before the first event is asked for. */
  expect(signal: Signal, ports: readonly Element[]): void {
    for (const variant of this.withSpecialisations(signal)) {
      const inUse = this.portsInUse.get(variant.name) ?? new Set();
      this.portsInUse.set(variant.name, inUse);
      for (const port of namesOf(ports)) inUse.add(port);
      if (this.signals.has(variant.name)) continue;
      this.signals.set(variant.name, variant);
      this.keys.set(toIdentifier(variant.name), variant.name).set(variant.name, variant.name);
    }
  }

  /** The events that fire a trigger. */
  of(signal: Signal, ports: readonly Element[]): ChartEvent[] {
    const declared = signal.element && this.declared.get(signal.element);
    if (declared) return [declared];
    const events: ChartEvent[] = [];
    for (const variant of this.withSpecialisations(signal)) {
      const taken = ports.length > 0 ? namesOf(ports) : this.portsInUse.get(variant.name)!;
      for (const port of taken) events.push(this.event(variant, port));
    }
    return events;
  }

  /** The signal of a trigger or a reception, by its name or its identifier. */
  signalCalled(name: string): Signal | undefined {
    return this.signals.get(this.keys.get(name) ?? name);
  }

  takes(operation: Element): boolean {
    return this.signals.get(signalOf(operation, this.reading).name)?.element === operation;
  }

  /** The event as which a signal arrives at a port. It is added if no trigger waits for it. */
  arriving(signal: Signal, port = ANY_PORT): ChartEvent {
    const inUse = this.portsInUse.get(signal.name);
    if (!inUse) this.expect(signal, []);
    if (inUse?.has(port)) return this.event(signal, port);
    if (!inUse || inUse.has(ANY_PORT)) return this.event(signal, ANY_PORT);
    return this.event(signal, port === ANY_PORT ? [...inUse][0] : port);
  }

  private event({ name, parameters, element }: Signal, port: string): ChartEvent {
    const events = this.byPort.get(name) ?? new Map<string, ChartEvent>();
    this.byPort.set(name, events);
    let event = events.get(port);
    if (!event) {
      const inUse = this.portsInUse.get(name)!;
      const isPlain = port === ANY_PORT || (inUse.size === 1 && inUse.has(port));
      const payload = this.signals.get(name)?.parameters ?? parameters;
      event = { ...this.names.declare(isPlain ? name : `${port}.${name}`), parameters: payload };
      if (element) event.at = element.at;
      events.set(port, event);
      this.list.push(event);
    }
    return event;
  }

  /** A trigger also takes the signals that specialise its own. */
  private withSpecialisations(signal: Signal): Signal[] {
    if (signal.element?.type !== 'Signal') return [signal];
    const others = this.reading.inventory.specialisationsOf(signal.element);
    return [signal, ...others.map((element) => signalOf(element, this.reading))];
  }
}

function namesOf(ports: readonly Element[]): string[] {
  return ports.length === 0 ? [ANY_PORT] : ports.map(({ name }) => name);
}
