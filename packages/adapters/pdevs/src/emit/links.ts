import { ir, types, type Expression, type Field, type NameScope, type Statement } from '@mhub/core';
import { convert } from '../expressions/values.js';
import type { Declared, Definition } from '../network/definitions.js';
import type { Destination } from '../network/flatten.js';
import type { Emission } from './context.js';

/** The receivers of one port that have one class and take its messages at one port. */
interface Link {
  field: string;
  from: string;
  definition: Definition;
  port: string;
  /** How many instances have any such receiver, and the most that one has. */
  senders: number;
  widest: number;
}

type Routes = ReadonlyMap<string, readonly Destination[]>;

/** The fields through which the instances of one class reach their receivers. */
export class Links {
  private readonly links = new Map<string, Link>();

  constructor(
    private readonly instances: readonly Routes[],
    private readonly names: NameScope,
    private readonly emission: Emission,
  ) {
    for (const routes of instances) {
      for (const [link, receivers] of this.group(routes)) {
        link.senders++;
        link.widest = Math.max(link.widest, receivers.length);
      }
    }
  }

  fields(): Field[] {
    return [...this.links.values()].map(({ field, definition, widest }) => {
      const receiver = types.named(this.emission.namesOf(definition).class.name);
      return ir.field(field, widest > 1 ? types.array(receiver) : receiver);
    });
  }

  /** The values of those fields for one instance. */
  argumentsOf(routes: Routes): [string, Expression][] {
    return [...this.group(routes)].map(([{ field, widest }, receivers]) => {
      const actors = receivers.map(({ instance }) =>
        ir.name(this.emission.variableOf(instance).name),
      );
      return [field, widest > 1 ? ir.array(actors) : actors[0]];
    });
  }

  /** Sends a value of a port to all its receivers. */
  send(from: Declared, value: Expression, receiverName: string): Statement[] {
    return [...this.links.values()]
      .filter((link) => link.from === from.name)
      .map(({ field, definition, port, senders, widest }) => {
        const { type } = (
          definition.kind === 'atomic' ? definition.inputs : definition.outputs
        ).get(port)!;
        const payload = [convert({ expression: value, type: from.type }, type, from.at)];
        const tell = (receiver: string): Statement =>
          ir.at(
            from.at,
            ir.tell(
              ir.name(receiver),
              this.emission.namesOf(definition).ports.get(port)!.name,
              payload,
            ),
          );
        if (widest > 1) return ir.foreach(receiverName, ir.name(field), [tell(receiverName)]);
        if (senders === this.instances.length) return tell(field);
        return ir.ifThen(ir.binary(ir.name(field), '!=', { kind: 'null' }), [tell(field)]);
      });
  }

  private group(routes: Routes): Map<Link, Destination[]> {
    const groups = new Map<Link, Destination[]>();
    for (const [from, destinations] of routes) {
      for (const destination of destinations) {
        const link = this.linkFor(from, destination);
        if (!groups.get(link)?.push(destination)) groups.set(link, [destination]);
      }
    }
    return groups;
  }

  private linkFor(from: string, { instance, port }: Destination): Link {
    const definition = instance?.atomic ?? this.emission.root;
    const className = this.emission.namesOf(definition).class.name;
    const key = JSON.stringify([from, className, port]);
    let link = this.links.get(key);
    if (!link) {
      link = {
        field: this.names.fresh(`${from}_to_${className}_${port}`),
        from,
        definition,
        port,
        senders: 0,
        widest: 0,
      };
      this.links.set(key, link);
    }
    return link;
  }
}
