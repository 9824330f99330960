import type { Statement } from '@mhub/core';
import { mainOf, type Instance } from '@mhub/syntax';
import { codes } from '../codes.js';
import type { Reading } from '../reading.js';
import { ownAttributes } from '../structure/inventory.js';
import type { Element } from '../xmi/element.js';
import { statementsOf, valueOf } from './declarations.js';

/** `main`: the parts of the system with their connectors, and then its behaviour. */
export function readMain(system: Element, reading: Reading): Statement[] {
  const instances = new Map<Element | undefined, Instance>();
  for (const part of ownAttributes(system)) {
    const type = part.one('type');
    if (type && !type.isMissing) instances.set(part, readPart(part, type, reading));
    else
      reading.reporter.report(
        codes.convention,
        `Give ${part.description} a class as its type.`,
        part.at,
      );
  }
  for (const connector of system.owned('ownedConnector')) {
    const ends = connector.owned('end');
    const [from, to] = ends[0]?.one('partWithPort') ? ends : ends.toReversed();
    const [holder, port] = [instances.get(from?.one('partWithPort')), from?.one('role')];
    const target = instances.get(to?.one('partWithPort') ?? to?.one('role'));
    if (holder && port && target) link(holder, port, target, reading);
    else {
      const message =
        'In an exported model, a connector leads from the port of a part to another part.';
      reading.reporter.report(codes.convention, message, connector.at);
    }
  }
  const behaviour = system.one('classifierBehavior');
  return [
    ...mainOf([...instances.values()]),
    ...(behaviour ? statementsOf(behaviour, reading) : []),
  ];
}

function readPart(part: Element, type: Element, reading: Reading): Instance {
  const { properties } = reading;
  const slots = part.child('defaultValue')?.one('instance')?.owned('slot') ?? [];
  return {
    ...properties.nameOf(part),
    class: properties.nameOf(type).name,
    slots: slots.flatMap((slot) => {
      const [feature, given] = [slot.one('definingFeature'), slot.child('value')];
      const value = given && valueOf(given, reading);
      return feature && value ? [{ field: properties.nameOf(feature).name, value }] : [];
    }),
    links: [],
    at: part.at,
  };
}

function link(holder: Instance, port: Element, target: Instance, reading: Reading): void {
  const field = reading.properties.nameOf(port).name;
  const known = holder.links.find((other) => other.field === field);
  if (known) {
    known.targets.push(target.name);
    known.many = true;
  } else {
    holder.links.push({
      field,
      targets: [target.name],
      many: port.child('upperValue') !== undefined,
    });
  }
}
