// Where an actor's messages come from several sources, and their order makes a difference.
import {
  displayName,
  typeOf,
  type ClassDeclaration,
  type Handler,
  type TellStatement,
} from '@mhub/core';
import { QUEUE, type Footprint } from './footprint.js';

export interface Reactions {
  declaration: ClassDeclaration;
  /** Infinity if it is not known. */
  instances: number;
  footprints: Map<Handler, Footprint>;
}

export interface Race {
  receiver: ClassDeclaration;
  /** Two messages, each as its handler and its source. */
  first: Arrival;
  second: Arrival;
  /** What both of them touch. */
  subject: string;
}

export interface Arrival {
  handler: Handler;
  /** Undefined for the receiver's own timers and messages. */
  sender?: Reactions;
}

/** For each name of a handler, a few senders are enough to find two that differ. */
const SENDERS_KEPT = 2;
const ANY = '*';

function sendersByEvent(classes: Reactions[]): Map<string, Set<Reactions>> {
  const senders = new Map<string, Set<Reactions>>();
  const keyOf = ({ receiver, dynamic, event }: TellStatement): string =>
    `${(typeOf(receiver) as { class?: string }).class ?? ANY} ${dynamic ? ANY : event}`;
  for (const sender of classes) {
    for (const tell of [...sender.footprints.values()].flatMap(({ tells }) => tells)) {
      if (tell.receiver.kind === 'self') continue;
      const key = `${keyOf(tell)} ${tell.arguments.length}`;
      if (!senders.has(key)) senders.set(key, new Set());
      if (senders.get(key)!.size < SENDERS_KEPT) senders.get(key)!.add(sender);
    }
  }
  return senders;
}

function arrivalsAt(
  receiver: Reactions,
  kinds: string[],
  senders: Map<string, Set<Reactions>>,
): Arrival[] {
  const tells = [...receiver.footprints.values()].flatMap((footprint) => footprint.tells);
  const own = new Set(
    tells.filter((tell) => tell.receiver.kind === 'self').map(({ event }) => event),
  );
  return receiver.declaration.handlers.flatMap((handler) => {
    const { name, parameters, every, on, access } = handler;
    const events =
      access === 'internal' || name === 'initialize' || every || on ? [name] : [name, ANY];
    const sendersOf = (event: string): Reactions[] =>
      kinds
        .flatMap((kind) => [...(senders.get(`${kind} ${event} ${parameters.length}`) ?? [])])
        // A lone channel that calls its listeners by name is taken not to be one of them.
        .filter((sender) => event !== ANY || sender !== receiver || receiver.instances > 1);
    const others = new Set(events.flatMap(sendersOf));
    const remote = [...others].map((sender) => ({ handler, sender }));
    return every || on || own.has(name) ? [...remote, { handler }] : remote;
  });
}

function raceAt(receiver: Reactions, arrivals: Arrival[]): Race | undefined {
  const differ = (a: Arrival, b: Arrival): boolean =>
    a.sender !== b.sender || (a.sender?.instances ?? 1) > 1;
  const writers = new Map<string, Arrival[]>();
  for (const arrival of arrivals) {
    for (const subject of receiver.footprints.get(arrival.handler)!.writes) {
      const known = writers.get(subject) ?? [];
      const isNew =
        known.length < SENDERS_KEPT && known.every(({ sender }) => sender !== arrival.sender);
      if (isNew) writers.set(subject, [...known, arrival]);
    }
  }
  for (const second of arrivals) {
    const { reads, writes } = receiver.footprints.get(second.handler)!;
    for (const subject of [...writes, ...reads, QUEUE]) {
      const first = writers.get(subject)?.find((writer) => differ(writer, second));
      if (first) return { receiver: receiver.declaration, first, second, subject };
    }
  }
  return undefined;
}

/** At most one for each class. */
export function racesIn(
  classes: Reactions[],
  ancestorsOf: (name: string) => Iterable<string>,
): Race[] {
  const senders = sendersByEvent(classes);
  return classes.flatMap((receiver) => {
    const { name } = receiver.declaration;
    return raceAt(receiver, arrivalsAt(receiver, [ANY, name, ...ancestorsOf(name)], senders)) ?? [];
  });
}

export function describeArrival({ handler, sender }: Arrival, other?: Arrival): string {
  if (!sender) return `its own '${displayName(handler)}'`;
  return `'${displayName(handler)}' from ${sender === other?.sender ? 'another' : 'one'} ${displayName(sender.declaration)}`;
}
