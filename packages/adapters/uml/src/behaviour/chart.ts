import {
  limitPassed,
  NameScope,
  Refusal,
  type ClassDeclaration,
  type Machine,
  type Named,
} from '@mhub/core';
import { codes } from '../codes.js';
import { declare, documentation, type Reading } from '../reading.js';
import type { Element } from '../xmi/element.js';
import type { Code } from './code.js';
import type { Events } from './events.js';
import { Redefinitions } from './redefinition.js';
import { signalOf } from './signals.js';
import { TransitionReader } from './transitions.js';
import { VertexReader } from './vertices.js';

/** What the readers of one machine's vertices and transitions work with. */
export interface ChartScope {
  owner: ClassDeclaration;
  /** Of the class's members. */
  names: NameScope;
  events: Events;
  code: Code;
  reading: Reading;
  /** The machine and its submachines, as far as they have been read. */
  machines: Map<Element, MachineDraft>;
}

export interface MachineDraft {
  machine: Machine;
  layers: Redefinitions;
  vertices: VertexReader;
}

/** Reads the machine of a class, and its submachines, as a chart. */
export class ChartReader {
  readonly states: Named[] = [];
  /** The invariants of its states. */
  readonly invariants: { state: Named; constraint: Element }[] = [];
  private readonly scope: ChartScope;
  private readonly layers = new Map<Element, Redefinitions>();

  constructor(
    owner: ClassDeclaration,
    names: NameScope,
    events: Events,
    code: Code,
    reading: Reading,
  ) {
    this.scope = { owner, names, events, code, reading, machines: new Map() };
  }

  /** The machine and all that it uses or extends. Submachines come before their users. */
  find(machine: Element, users: Element[] = []): Element[] {
    const { limits } = this.scope.reading;
    if (users.includes(machine)) {
      const message = `A machine cannot hold itself, and ${machine.description} does, through its submachine states.`;
      throw new Refusal(codes.recursion, message, machine.at);
    }
    if (users.length > limits.nesting)
      throw limitPassed(limits, 'nesting', 'The depth of submachines', machine.at);
    if (!this.layers.has(machine)) {
      const layers = new Redefinitions(machine);
      for (const layer of layers.machines) {
        for (const submachine of submachinesIn(layer)) this.find(submachine, [...users, machine]);
      }
      this.layers.set(machine, layers);
    }
    return users.length > 0 ? [] : [...this.layers.values()].flatMap(({ machines }) => machines);
  }

  /** Follows `find`. The receptions of `holders` are events too. */
  read(main: Element, holders: readonly Element[]): void {
    const { owner, events, reading, machines } = this.scope;
    const machineNames = new NameScope();
    for (const [element, layers] of this.layers) this.readVertices(element, layers, machineNames);

    const readers = [...machines.values()].map((draft) => new TransitionReader(draft, this.scope));
    const receptions = holders.flatMap((holder) => holder.owned('ownedReception'));
    const received = receptions.flatMap((reception) => reception.all('signal'));
    for (const reader of readers) reader.read();
    for (const signal of received) if (signal.name) events.arriving(signalOf(signal, reading));

    const machine = machines.get(main)?.machine;
    if (!machine) return;
    const submachines = [...machines.values()]
      .map((draft) => draft.machine)
      .filter((other) => other !== machine);
    const semantics = reading.properties.text(main, 'semantics') === 'scxml' ? 'scxml' : 'uml';
    owner.chart = {
      semantics,
      events: events.list,
      machine,
      ...(submachines.length > 0 && { submachines }),
    };
  }

  private readVertices(element: Element, layers: Redefinitions, names: NameScope): void {
    const { reading, owner, machines } = this.scope;
    const { properties, reporter } = reading;
    const named = properties.isExported
      ? properties.nameOf(element)
      : declare(names, element, owner.name);
    const machine: Machine = {
      ...named,
      regions: [],
      transitions: [],
      ...documentation(element),
      at: element.at,
    };
    const vertices = new VertexReader(layers, this.scope);
    vertices.read(element, machine);
    if (vertices.states.length === 0 && (!properties.isExported || machine.regions.length === 0)) {
      const message = `There are no states in ${element.description}, so it does nothing.`;
      reporter.report(codes.emptyMachine, message, element.at);
      return;
    }
    machines.set(element, { machine, layers, vertices });
    for (const { state, element: source } of vertices.states) {
      this.states.push(state);
      const constraint = layers.latest(source, 'stateInvariant');
      if (constraint) this.invariants.push({ state, constraint });
    }
  }
}

function submachinesIn(holder: Element, found: Element[] = []): Element[] {
  for (const region of holder.owned('region')) {
    for (const vertex of region.owned('subvertex')) {
      const submachine = vertex.one('submachine');
      if (submachine && !submachine.isMissing && submachine.type.endsWith('StateMachine'))
        found.push(submachine);
      submachinesIn(vertex, found);
    }
  }
  return found;
}
