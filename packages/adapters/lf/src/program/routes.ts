// Follows connections through the hierarchy, from each reaction that writes to those that read.
import type { Position } from '@mhub/core';
import { remembered } from '../code/language.js';
import { callTerm, constantTerm, type Step, type Term } from '../code/tree.js';
import type * as ast from '../syntax/ast.js';
import { noMembers, referenceText } from '../syntax/ast.js';
import { FOREVER } from '../syntax/values.js';
import { definitionOf, type Definition } from './definitions.js';
import {
  channelsOf,
  type Channel,
  type Instance,
  type Instantiator,
  type Link,
} from './instances.js';
import { isBuiltIn, portOf } from './references.js';

export interface Route {
  /** The position among the channels that the writer sees under one name. */
  from: number;
  reader: Instance;
  /** The reader's name for the port: `in`, or `child.out`. */
  port: string;
  to: number;
  delay: bigint;
}

/** The ports that a class's reactions read and write, by their names in it. */
export interface PortUse {
  read: Map<string, ast.Reference>;
  written: Map<string, ast.Reference>;
}

export class Router {
  /** For each instance, by the name of the port that it writes. */
  readonly routes = new Map<Instance, Map<string, Route[]>>();
  /** The bodies of the reactions of relays, which have no code. */
  readonly builtInBodies = new Map<ast.Reaction, Step[]>();
  private readonly uses = new Map<Definition, PortUse>();
  private readonly relays = new Map<Link, Instance>();
  private readonly relayClasses = new Map<ast.Connection, Definition>();
  private readonly positions = new Map<Channel, number>();
  private readonly hasMicrosteps: boolean;

  constructor(private readonly instantiator: Instantiator) {
    const { instances } = instantiator;
    this.hasMicrosteps = instances.some(mayCauseMicrosteps);
    // Relays join the list while it is walked.
    for (const instance of instances) {
      const byPort = new Map<string, Route[]>();
      for (const [name, reference] of this.portUse(instance.definition).written) {
        const routes: Route[] = [];
        const atStart = !this.hasMicrosteps || writesAtMicrostepZero(instance, name);
        channelsOf(instance, reference).forEach((channel, from) => {
          this.follow(channel, from, atStart, routes);
        });
        byPort.set(name, routes);
      }
      this.routes.set(instance, byPort);
    }
  }

  portUse(definition: Definition): PortUse {
    return remembered(this.uses, definition, () => {
      const ports = (references: ast.Reference[]): Map<string, ast.Reference> =>
        new Map(
          references
            .filter((it) => !isBuiltIn(it) && portOf(definition, it))
            .map((it) => [referenceText(it), { ...it, interleaved: false }]),
        );
      const { reactions } = definition;
      return {
        read: ports(reactions.flatMap(({ triggers, sources }) => [...triggers, ...sources])),
        written: ports(reactions.flatMap(({ effects }) => effects)),
      };
    });
  }

  private follow(start: Channel, from: number, atStart: boolean, routes: Route[]): void {
    const reached = new Map([[start, 0n]]);
    for (const [channel, delay] of reached) {
      const reading = this.readerOf(channel);
      if (reading) routes.push({ ...reading, from, delay });
      for (const link of channel.links) {
        const total = delay + (link.delay ?? 0n);
        if (total >= FOREVER) continue;
        if (!needsRelay(channel, link, atStart || delay > 0n)) reached.set(link.to, total);
        else reached.set(this.relayFor(link).channels.get('in')![0], delay);
      }
    }
  }

  private readerOf(channel: Channel): Omit<Route, 'from' | 'delay'> | undefined {
    const { owner, port, index } = channel;
    if (port.kind === 'input') {
      if (!this.portUse(owner.definition).read.has(port.name)) return undefined;
      return { reader: owner, port: port.name, to: index };
    }
    const { parent, declaration } = owner;
    const name = `${declaration?.name}.${port.name}`;
    const reference = parent && this.portUse(parent.definition).read.get(name);
    if (!reference) return undefined;
    if (!this.positions.has(channel)) {
      channelsOf(parent, reference).forEach((it, position) => this.positions.set(it, position));
    }
    return { reader: parent, port: name, to: this.positions.get(channel)! };
  }

