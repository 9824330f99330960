import type { ClassDeclaration, Field, FunctionDeclaration, Handler } from '@mhub/core';
import {
  addBehaviour,
  classifierId,
  describe,
  mark,
  name,
  statementsText,
  withBody,
} from './elements.js';
import type { Events } from './events.js';
import { addReception, ChartWriter } from './machine.js';
import { idOf, type Node } from './node.js';
import type { Types } from './types.js';

export interface Writers {
  types: Types;
  events: Events;
  /** The fields that connectors end at. */
  ports: ReadonlySet<Field>;
}

export function addClass(owner: Node, declaration: ClassDeclaration, writers: Writers): void {
  const { kind, chart, handlers } = declaration;
  const node = name(
    owner.add('packagedElement', 'Class', {}, classifierId(declaration.name)),
    declaration,
  );
  node.set({ isActive: kind !== 'object' && 'true' });
  mark(node, kind === 'connection' && 'connection');
  for (const parent of declaration.extends ?? []) {
    node.add('generalization', 'Generalization', { general: classifierId(parent) });
  }
  for (const field of declaration.fields) addAttribute(node, field, writers);
  for (const method of declaration.functions) addOperation(node, method, writers.types);
  const machine = chart && new ChartWriter(node, chart, writers.events).write();
  const ofHandlers = handlers.length > 0 ? addHandlers(node, handlers, writers.events) : undefined;
  node.set({ classifierBehavior: (machine ?? ofHandlers)?.id });
}

/** What traces show is public. */
function addAttribute(owner: Node, field: Field, { types, ports }: Writers): void {
  const { role } = field;
  const isPort = ports.has(field);
  const node = types.addField(owner, field, isPort ? 'Port' : 'Property').set({
    visibility: role === undefined && 'private',
    isReadOnly: role === 'constant' && 'true',
    aggregation: isPort && 'composite',
  });
  mark(node, (role === 'input' || role === 'region') && role);
}

/** A hook is an operation without a method. */
function addOperation(owner: Node, declared: FunctionDeclaration, types: Types): void {
  const id = idOf(owner.id!, 'operation-', declared.name);
  const node = name(owner.add('ownedOperation', 'Operation', {}, id), declared);
  types.addParameters(node, declared);
  mark(node, declared.resultInput && `result: ${declared.resultInput}`);
  if (!declared.body) return;
  const method = owner.add(
    'ownedBehavior',
    'OpaqueBehavior',
    { specification: id },
    `${id}-method`,
  );
  types.addParameters(method, declared);
  withBody(method, statementsText(declared.body, declared.parameters));
  node.set({ method: method.id });
}

/** A machine with one state, and each handler as an internal transition. */
function addHandlers(owner: Node, handlers: readonly Handler[], events: Events): Node {
  const machine = owner.add(
    'ownedBehavior',
    'StateMachine',
    { name: 'Handlers' },
    `${owner.id}-handlers`,
  );
  mark(machine, 'handlers');
  const region = machine.add('region', 'Region');
  const initial = region.add('subvertex', 'Pseudostate').id;
  const state = region.add('subvertex', 'State', { name: 'Running' }).id;
  region.add('transition', 'Transition', { source: initial, target: state });
  for (const handler of handlers) {
    const signal = events.signal(handler, owner);
    if (!handler.miss) addReception(owner, handler, signal);
    const node = describe(
      region.add('transition', 'Transition', { kind: 'internal', source: state, target: state }),
      handler,
    );
    mark(node, handler.miss && 'miss');
    mark(node, handler.access);
    mark(node, handler.accepts && `accepts: ${handler.accepts}`);
    addBehaviour(node, 'effect', handler.body, handler.parameters);
    node.add('trigger', 'Trigger', { event: signal.event });
    if (handler.every) events.addTimeTrigger(node, 'every', handler.every);
    if (handler.on) events.addChangeTrigger(node, handler.on);
  }
  return machine;
}
