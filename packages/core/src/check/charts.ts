// The code in a chart. Whether its graph is well formed is the business of chart/.
import type {
  Chart,
  Machine,
  Position,
  RaiseStatement,
  Region,
  Statement,
  Transition,
  Trigger,
  Vertex,
} from '../ir/nodes.js';
import { types } from '../ir/types.js';
import { codes } from './codes.js';
import type { Environment } from './environment.js';
import { checkAs, checkExpression } from './expressions/expression.js';
import { checkedParameters } from './functions.js';
import { Scope } from './scope.js';
import { checkBlock } from './statements/statement.js';
import type { ClassSymbol, HandlerSymbol, Slot } from './symbols.js';
import { bind } from './types/coerce.js';
import { equal } from './types/predicates.js';

export function checkChart(env: Environment, owner: ClassSymbol, chart: Chart): Chart {
  const scope = new Scope(env, 'handler', owner);
  const events = chart.events.map((event) => {
    const symbol = owner.handlers.get(event.name)!;
    if (symbol.declaration !== event) return event;
    return { ...event, parameters: checkedParameters(env, event.parameters, symbol.parameters) };
  });
  const checked = { ...chart, events, machine: checkMachine(scope, chart.machine) };
  if (chart.submachines) {
    checked.submachines = chart.submachines.map((machine) => checkMachine(scope, machine));
  }
  return checked;
}

function checkMachine(scope: Scope, machine: Machine): Machine {
  return {
    ...machine,
    regions: checkRegions(scope, machine.regions),
    transitions: machine.transitions.map((transition) => checkTransition(scope, transition)),
  };
}

function checkRegions(scope: Scope, regions: Region[]): Region[] {
  return regions.map((region) => ({
    ...region,
    vertices: region.vertices.map((vertex) => checkVertex(scope, vertex)),
  }));
}

function checkVertex(scope: Scope, vertex: Vertex): Vertex {
  if (vertex.kind !== 'state' && vertex.kind !== 'final') return vertex;
  const state = { ...vertex };
  for (const action of ['entry', 'activity', 'exit'] as const) {
    if (state[action]) state[action] = checkBlock(scope, state[action]);
  }
  for (const event of state.defers ?? []) findEvent(scope, event, state.at);
  if (state.regions) state.regions = checkRegions(scope, state.regions);
  return state;
}

function checkTransition(outer: Scope, transition: Transition): Transition {
  const triggers = transition.triggers.map((trigger) =>
    checkTrigger(outer, trigger, transition.at),
  );
  const checked = { ...transition, triggers };
  const payload = sharedPayload(outer.owner!, triggers);
  const scope =
    payload.length === 0
      ? outer
      : new Scope(outer.env, 'handler', outer.owner).withParameters(payload);
  if (transition.guard) checked.guard = checkAs(scope, transition.guard, types.bool);
  if (transition.effect) checked.effect = checkBlock(scope, transition.effect);
  return checked;
}

function checkTrigger(scope: Scope, trigger: Trigger, at: Position | undefined): Trigger {
  if ('time' in trigger) return { ...trigger, time: checkAs(scope, trigger.time, types.timespan) };
  if (trigger.kind === 'event') findEvent(scope, trigger.event, trigger.at ?? at);
  if (trigger.kind !== 'when') return trigger;
  return { ...trigger, condition: checkAs(scope, trigger.condition, types.bool) };
}

/** The parameters that all triggers have, by name and type. */
function sharedPayload(owner: ClassSymbol, triggers: Trigger[]): Slot[] {
  const [first = [], ...others] = triggers.map(
    (trigger) => (trigger.kind === 'event' && owner.handlers.get(trigger.event)?.parameters) || [],
  );
  return first.filter(({ name, type }) =>
    others.every((slots) => slots.some((slot) => slot.name === name && equal(slot.type, type))),
  );
}

function findEvent({ env, owner }: Scope, event: string, at?: Position): HandlerSymbol | undefined {
  const handler = owner!.handlers.get(event);
  if (handler && !('body' in handler.declaration)) return handler;
  const hint = env.suggest(event, () => owner!.declaration.chart!.events.map(({ name }) => name));
  env.report(codes.unknownHandler, `The chart has no event '${event}'.${hint}`, at);
  return undefined;
}

export function checkRaise(scope: Scope, node: RaiseStatement): Statement {
  const { env, owner } = scope;
  const { event, at } = node;
  const given = node.arguments.map((argument) => checkExpression(scope, argument));
  if (!owner?.declaration.chart) {
    env.report(codes.misplaced, "'raise' is allowed only in a class with a chart.", at);
    return node;
  }
  const parameters = findEvent(scope, event, at)?.parameters;
  if (!parameters) return node;
  if (parameters.length !== given.length) {
    const message = `'${event}' takes ${parameters.length} arguments, but is given ${given.length}.`;
    env.report(codes.arguments, message, at);
    return node;
  }
  const values = given.map((value, index) => bind(env, parameters[index], value));
  return { kind: 'raise', event, arguments: values, at };
}