  private relayFor(link: Link): Instance {
    return remembered(this.relays, link, () => {
      const { connection, container, to, delay } = link;
      const { at, mode } = connection;
      const definition = remembered(this.relayClasses, connection, () =>
        this.relayClass(at, delay !== undefined),
      );
      const channel = to.port.width ? `[${to.index}]` : '';
      const value: ast.Value = { kind: 'time', nanoseconds: delay ?? 0n, at };
      const declaration: ast.Instantiation = {
        name: 'relay',
        at,
        reactor: definition,
        typeArguments: [],
        attributes: [],
        arguments: [{ name: 'delay', value, at }],
      };
      const path = `${to.owner.path}.${to.port.name}${channel}.${definition.name.toLowerCase()}`;
      const relay = this.instantiator.create(definition, path, {
        parent: container,
        declaration,
        mode,
      });
      const onward = { ...connection, mode: undefined };
      relay.channels.get('out')![0].links.push({ to, container, connection: onward });
      return relay;
    });
  }

  /** The reactors that lfc, too, puts in place of such connections. */
  private relayClass(at: Position, delays: boolean): Definition {
    const word = (name: string): Term & ast.Word => ({ kind: 'name', name, at });
    const valueOf = (name: string): Term => ({
      kind: 'member',
      target: word(name),
      name: 'value',
      at,
    });
    const reaction = (trigger: string, effect: string, term: Term): ast.Reaction => {
      const built = { at, triggers: [word(trigger)], sources: [], effects: [word(effect)] };
      this.builtInBodies.set(built, [{ kind: 'evaluate', term, at }]);
      return built;
    };
    const forward = (name: string): ast.Reaction =>
      reaction(name, 'out', callTerm('relay.set', [word('out'), valueOf(name)], at));

    const members = noMembers();
    members.ports.push({ name: 'in', kind: 'input', mutable: false, at });
    members.ports.push({ name: 'out', kind: 'output', mutable: false, at });
    members.reactions.push(forward(delays ? 'due' : 'in'));
    if (!delays) return definitionOf(word('Forward'), members);

    const delay: ast.Value = { kind: 'parameter', name: 'delay', at };
    const given = [word('due'), constantTerm({ kind: 'time', value: 0n }, at), valueOf('in')];
    members.parameters.push({ name: 'delay', at });
    members.events.push({ kind: 'action', name: 'due', physical: false, delay, at });
    members.reactions.push(reaction('in', 'due', callTerm('relay.schedule', given, at)));
    return definitionOf(word('Delay'), members);
  }
}

/**
 * A delay is a plain `after` on the message, unless it is a microstep, freezes with a mode, or can
 * get two values for one time. A connection in a mode needs a gate if both its ends are outside.
 */
function needsRelay(
  from: Channel,
  { to, connection, container, delay }: Link,
  atStart: boolean,
): boolean {
  const { mode } = connection;
  if (delay !== undefined)
    return delay === 0n || !atStart || container.enclosed || mode !== undefined;
  const inside = ({ owner }: Channel): boolean => owner !== container && owner.mode === mode;
  return mode !== undefined && !inside(from) && !inside(to);
}

function mayCauseMicrosteps({ definition, channels }: Instance): boolean {
  if (definition.modes.length > 0 || definition.events.some(({ kind }) => kind === 'action'))
    return true;
  return [...channels.values()].flat().some(({ links }) => links.some(({ delay }) => delay === 0n));
}

function writesAtMicrostepZero({ definition, enclosed }: Instance, port: string): boolean {
  const timers = new Set(
    definition.events.filter((it) => it.kind === 'timer').map((it) => it.name),
  );
  const onTime = (trigger: ast.Reference): boolean =>
    trigger.name === 'startup' || timers.has(referenceText(trigger));
  if (enclosed || definition.modes.length > 0) return false;
  return definition.reactions
    .filter(({ effects }) => effects.some((effect) => referenceText(effect) === port))
    .every(({ triggers }) => triggers.every(onTime));
}
