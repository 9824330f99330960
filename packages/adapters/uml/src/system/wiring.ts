import { displayName, toIdentifier } from '@mhub/core';
import { codes } from '../codes.js';
import { addTo, type Reading } from '../reading.js';
import type { XmiDocument } from '../xmi/document.js';
import type { Element } from '../xmi/element.js';
import { instancesIn, type Instance } from './instances.js';

/** Where a message arrives. */
export interface Peer {
  instance: Instance;
  port?: string;
}

/** A port of an instance, or without `port` the instance itself. */
interface Socket {
  instance: Instance;
  port?: Element;
  /** What connectors join to it from outside the instance, and from inside. */
  outer: Plug[];
  inner: Plug[];
}

interface Plug {
  socket: Socket;
  side: 'outer' | 'inner';
}

/** Follows connectors, slots and links from an instance to those that it can send to. */
export class Wiring {
  private readonly sockets = new Map<Instance['parts'], Map<string, Socket>>();
  private readonly specified = new Map<Element, Instance>();
  private readonly linked = new Map<Element, Element[]>();
  private readonly byClassifier = new Map<Element, Instance[]>();
  private readonly byName = new Map<string, Instance[]>();
  private readonly partsByName = new Map<string, Element[]>();
  /** The actors of one instance: several if its class has several machines. */
  private readonly actors = new Map<Instance['parts'], Instance[]>();

  constructor(
    instances: readonly Instance[],
    private readonly reading: Reading,
  ) {
    const primary = new Map<Instance['parts'], Instance>();
    for (const instance of instances) {
      if (!primary.has(instance.parts)) primary.set(instance.parts, instance);
      if (instance.actor) this.index(instance);
    }
    for (const instance of primary.values()) {
      if (instance.specification) this.specified.set(instance.specification, instance);
      for (const member of reading.inventory.lineage(instance.classifier)) {
        addTo(this.byClassifier, member, instance);
        for (const connector of member.owned('ownedConnector')) this.connect(connector, instance);
      }
    }
    for (const part of new Set(instances.flatMap(({ parts }) => [...parts.keys()]))) {
      addTo(this.partsByName, toIdentifier(part.name), part);
    }
    for (const link of reading.inventory.all('InstanceSpecification')) this.addLink(link);
    this.connectServices([...primary.values()]);
  }

  /** The actors at the far ends of a port's connectors, past all ports that only relay. */
  behind(instance: Instance, port: Element | undefined): Peer[] {
    const start = this.socket(instance, port);
    const peers: Peer[] = [];
    const plugs = new Set([...start.outer, ...start.inner]);
    const passed = new Set([start]);
    for (const { socket, side } of plugs) {
      if (passed.has(socket)) continue;
      passed.add(socket);
      const onward = side === 'outer' ? socket.inner : socket.outer;
      const endsHere = !socket.port || onward.length === 0 || socket.port.flag('isBehavior');
      if (endsHere) peers.push(...this.peersAt(socket.instance, socket.port?.name));
      else for (const plug of onward) plugs.add(plug);
    }
    return peers;
  }

