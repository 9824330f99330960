import { addTo } from '../reading.js';
import type { Element } from '../xmi/element.js';

const REDEFINES = [
  'extendedStateMachine',
  'extendedRegion',
  'redefinedState',
  'redefinedVertex',
  'redefinedTransition',
];

/** A machine together with those that it extends. Each element goes by its first definition. */
export class Redefinitions {
  /** The machine and those that it extends, oldest first. */
  readonly machines: Element[];
  private readonly originals = new Map<Element, Element>();
  private readonly layers = new Map<Element, Element[]>();

  constructor(machine: Element) {
    const chain = new Set([machine]);
    for (const member of chain) {
      const extended = member.one('extendedStateMachine');
      if (extended && !extended.isMissing) chain.add(extended);
    }
    this.machines = [...chain].reverse();
    for (const layer of this.machines.slice(1)) {
      for (const element of [layer, ...layer.descendants()]) this.add(element);
    }
  }

  original(element: Element): Element {
    return this.originals.get(element) ?? element;
  }

  /** What all definitions of an element own in a role, apart from redefinitions. */
  owned(element: Element, role: string): Element[] {
    if (this.layers.size === 0) return element.owned(role);
    return this.definitions(element)
      .flatMap((layer) => layer.owned(role))
      .filter((part) => !this.originals.has(part));
  }

  /** What all definitions of an element own or refer to in a role. */
  all(element: Element, role: string): Element[] {
    if (this.layers.size === 0) return element.all(role);
    return this.definitions(element).flatMap((layer) => layer.all(role));
  }

  /** What the last definition that has this role says. */
  latest(element: Element, role: string): Element | undefined {
    if (this.layers.size === 0) return element.one(role);
    return this.definitions(element)
      .findLast((layer) => layer.one(role))
      ?.one(role);
  }

  private definitions(element: Element): Element[] {
    const original = this.original(element);
    return [original, ...(this.layers.get(original) ?? [])];
  }

  private add(element: Element): void {
    const redefined = REDEFINES.map((role) => element.one(role)).find(Boolean);
    if (!redefined || redefined.isMissing || this.original(redefined) === element) return;
    this.originals.set(element, this.original(redefined));
    addTo(this.layers, this.original(redefined), element);
  }
}
