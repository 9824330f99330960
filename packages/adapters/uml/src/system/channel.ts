import { ir, types, type Argument, type Expression, type Field, type Statement } from '@mhub/core';
import type { Signal } from '../behaviour/signals.js';
import type { ClassReader } from '../structure/class.js';
import type { Instance } from './instances.js';
import { fromPrelude } from './prelude.js';
import type { Peer } from './wiring.js';

/** The peers that are of one class and take messages at one port, and so under the same names. */
interface Group {
  receiver: ClassReader;
  port?: string;
  field?: Field;
}

export interface Delivery {
  /** Only to the peer at this position. */
  index?: Expression;
  /** Only to the peer that sent the message being handled. */
  reply?: boolean;
  after?: Expression;
}

const NULL: Expression = { kind: 'null' };
const WITHOUT_EFFECT = new Set(['name', 'integer', 'real', 'bool', 'string', 'enumValue']);

/** A port or a reference of a class, as the fields that hold its peers. */
export class Channel {
  private readonly groups: Group[] = [];
  /** True if some instance has several peers, so that the fields are arrays. */
  private readonly isWide: boolean;
  /** True if a field, or an element of one, can be null. */
  private readonly hasGaps: boolean;
  private loopVariable: string | undefined;

  constructor(
    private readonly name: string,
    private readonly sender: ClassReader,
    private readonly peers: ReadonlyMap<Instance, Peer[]>,
  ) {
    const lists = [...peers.values()];
    const ports = new Map<ClassReader, Set<string | undefined>>();
    for (const { instance, port } of lists.flat()) {
      ports.set(instance.actor!, (ports.get(instance.actor!) ?? new Set()).add(port));
    }
    for (const [receiver, names] of ports) {
      for (const port of names) this.groups.push({ receiver, port });
    }
    this.isWide = lists.some(({ length }) => length > 1);
    this.hasGaps =
      this.groups.length > 1 || (!this.isWide && lists.some(({ length }) => length === 0));
  }

  get receivers(): ClassReader[] {
    return this.groups.map(({ receiver }) => receiver);
  }

  /** The fields that sends have needed. */
  get fields(): Field[] {
    return this.groups.flatMap(({ field }) => field ?? []);
  }

  /** The values of `fields` in an instance. With several groups, null keeps each peer's position. */
  argumentsFor(instance: Instance): Argument[] {
    const peers = this.peers.get(instance) ?? [];
    return this.groups.flatMap(({ field, receiver, port }) => {
      const isMember = (peer: Peer): boolean =>
        peer.instance.actor === receiver && peer.port === port;
      if (!field || !peers.some(isMember)) return [];
      const members = peers.map((peer) =>
        isMember(peer) ? ir.name(peer.instance.variable!.name) : NULL,
      );
      return [{ name: field.name, value: this.isWide ? ir.array(members) : members[0] }];
    });
  }

  send(signal: Signal, payload: Expression[], delivery: Delivery): Statement[] {
    const locals: Statement[] = [];
    // However many peers there are, an argument is worked out once.
    const once = (value: Expression, hint: string): Expression => {
      if (!this.isWide || WITHOUT_EFFECT.has(value.kind)) return value;
      const name = this.sender.names.fresh(hint);
      locals.push(ir.variable(name, types.any, value));
      return ir.name(name);
    };
    const values = payload.map((value) => once(value, 'argument'));
    const index = delivery.index && once(delivery.index, 'position');
    const tells = this.groups.flatMap((group) => {
      const { events } = group.receiver;
      const own = events.signalCalled(signal.name) ?? signal;
      if (own.parameters.length !== values.length) return [];
      const event = events.arriving(own, group.port).name;
      const tell = (peer: Expression): Statement => ir.tell(peer, event, values, delivery.after);
      return [this.toGroup(group, tell, { ...delivery, index })];
    });
    return [...locals, ...tells];
  }

  private toGroup(
    group: Group,
    tell: (peer: Expression) => Statement,
    { index, reply }: Delivery,
  ): Statement {
    const field = ir.member(ir.self(), this.fieldOf(group).name);
    const guarded = (peer: Expression, ...conditions: Expression[]): Statement => {
      if (this.hasGaps) conditions.push(ir.binary(peer, '!=', NULL));
      return conditions.length > 0 ? ir.ifThen(ir.and(...conditions), [tell(peer)]) : tell(peer);
    };
    if (!this.isWide) return guarded(field);
    if (index) {
      const width = fromPrelude('length', field);
      return guarded(
        ir.index(field, index),
        ir.binary(index, '>=', ir.integer(0)),
        ir.binary(index, '<', width),
      );
    }
    const variable = (this.loopVariable ??= this.sender.names.fresh('peer'));
    const peer = ir.name(variable);
    const isSender = ir.binary(peer, '==', { kind: 'message', key: 'sender' });
    return ir.foreach(variable, field, [reply ? guarded(peer, isSender) : guarded(peer)]);
  }

  private fieldOf(group: Group): Field {
    const peerClass = group.receiver.declaration.name;
    const name = this.groups.length > 1 ? `${this.name}_${peerClass}` : this.name;
    const type = this.isWide ? types.array(types.named(peerClass)) : types.named(peerClass);
    return (group.field ??= ir.field(this.sender.names.fresh(name), type));
  }
}