  /** What an attribute refers to: its parts, its slot, what is linked or connected, or the only candidate. */
  referredBy(instance: Instance, attribute: Element): Instance[] {
    const { specification, whole } = instance;
    const type = attribute.one('type');
    const fits = (other: Instance): boolean =>
      other.parts !== instance.parts && this.conforms(other, type);
    const slots = specification
      ?.owned('slot')
      .filter((slot) => slot.one('definingFeature') === attribute);
    const ofSpecifications = (given: Element[] = []): Instance[] =>
      given.flatMap((one) => this.specified.get(one) ?? []);
    const all = this.byClassifier.get(type!) ?? [];
    const candidates = [
      () => instance.parts.get(attribute) ?? [],
      () => ofSpecifications(slots?.flatMap(instancesIn)),
      () => ofSpecifications(this.linked.get(specification!)).filter(fits),
      () =>
        this.socket(instance, undefined)
          .outer.map(({ socket }) => socket.instance)
          .filter(fits),
      () => (whole ? [whole].filter(fits) : []),
      () => (all.length === 1 ? all : []),
    ];
    for (const find of candidates) {
      const found = find();
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The actors with this name, or of the class with this name. Those beside the sender come first. */
  called(name: string, sender: Instance): Instance[] {
    const beside = this.partsByName.get(name)?.map((part) => sender.whole?.parts.get(part));
    return beside?.find(Boolean) ?? this.byName.get(name) ?? [];
  }

  peersAt(instance: Instance, port?: string): Peer[] {
    return (this.actors.get(instance.parts) ?? []).map((actor) => ({ instance: actor, port }));
  }

  private index(instance: Instance): void {
    addTo(this.actors, instance.parts, instance);
    const names = [instance.name, displayName(instance.actor!.declaration)];
    for (const name of new Set(names.map((text) => toIdentifier(text))))
      addTo(this.byName, name, instance);
  }

  private conforms({ classifier }: Instance, type: Element | undefined): boolean {
    return type?.type === 'Interface' || this.reading.inventory.lineage(classifier).includes(type!);
  }

  private socket(instance: Instance, port: Element | undefined): Socket {
    const own = this.sockets.get(instance.parts) ?? new Map<string, Socket>();
    this.sockets.set(instance.parts, own);
    // By name, since a subclass can redefine a port.
    const key = port ? `.${port.name || port.offset}` : '';
    if (!own.has(key)) own.set(key, { instance, port, outer: [], inner: [] });
    return own.get(key)!;
  }

  /** Ends of equal width are joined in pairs, and others each to each. */
  private connect(connector: Element, whole: Instance): void {
    const ends = connector.owned('end');
    if (ends.length < 2 || ends.some((end) => end.one('role')?.isMissing !== false)) {
      const message = `An end of ${connector.description} is loose, so it is left out. Connect it or delete it.`;
      this.reading.reporter.report(codes.missingEnd, message, connector.at);
      return;
    }
    const [first, ...rest] = ends.map((end) => this.plugsAt(end, whole));
    for (const second of rest) {
      if (first.length === second.length) first.forEach((plug, index) => join(plug, second[index]));
      else for (const plug of first) for (const other of second) join(plug, other);
    }
  }

  private plugsAt(end: Element, whole: Instance): Plug[] {
    const role = end.one('role')!;
    const port = role.type === 'Port' ? role : undefined;
    const { inventory } = this.reading;
    // SysML's connectors reach into parts along a path.
    const nested = (end.origin as XmiDocument)
      .stereotypesOf(end)
      .flatMap((applied) => applied.all('propertyPath'));
    let path = nested.length > 0 ? nested : end.all('partWithPort');
    if (!port) path = [...nested, role];
    else if (path.length === 0) {
      if (inventory.lineage(whole.classifier).includes(port.parent!)) {
        return [{ socket: this.socket(whole, port), side: 'inner' }];
      }
      const holder = [...whole.parts.keys()].find(
        (part) => part === port.parent || part.one('type') === port.parent,
      );
      if (!holder) return [];
      path = [holder];
    }
    const reached = path.reduce(
      (holders, part) => holders.flatMap((holder) => partsIn(holder, part)),
      [whole],
    );
    return reached.map((instance) => ({ socket: this.socket(instance, port), side: 'outer' }));
  }

  private addLink(link: Element): void {
    if (this.specified.has(link)) return;
    const ends = link.owned('slot').flatMap(instancesIn);
    if (ends.length !== 2) return;
    addTo(this.linked, ends[0], ends[1]);
    addTo(this.linked, ends[1], ends[0]);
  }

  /** UML-RT binds a port without a connector to the one that publishes a service of its name. */
  private connectServices(instances: readonly Instance[]): void {
    if (this.reading.inventory.all('Port').length === 0) return;
    const providers = new Map<string, Socket>();
    const clients: [string, Socket][] = [];
    for (const instance of instances) {
      for (const port of this.reading.inventory.attributesOf(instance.classifier)) {
        const marks = (port.origin as XmiDocument)
          .stereotypesOf(port)
          .find(({ type }) => type === 'RTPort');
        const socket = marks && this.socket(instance, port);
        if (!socket || socket.outer.length + socket.inner.length > 0) continue;
        const service = `${port.one('type')?.id} ${marks.attribute('registrationOverride') || port.name}`;
        if (marks.flag('isPublish')) providers.set(service, socket);
        else clients.push([service, socket]);
      }
    }
    for (const [service, socket] of clients) {
      const provider = providers.get(service);
      if (provider) join({ socket, side: 'outer' }, { socket: provider, side: 'outer' });
    }
  }
}

function partsIn(whole: Instance, part: Element): Instance[] {
  const redefining = ([own]: [Element, Instance[]]): boolean => own.name === part.name;
  return whole.parts.get(part) ?? [...whole.parts].find(redefining)?.[1] ?? [];
}

function join(a: Plug, b: Plug): void {
  a.socket[a.side].push(b);
  b.socket[b.side].push(a);
}
