import type { XmiDocument } from '../xmi/document.js';
import type { Element } from '../xmi/element.js';

const ACTIONS = new Set(['entry', 'exit', 'doActivity']);

export function mendEnterpriseArchitect(document: XmiDocument): void {
  const elements = document.root.descendants();
  nameEvents(elements.filter(({ type }) => type === 'Trigger'));
  const standIns = new Map<Element, Element>();
  for (const element of elements) {
    if (ACTIONS.has(element.role)) spellOutOperations(element);
    else if (element.type === 'StateMachine') nameAfterPackage(element);
    else if (element.type === 'Transition') {
      // It calls every transition local.
      if (element.value('kind') === 'local') element.set('kind', 'external');
      replaceMachineAtEnd(element, document, standIns);
      dropBlankTriggers(element);
    }
  }
}

/** The trigger has the name that the diagram shows. Many triggers can share one signal. */
function nameEvents(triggers: Element[]): void {
  const named = triggers.filter(({ name }) => name !== '');
  const signalOf = (trigger: Element): Element | undefined => trigger.one('event')?.one('signal');
  const shared = new Set(
    named.filter((trigger) => signalOf(trigger)?.name !== trigger.name).map(signalOf),
  );
  for (const trigger of triggers) {
    const event = trigger.one('event');
    if (trigger.name !== '') event?.set('label', trigger.name);
    else if (shared.has(signalOf(trigger))) event?.extract(({ role }) => role === 'signal');
  }
}

/** It gives an empty trigger to a transition that has none. */
function dropBlankTriggers(transition: Element): void {
  transition.extract((child) => {
    if (child.role !== 'trigger') return false;
    const trigger = child.link === undefined ? child : child.origin.follow(child);
    const event = trigger.one('event');
    const isStated = /^(Time|Change|AnyReceive)Event$/.test(event?.type ?? '');
    const name =
      trigger.name || event?.name || (event?.one('signal') ?? event?.one('operation'))?.name;
    return !trigger.isMissing && !isStated && !name;
  });
}

/** Each line of a state's compartment is an operation. */
function spellOutOperations(behaviour: Element): void {
  for (const operation of behaviour.extract(({ role }) => role === 'ownedOperation')) {
    operation.type = 'OpaqueBehavior';
    behaviour.append(operation, 'action');
  }
}

/** States drawn straight into a package or class get a machine with a made-up name. */
function nameAfterPackage(machine: Element): void {
  const name = machine.parent?.name;
  if (name && /^EA_StateMachine\d*$/.test(machine.name)) machine.set('name', name);
}

/** A state machine can be dropped on a diagram, where it stands for a submachine state. */
function replaceMachineAtEnd(
  transition: Element,
  document: XmiDocument,
  standIns: Map<Element, Element>,
): void {
  for (const [end, opposite] of [
    ['source', 'target'],
    ['target', 'source'],
  ]) {
    const machine = transition.one(end);
    const region = transition.one(opposite)?.enclosing('Region');
    if (machine?.type !== 'StateMachine' || !region) continue;
    if (region.enclosing('StateMachine') === machine) continue;
    if (!standIns.has(machine)) {
      const state = region.create('subvertex', 'State', machine);
      state.set('name', machine.name).set('submachine', machine.id!);
      standIns.set(machine, document.register(state, `${machine.id}_state`));
    }
    transition.set(end, standIns.get(machine)!.id!);
  }
}
