import type { Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import type { XmiDocument } from '../xmi/document.js';
import type { Element } from '../xmi/element.js';

const STATES = new Set([
  'SimpleState',
  'CompositeState',
  'SubmachineState',
  'ActionState',
  'State',
]);

/** The new name of a property, by its holder's metaclass and its old name. */
const ROLES = new Map([
  ['Guard.expression', 'specification'],
  ['Attribute.initialValue', 'defaultValue'],
  ['Operation.parameter', 'ownedParameter'],
  ['Association.connection', 'ownedEnd'],
  ['AssociationEnd.participant', 'type'],
  ['Constraint.body', 'specification'],
]);

/** The new metaclass, and the property that holds it. */
const FEATURES = new Map([
  ['Attribute', ['Property', 'ownedAttribute']],
  ['Operation', ['Operation', 'ownedOperation']],
  ['Reception', ['Reception', 'ownedReception']],
  ['EnumerationLiteral', ['EnumerationLiteral', 'ownedLiteral']],
]);

/** Rewrites UML 1.3 and 1.4, as ArgoUML, Rational Rose and others write them, as UML 2. */
export function upgradeUml1(document: XmiDocument, reporter: Reporter): void {
  const elements = document.root.descendants();
  for (const element of elements) {
    for (const child of element.children) {
      child.role = ROLES.get(`${element.type}.${child.role}`) ?? child.role;
    }
  }
  for (const element of elements) upgradeStructure(element);
  for (const element of elements) upgradeBehaviour(element, reporter);
}

function upgradeStructure(element: Element): void {
  const feature = FEATURES.get(element.type);
  if (feature) [element.type, element.role] = feature;
  const range = element.child('multiplicity')?.child('range');
  for (const bound of ['lower', 'upper']) {
    const value = range?.value(bound);
    if (value) element.create(`${bound}Value`, 'LiteralInteger').set('value', value);
  }
  const initialValue = element.attribute('initialValue');
  if (initialValue) element.create('defaultValue', 'OpaqueExpression').set('body', initialValue);
  if (element.value('changeability') === 'frozen') element.set('isReadOnly', 'true');
  switch (element.type) {
    case 'Generalization':
      return attachGeneralization(element);
    case 'AssociationEnd':
      element.type = 'Property';
      if (element.attribute('participant')) element.set('type', element.attribute('participant')!);
      // UML 1 marks the end of the whole, and UML 2 that of the part.
      element.set('aggregation', 'none');
      return;
    case 'Method':
      return attachMethod(element);
    case 'Object':
      element.type = 'InstanceSpecification';
      return;
    case 'Subsystem':
      element.type = 'Package';
      return;
    case 'ActivityGraph':
    case 'ActivityModel':
      element.type = 'Activity';
  }
}

function attachGeneralization(element: Element): void {
  const child = element.one('child') ?? element.one('subtype');
  const parent = element.one('parent') ?? element.one('supertype');
  if (child && parent?.id) child.create('generalization', '', element).set('general', parent.id);
  element.type = '';
}

function attachMethod(method: Element): void {
  const body = method.child('body')?.value('body');
  const operation = method.one('specification');
  if (body) operation?.create('method', 'OpaqueBehavior', method).set('body', body);
  method.type = '';
}

function upgradeBehaviour(element: Element, reporter: Reporter): void {
  if (element.type === 'StateMachine') upgradeMachine(element);
  else if (STATES.has(element.type)) upgradeState(element);
  else if (element.type === 'Transition') upgradeTriggers(element, 'trigger', 'trigger');
  else if (element.type === 'Guard') element.type = 'Constraint';
  else if (/^pseudostate$/i.test(element.type)) upgradePseudostate(element);
  else if (element.type.endsWith('Action')) upgradeAction(element);
  else if (element.type === 'SynchState' || element.type === 'StubState') {
    const message = `UML 2 has nothing like ${element.description}. It is read as a junction.`;
    reporter.report(codes.unsupported, message, element.at);
    element.set('kind', 'junction').type = 'Pseudostate';
  }
}

function upgradeMachine(machine: Element): void {
  const [top] = machine.extract(({ role }) => role === 'top');
  if (top) {
    addRegions(machine, top);
    top.type = '';
  }
  for (const transition of machine.owned('transitions')) transition.role = 'transition';
}

function upgradeState(state: Element): void {
  state.type = 'State';
  addRegions(state, state);
  upgradeTriggers(state, 'deferrableEvent', 'deferrableTrigger');
  for (const transition of state.owned('internalTransition')) {
    transition.set('kind', 'internal').role = 'transition';
  }
}

/** The substates of a concurrent state stay states, since they have names, actions and arrows. */
function addRegions(owner: Element, composite: Element): void {
  const vertices = composite.extract(
    ({ role, link }) => (role === 'subvertex' || role === 'substate') && link === undefined,
  );
  let region: Element | undefined;
  for (const vertex of vertices) {
    const isRegion = composite.flag('isConcurrent') && STATES.has(vertex.type);
    if (!region || (isRegion && region.children.some(({ type }) => STATES.has(type)))) {
      region = owner.create('region', 'Region', vertex);
    }
    region.append(vertex, 'subvertex');
  }
}

function upgradeTriggers(owner: Element, oldRole: string, role: string): void {
  const events = owner.all(oldRole);
  owner.extract((child) => child.role === oldRole);
  for (const event of events) {
    const trigger = owner.create(role, 'Trigger');
    // Rational XDE wraps the real event in a nameless one.
    const inner = event.descendants().find(({ type }) => type.endsWith('Event'));
    const real = event.name === '' && inner ? inner : event;
    if (real.id) trigger.set('event', real.id);
    else trigger.append(real, 'event');
    // UML 1 has no mark for it, and its time events are delays.
    if (real.type === 'TimeEvent') real.set('isRelative', 'true');
  }
}

function upgradePseudostate(vertex: Element): void {
  const kind = vertex.value('kind');
  vertex.type = kind === 'final' ? 'FinalState' : 'Pseudostate';
  if (kind === 'branch') vertex.set('kind', 'choice');
}

function upgradeAction(action: Element): void {
  const script = action.child('script')?.value('body')?.trim();
  const values = action.owned('actualArgument').map((given) => given.child('value')?.value('body'));
  const target = action.child('target')?.value('body');
  const callee = (action.one('signal') ?? action.one('operation'))?.name;
  const call = callee && `${callee}(${values.join(', ')})`;
  const send =
    action.type === 'SendAction' && call && `send ${call}${target ? ` to ${target}` : ''}`;
  const body = script || send || call;
  if (body) action.set('body', body);
  if (action.name === 'anon') action.set('name', '');
  action.type = 'OpaqueBehavior';
}
