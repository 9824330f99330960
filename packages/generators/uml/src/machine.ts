import {
  ir,
  type Chart,
  type ChartEvent,
  type Machine,
  type Pseudostate,
  type Region,
  type State,
  type Transition,
  type Trigger,
} from '@mhub/core';
import { addBehaviour, addExpression, exact, mark, name } from './elements.js';
import type { Events, Signal } from './events.js';
import { idOf, type Node } from './node.js';

/** Writes the machines of one chart as behaviours of its class. */
export class ChartWriter {
  private readonly received = new Map<string, { event: ChartEvent; signal: Signal }>();
  private readonly usedSubmachines = new Set<string>();

  constructor(
    private readonly owner: Node,
    private readonly chart: Chart,
    private readonly events: Events,
  ) {}

  /** Gives the machine that runs. */
  write(): Node {
    const { owner, chart } = this;
    for (const event of chart.events) {
      const signal = this.events.signal(event, owner);
      this.received.set(event.name, { event, signal });
      mark(addReception(owner, event, signal), event.access);
    }
    const main = this.addMachine(chart.machine, `${owner.id}-machine`);
    mark(main, chart.semantics !== 'uml' && `semantics: ${chart.semantics}`);
    const submachines = new Map(chart.submachines?.map((machine) => [machine.name, machine]));
    for (const used of this.usedSubmachines)
      this.addMachine(submachines.get(used)!, this.submachineId(used));
    return main;
  }

  private submachineId(identifier: string): string {
    return idOf(this.owner.id!, 'machine-', identifier);
  }

  /** All transitions go into the first region, which keeps their order. */
  private addMachine(machine: Machine, id: string): Node {
    const node = name(this.owner.add('ownedBehavior', 'StateMachine', {}, id), machine);
    for (const point of machine.points ?? []) addPseudostate(node, 'connectionPoint', point, id);
    const [first = node.add('region', 'Region')] = this.addRegions(node, machine.regions, id);
    for (const transition of machine.transitions) this.addTransition(first, transition, id);
    return node;
  }

  private addRegions(owner: Node, regions: readonly Region[], machine: string): Node[] {
    const filled = regions.filter(({ vertices }) => vertices.length > 0);
    return filled.map((region) => {
      const node = owner.add('region', 'Region', {
        name: region.name ? exact(region.name, region.at) : undefined,
      });
      for (const vertex of region.vertices) {
        if (vertex.kind === 'state' || vertex.kind === 'final')
          this.addState(node, vertex, machine);
        else addPseudostate(node, 'subvertex', vertex as Pseudostate, machine);
      }
      return node;
    });
  }

  private addState(region: Node, state: State, machine: string): void {
    const metaclass = state.kind === 'final' ? 'FinalState' : 'State';
    const node = name(region.add('subvertex', metaclass, {}, idOf(machine, '', state.name)), state);
    mark(node, state.synthetic && 'synthetic');
    addBehaviour(node, 'entry', state.entry);
    addBehaviour(node, 'doActivity', state.activity);
    addBehaviour(node, 'exit', state.exit);
    for (const deferred of new Set(state.defers)) {
      node.add('deferrableTrigger', 'Trigger', {
        event: this.received.get(deferred)!.signal.event,
      });
    }
    const points = state.points ?? [];
    for (const point of points)
      if (!point.refersTo) addPseudostate(node, 'connectionPoint', point, machine);
    this.addRegions(node, state.regions ?? [], machine);
    if (!state.submachine) return;
    const submachine = this.submachineId(state.submachine);
    this.usedSubmachines.add(state.submachine);
    node.set({ submachine });
    for (const point of points) {
      if (!point.refersTo) continue;
      const end = {
        [point.kind === 'entryPoint' ? 'entry' : 'exit']: idOf(submachine, '', point.refersTo),
      };
      name(
        node.add('connection', 'ConnectionPointReference', {}, idOf(machine, '', point.name)),
        point,
      ).set(end);
    }
  }

  private addTransition(region: Node, transition: Transition, machine: string): void {
    const { kind, sourceName, triggers, guard } = transition;
    const source = idOf(machine, '', transition.source);
    const targets = transition.targets.map((target) => idOf(machine, '', target));
    const node = region.add('transition', 'Transition', {
      name: sourceName ? exact(sourceName, transition.at) : undefined,
      kind: kind !== 'external' && kind,
      source,
    });
    node.set({ target: targets.length > 1 ? addFork(region, targets) : (targets[0] ?? source) });
    mark(node, transition.propagates && 'propagates');
    mark(node, transition.synthetic && 'synthetic');
    const parameters = triggers.flatMap((trigger) =>
      trigger.kind === 'event' ? this.received.get(trigger.event)!.event.parameters : [],
    );
    if (guard || transition.otherwise) {
      const constraint = node.add('ownedRule', 'Constraint');
      if (transition.otherwise) constraint.add('specification', 'Expression', { symbol: 'else' });
      else addExpression(constraint, 'specification', guard!, parameters);
      node.set({ guard: constraint.id });
    }
    addBehaviour(node, 'effect', transition.effect, parameters);
    for (const trigger of triggers) this.addTrigger(node, trigger);
  }

  private addTrigger(transition: Node, trigger: Trigger): void {
    const { events } = this;
    if (trigger.kind === 'event') {
      const { event } = this.received.get(trigger.event)!.signal;
      mark(transition.add('trigger', 'Trigger', { event }), trigger.prefix && 'prefix');
    } else if (trigger.kind === 'any') events.addAnyTrigger(transition);
    else if (trigger.kind === 'when') events.addChangeTrigger(transition, trigger.condition);
    else if (trigger.kind === 'eventless')
      mark(events.addChangeTrigger(transition, ir.bool(true)), 'eventless');
    else events.addTimeTrigger(transition, trigger.kind, trigger.time);
  }
}

export function addReception(
  owner: Node,
  event: { name: string; sourceName?: string },
  signal: Signal,
): Node {
  return owner.add('ownedReception', 'Reception', {
    name: event.sourceName ?? event.name,
    signal: signal.id,
  });
}

function addPseudostate(owner: Node, role: string, vertex: Pseudostate, machine: string): void {
  const node = owner.add(role, 'Pseudostate', {}, idOf(machine, '', vertex.name));
  name(node, vertex).set({ kind: vertex.kind !== 'initial' && vertex.kind });
}

/** A transition of UML has one target. */
function addFork(region: Node, targets: string[]): string {
  const fork = region.add('subvertex', 'Pseudostate', { kind: 'fork' });
  mark(fork, 'spreads');
  for (const target of targets) region.add('transition', 'Transition', { source: fork.id, target });
  return fork.id!;
}
