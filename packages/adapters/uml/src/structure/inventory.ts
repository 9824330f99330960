import { addTo } from '../reading.js';
import type { XmiDocument } from '../xmi/document.js';
import type { Element, Origin } from '../xmi/element.js';

export const MACHINES = ['StateMachine', 'ProtocolStateMachine'];

const SYNONYMS = new Map([
  ['ProtocolStateMachine', 'StateMachine'],
  ['ProtocolTransition', 'Transition'],
  ['Component', 'Class'],
  ['AssociationClass', 'Class'],
]);

/** What holds definitions for other models, or a scenario, and no part of the system. */
const OPAQUE = new Set(['Profile', 'Stereotype', 'Interaction', 'Extension']);
const TEMPLATE = 'ownedTemplateSignature';

/** The elements of the main file by metaclass, and the relations that XMI states only one way. */
export class Inventory {
  /** The behaviours and constraints that became part of the model. */
  readonly used = new Set<Element>();
  private readonly byType = new Map<string, Element[]>();
  private readonly indexed = new Set<Origin>();
  private readonly transitions = new Map<Element | undefined, Element[]>();
  private readonly associationEnds = new Map<Element, Element[]>();
  private readonly specialisations = new Map<Element, Element[]>();
  private readonly lineages = new Map<Element, Element[]>();

  constructor(readonly document: XmiDocument) {
    for (const model of document.models) this.collect(model, this.byType);

    this.assignTransitions(this.all('Transition'));
    for (const association of this.all('Association')) this.assignEnds(association);
    for (const signal of this.all('Signal')) {
      for (const general of this.lineage(signal).slice(1))
        addTo(this.specialisations, general, signal);
    }
  }

  all(type: string): readonly Element[] {
    return this.byType.get(type) ?? [];
  }

  /** Those that belong to no machine are listed under `undefined`. */
  transitionsOf(machine: Element | undefined): readonly Element[] {
    if (machine && !this.indexed.has(machine.origin)) {
      this.indexed.add(machine.origin);
      const found = new Map<string, Element[]>();
      for (const model of (machine.origin as XmiDocument).models) this.collect(model, found);
      this.assignTransitions(found.get('Transition') ?? []);
    }
    return this.transitions.get(machine) ?? [];
  }

  /** The classifier and then its ancestors, nearest first, each once. */
  lineage(classifier: Element): Element[] {
    let known = this.lineages.get(classifier);
    if (!known) {
      const found = new Set([classifier]);
      for (const member of found) for (const parent of parentsOf(member)) found.add(parent);
      this.lineages.set(classifier, (known = [...found]));
    }
    return known;
  }

  specialisationsOf(signal: Element): readonly Element[] {
    return this.specialisations.get(signal) ?? [];
  }

  /** Attributes and ports: inherited ones first. */
  attributesOf(classifier: Element): Element[] {
    return this.lineage(classifier).toReversed().flatMap(ownAttributes);
  }

  /** The far ends of its associations, where the association owns them. */
  endsOf(classifier: Element): Element[] {
    return this.lineage(classifier).flatMap((member) => this.associationEnds.get(member) ?? []);
  }

  private collect(element: Element, found: Map<string, Element[]>): void {
    if (element.origin !== element.parent?.origin || element.parent.type === 'XMI')
      this.indexed.add(element.origin);
    if (element.type !== '') addTo(found, SYNONYMS.get(element.type) ?? element.type, element);
    if (OPAQUE.has(element.type) && element.parent?.type !== 'XMI' && element.parent) return;
    for (const child of element.children) {
      if (child.link === undefined && child.role !== TEMPLATE) this.collect(child, found);
    }
  }

  /** A transition belongs to the machine around it, unless neither of its ends is there. */
  private assignTransitions(transitions: readonly Element[]): void {
    for (const transition of transitions) {
      const around = transition.enclosing(...MACHINES);
      if (!around && transition.enclosing('Activity')) continue;
      const ofSource = transition.one('source')?.enclosing(...MACHINES);
      const ofTarget =
        ofSource === around ? around : transition.one('target')?.enclosing(...MACHINES);
      const stays = around && (ofTarget === around || around.one('extendedStateMachine'));
      addTo(this.transitions, stays ? around : (ofSource ?? around), transition);
    }
  }

  private assignEnds(association: Element): void {
    const members = association.all('memberEnd');
    const ends = members.length > 0 ? members : association.owned('ownedEnd');
    if (ends.length !== 2) return;
    ends.forEach((end, index) => {
      const near = ends[1 - index].one('type');
      if (near && end.parent === association) addTo(this.associationEnds, near, end);
    });
  }
}

export function parentsOf(classifier: Element): Element[] {
  const parents = classifier.owned('generalization').map((link) => link.one('general'));
  return parents.filter((parent): parent is Element => parent !== undefined && !parent.isMissing);
}

export function ownAttributes(classifier: Element): Element[] {
  return classifier.children.filter(
    ({ type, link }) => (type === 'Property' || type === 'Port') && link === undefined,
  );
}
