import { ir, types, type Expression, type Field, type Statement } from '@mhub/core';
import type { Signal } from '../behaviour/signals.js';
import type { ClassReader } from '../structure/class.js';
import type { Instance } from './instances.js';
import type { Peer } from './wiring.js';

/** The peers that are of one class and take messages at one port, and so under the same names. */
interface Group {
  receiver: ClassReader;
  port?: string;
  field?: Field;
}

export interface Addressing {
  /** Only the peer at this position. */
  index?: Expression;
  /** Only the peer that sent the message being handled. */
  reply?: boolean;
}

/** A port or a reference of a class, as the fields that hold its peers. */
export class Channel {
  private readonly groups: Group[] = [];
  /** True if every instance has exactly one peer, and all are in one group. */
  private readonly isSingle: boolean;

  constructor(
    private readonly name: string,
    private readonly sender: ClassReader,
    private readonly peers: ReadonlyMap<Instance, Peer[]>,
  ) {
    const ports = new Map<ClassReader, Set<string | undefined>>();
    for (const { instance, port } of [...peers.values()].flat()) {
      ports.set(instance.actor!, (ports.get(instance.actor!) ?? new Set()).add(port));
    }
    for (const [receiver, names] of ports)
      for (const port of names) this.groups.push({ receiver, port });
    this.isSingle =
      this.groups.length === 1 && [...peers.values()].every(({ length }) => length === 1);
  }

  get receivers(): ClassReader[] {
    return this.groups.map(({ receiver }) => receiver);
  }

  /** The fields that sends have needed. */
  get fields(): Field[] {
    return this.groups.flatMap(({ field }) => field ?? []);
  }

  /** The values of `fields` in an instance. With several groups, null keeps each peer's position. */
  argumentsFor(instance: Instance): { name: string; value: Expression }[] {
    const peers = this.peers.get(instance) ?? [];
    return this.groups.flatMap(({ field, receiver, port }) => {
      const isMember = (peer: Peer): boolean =>
        peer.instance.actor === receiver && peer.port === port;
      if (!field || !peers.some(isMember)) return [];
      const members = peers.map((peer): Expression =>
        isMember(peer) ? ir.name(peer.instance.variable!.name) : { kind: 'null' },
      );
      return [{ name: field.name, value: this.isSingle ? members[0] : ir.array(members) }];
    });
  }

  send(signal: Signal, payload: Expression[], addressing: Addressing): Statement[] {
    const locals: Statement[] = [];
    // With several receivers, arguments that call or change something are still worked out once.
    const once = (value: Expression, hint: string): Expression => {
      if (
        this.isSingle ||
        ['name', 'integer', 'real', 'bool', 'string', 'enumValue'].includes(value.kind)
      )
        return value;
      const name = this.sender.names.fresh(hint);
      locals.push(ir.variable(name, types.any, value));
      return ir.name(name);
    };
    const values = payload.map((value) => once(value, 'argument'));
    const index = addressing.index && once(addressing.index, 'position');
    const tells = this.groups.flatMap((group) => {
      const own = group.receiver.events.signalCalled(signal.name) ?? signal;
      if (own.parameters.length !== values.length) return [];
      const event = group.receiver.events.arriving(own, group.port).name;
      return [
        this.tellGroup(group, (peer) => ir.tell(peer, event, values), { ...addressing, index }),
      ];
    });
    return [...locals, ...tells];
  }

  private tellGroup(
    group: Group,
    tell: (peer: Expression) => Statement,
    { index, reply }: Addressing,
  ): Statement {
    const field = ir.member(ir.self(), this.fieldOf(group).name);
    if (this.isSingle) return tell(field);
    const isThere = (peer: Expression): Expression => ir.binary(peer, '!=', { kind: 'null' });
    if (index) {
      const peer = ir.index(field, index);
      const inRange = ir.and(
        ir.binary(index, '>=', ir.integer(0)),
        ir.binary(index, '<', ir.call('length', field)),
      );
      return ir.ifThen(ir.and(inRange, isThere(peer)), [tell(peer)]);
    }
    const variable = (this.loopVariable ??= this.sender.names.fresh('peer'));
    const peer = ir.name(variable);
    const conditions = [
      ...(this.groups.length > 1 ? [isThere(peer)] : []),
      ...(reply ? [ir.binary(peer, '==', { kind: 'message', key: 'sender' })] : []),
    ];
    return ir.foreach(variable, field, [
      conditions.length > 0 ? ir.ifThen(ir.and(...conditions), [tell(peer)]) : tell(peer),
    ]);
  }

  private loopVariable: string | undefined;

  private fieldOf(group: Group): Field {
    const peerClass = group.receiver.declaration.name;
    const name = this.groups.length > 1 ? `${this.name}_${peerClass}` : this.name;
    const type = types.named(peerClass);
    return (group.field ??= ir.field(
      this.sender.names.fresh(name),
      this.isSingle ? type : types.array(type),
    ));
  }
}
