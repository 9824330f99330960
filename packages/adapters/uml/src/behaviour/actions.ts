import { toIdentifier } from '@mhub/core';
import { addTo } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { bodyOf, nameAsCode, textOf, type Text } from './texts.js';

/** Nodes that only give a value or pass control on. */
const WITHOUT_EFFECT =
  /^(Initial|ActivityFinal|FlowFinal|Merge|Decision|Fork|Join|ActivityParameter|CentralBuffer)Node$|^(ReadSelf|ReadStructuralFeature|ReadVariable|ValueSpecification)Action$/;

/** Thrown for what an activity cannot be translated with. */
export class Untranslatable extends Error {}

/** Writes the actions of an activity as code, with the values that flow into their pins. */
export class ActionWriter {
  private readonly incoming = new Map<Element | undefined, Element[]>();

  constructor(edges: readonly Element[]) {
    for (const edge of edges) addTo(this.incoming, edge.one('target'), edge);
  }

  /** Undefined for a node without an effect. */
  write(node: Element): (Text & { inName?: boolean }) | undefined {
    if (WITHOUT_EFFECT.test(node.type)) return undefined;
    switch (node.type) {
      case 'SendSignalAction':
      case 'BroadcastSignalAction':
        return { text: this.send(node) };
      case 'AddStructuralFeatureValueAction':
      case 'AddVariableValueAction':
        return { text: `${this.place(node)} = ${this.valueAt(node.child('value'))};` };
      case 'CallOperationAction':
        return node.one('operation')?.name ? { text: `${this.call(node)};` } : byName(node);
      case 'CallBehaviorAction':
        return node.child('argument') ? { text: `${this.call(node)};` } : byName(node);
      case 'OpaqueAction':
      case 'Action':
        return bodyOf(node) ?? byName(node);
      default:
        throw new Untranslatable(`it has ${node.description}`);
    }
  }

  private send(node: Element): string {
    const signal = node.one('signal')?.name || node.name;
    if (signal === '') throw new Untranslatable('it sends no known signal');
    const receiver = node.one('onPort')?.name || this.receiver(node);
    const to = receiver ? ` to ${receiver}` : '';
    return `send ${toIdentifier(signal)}(${this.argumentsOf(node)})${to};`;
  }

  private call(node: Element): string {
    const callee = (node.one('operation') ?? node.one('behavior'))?.name || node.name;
    const receiver = node.one('onPort')?.name || this.receiver(node);
    const prefix = receiver && receiver !== 'self' ? `${receiver}.` : '';
    return `${prefix}${toIdentifier(callee)}(${this.argumentsOf(node)})`;
  }

  /** A pin that nothing flows into is often named after what it stands for. */
  private receiver(node: Element, role = 'target'): string | undefined {
    const pin = node.child(role);
    if (!pin) return undefined;
    if (this.incoming.has(pin) || pin.child('value')) return this.valueAt(pin);
    const name = /^(target|object|)$/.test(pin.name) ? pin.one('type')?.name : pin.name;
    return name ? toIdentifier(name) : undefined;
  }

  private argumentsOf(node: Element): string {
    return node
      .owned('argument')
      .map((pin) => this.valueAt(pin))
      .join(', ');
  }

  private place(node: Element, depth = 0): string {
    const feature = node.one('structuralFeature') ?? node.one('variable');
    if (!feature?.name) throw new Untranslatable(`${node.description} names no attribute`);
    const pin = node.child('object');
    const holder = pin && this.incoming.has(pin) ? this.valueAt(pin, depth + 1) : 'self';
    return `${holder === 'self' ? '' : `${holder}.`}${toIdentifier(feature.name)}`;
  }

  private valueAt(pin: Element | undefined, depth = 0): string {
    const given = pin?.child('value');
    if (given) return literal(given);
    const edges = this.incoming.get(pin) ?? [];
    const source = edges.length === 1 && depth < 100 ? edges[0].one('source') : undefined;
    if (!source) throw new Untranslatable('one of its pins gets no single value');
    const node = source.type.endsWith('Node') ? source : source.parent!;
    switch (node.type) {
      case 'ReadSelfAction':
        return 'self';
      case 'ReadStructuralFeatureAction':
      case 'ReadVariableAction':
        return this.place(node, depth);
      case 'ValueSpecificationAction':
        return literal(node.child('value') ?? node);
      case 'ActivityParameterNode':
        return toIdentifier(node.one('parameter')?.name || node.name);
      case 'ForkNode':
        return this.valueAt(node, depth + 1);
      default:
        throw new Untranslatable(`a value flows out of ${node.description}`);
    }
  }
}

function literal(value: Element): string {
  const { text } = textOf(value);
  return value.type === 'LiteralString' ? JSON.stringify(text) : text;
}

function byName(node: Element): (Text & { inName: true }) | undefined {
  const text = node.one('behavior')?.name || nameAsCode(node);
  return text ? { text, inName: true } : undefined;
}
