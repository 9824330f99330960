import type { Named, NameScope } from '@mhub/core';
import { addTo, declare } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { MACHINES, type Inventory } from './inventory.js';

/** What becomes one class of M: a classifier, a state machine, or the two together. */
export interface Subject {
  /** The machine itself, if no classifier owns it. */
  classifier: Element;
  machine?: Element;
  /** True for a machine of the classifier other than its main one. */
  secondary?: boolean;
  kind: 'actor' | 'object';
  named: Named;
  /** The class of objects that it extends. What it has from other ancestors is copied into it. */
  parent?: Subject;
}

const OWNERS = new Set([
  'Class',
  'Component',
  'AssociationClass',
  'Actor',
  'Node',
  'Device',
  'Interface',
  'Collaboration',
  'UseCase',
]);

const isClass = ({ type, isMissing }: Element): boolean =>
  !isMissing && ['Class', 'Component', 'AssociationClass'].includes(type);

export function isPart(attribute: Element): boolean {
  if (attribute.type !== 'Property') return false;
  return (
    attribute.value('aggregation') === 'composite' || attribute.parent?.type === 'Collaboration'
  );
}

/** The subjects of a model, in document order. */
export function findSubjects(inventory: Inventory, names: NameScope): Subject[] {
  const classifiers = new Set([
    ...inventory
      .all('Class')
      .filter((element) => element.name !== '' || element.children.length > 0),
    ...inventory.all('Collaboration').filter((element) => element.child('ownedConnector')),
  ]);
  const machines = machinesByOwner(inventory, classifiers);
  for (const owner of machines.keys()) classifiers.add(owner);
  const instantiated = addNamedTypes(classifiers, machines, inventory);

  const subjects: Subject[] = [];
  for (const classifier of [...classifiers].sort(inDocumentOrder(inventory))) {
    const lineage = instantiated.has(classifier) ? inventory.lineage(classifier) : [classifier];
    const owned = lineage.map((member) => machines.get(member)).find(Boolean) ?? [];
    const [machine, ...others] = owned;
    const kind = machine || classifier.flag('isActive') ? 'actor' : 'object';
    const title = classifier.name === '' && machine ? machine : classifier;
    const named = declare(names, title, machine ? 'Machine' : 'Unnamed');
    subjects.push({ classifier, machine, kind, named });
    for (const other of others) {
      const own = declare(names, other, `${named.name}Machine`);
      subjects.push({ classifier, machine: other, secondary: true, kind, named: own });
    }
  }
  markWholesAsActors(subjects, inventory);
  return subjects;
}

function inDocumentOrder({ document }: Inventory): (a: Element, b: Element) => number {
  const place = ({ origin, offset }: Element): number =>
    origin === document ? offset : Number.MAX_SAFE_INTEGER;
  return (a, b) => place(a) - place(b);
}

/** The machines that run by themselves. A classifier's main one comes first. */
function machinesByOwner(inventory: Inventory, classifiers: Set<Element>): Map<Element, Element[]> {
  const byOwner = new Map<Element, Element[]>();
  const taken = new Set<Element>();
  for (const classifier of classifiers) {
    const behaviour = classifier.one('classifierBehavior');
    if (!behaviour || behaviour.isMissing || !MACHINES.includes(behaviour.type)) continue;
    addTo(byOwner, classifier, behaviour);
    taken.add(behaviour);
  }
  const submachines = submachinesOf(inventory);
  for (const machine of inventory.all('StateMachine')) {
    if (taken.has(machine) || submachines.has(machine)) continue;
    const owner = [machine.one('context'), machine.parent].find(
      (element) => element && !element.isMissing && OWNERS.has(element.type),
    );
    addTo(byOwner, owner ?? machine, machine);
  }
  return byOwner;
}

/** Machines that only refer to each other are not among these, so their cycle gets reported. */
function submachinesOf(inventory: Inventory): Set<Element> {
  const inner = new Map<Element | undefined, Element[]>();
  for (const state of inventory.all('State')) {
    const submachine = state.one('submachine');
    if (submachine) addTo(inner, state.enclosing(...MACHINES), submachine);
  }
  const referred = new Set([...inner.values()].flat());
  const reached = new Set(
    inventory.all('StateMachine').filter((machine) => !referred.has(machine)),
  );
  for (const machine of reached) for (const next of inner.get(machine) ?? []) reached.add(next);
  return new Set([...reached].filter((machine) => referred.has(machine)));
}

/** Adds the classes of other files that attributes name. Gives the types of parts and instances. */
function addNamedTypes(
  classifiers: Set<Element>,
  machines: Map<Element, Element[]>,
  inventory: Inventory,
): Set<Element> {
  const instantiated = new Set<Element>();
  const include = (type: Element): void => {
    if (!isClass(type) || type.origin === inventory.document || classifiers.has(type)) return;
    classifiers.add(type);
    const machine = type.children.find((child) => MACHINES.includes(child.type));
    if (machine) addTo(machines, type, machine);
  };
  for (const instance of inventory.all('InstanceSpecification')) {
    for (const type of instance.all('classifier')) {
      instantiated.add(type);
      include(type);
    }
  }
  for (const classifier of classifiers) {
    inventory.lineage(classifier).forEach(include);
    for (const attribute of inventory.attributesOf(classifier)) {
      const type = attribute.one('type');
      if (type) include(type);
      if (type && isPart(attribute)) instantiated.add(type);
    }
  }
  return instantiated;
}

/** An object cannot hold actors as parts. */
function markWholesAsActors(subjects: Subject[], inventory: Inventory): void {
  const wholes = new Map<Element | undefined, Subject[]>();
  for (const subject of subjects) {
    for (const part of inventory.attributesOf(subject.classifier).filter(isPart)) {
      addTo(wholes, part.one('type'), subject);
    }
  }
  const actors = new Set(subjects.filter(({ kind }) => kind === 'actor'));
  for (const actor of actors) {
    actor.kind = 'actor';
    for (const whole of wholes.get(actor.classifier) ?? []) actors.add(whole);
  }
}
