import {
  NameScope,
  type Machine,
  type Named,
  type Pseudostate,
  type Region,
  type State,
  type Vertex,
} from '@mhub/core';
import { codes } from '../codes.js';
import { declare, documentation } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { readBehaviour } from './behaviours.js';
import type { ChartScope } from './chart.js';
import type { Redefinitions } from './redefinition.js';

const KINDS = new Map(
  (
    [
      'initial',
      'choice',
      'junction',
      'fork',
      'join',
      'shallowHistory',
      'deepHistory',
      'entryPoint',
      'exitPoint',
      'terminate',
    ] as const
  ).map((kind) => [kind.toLowerCase(), kind]),
);

const BEHAVIOURS = [
  ['entry', 'entry'],
  ['doActivity', 'activity'],
  ['exit', 'exit'],
] as const;

const isPoint = ({ kind }: Vertex): boolean => kind === 'entryPoint' || kind === 'exitPoint';

/** Reads the regions, states and pseudostates of one machine. */
export class VertexReader {
  readonly states: { state: State; element: Element }[] = [];
  private readonly byElement = new Map<Element, Vertex>();
  private readonly parents = new Map<Vertex, State>();
  private readonly names = new NameScope();
  private readonly submachineStates: { state: State; submachine: Element }[] = [];

  constructor(
    private readonly layers: Redefinitions,
    private readonly scope: ChartScope,
  ) {}

  read(element: Element, machine: Machine): void {
    machine.regions = this.readContents(element, machine, undefined);
  }

  /** The vertex at the end of a transition. A point of a submachine stands for a reference to it. */
  at(end: Element): Vertex | undefined {
    const known = this.byElement.get(this.layers.original(end));
    if (known || end.type !== 'Pseudostate') return known;
    const users = this.submachineStates.filter(({ submachine }) => this.pointOf(submachine, end));
    return users.length === 1 ? this.addReference(end, end, users[0]) : undefined;
  }

  areSiblings(a: Vertex, b: Vertex): boolean {
    return this.parents.get(a) === this.parents.get(b);
  }

  /** Whether the vertex lies inside the other, at any depth. */
  isInside(vertex: Vertex, outer: Vertex): boolean {
    let parent = this.parents.get(vertex);
    while (parent && parent !== outer) parent = this.parents.get(parent);
    return parent !== undefined;
  }

  /** Tools put entry and exit points into a region too. Regions without vertices are dropped. */
  private readContents(
    element: Element,
    owner: Machine | State,
    parent: State | undefined,
  ): Region[] {
    const points: Pseudostate[] = [];
    for (const point of this.layers.owned(element, 'connectionPoint')) {
      const vertex = this.readPseudostate(point, 'entryPoint');
      if (parent) this.parents.set(vertex, parent);
      points.push(vertex);
    }
    const regions: Region[] = [];
    for (const region of this.layers.owned(element, 'region')) {
      const vertices: Vertex[] = [];
      for (const member of this.layers.owned(region, 'subvertex')) {
        const vertex = this.readVertex(member);
        if (!vertex) continue;
        if (parent) this.parents.set(vertex, parent);
        if (isPoint(vertex)) points.push(vertex as Pseudostate);
        else vertices.push(vertex);
      }
      const name = this.scope.reading.properties.isExported ? region.value('name') : region.name;
      if (vertices.length > 0) regions.push({ ...(name && { name }), vertices, at: region.at });
    }
    if (points.length > 0) owner.points = points;
    return regions;
  }

  private readVertex(element: Element): Vertex | undefined {
    const { properties, reporter } = this.scope.reading;
    // Such a fork only spreads one transition over several targets.
    if (properties.flag(element, 'spreads')) return undefined;
    if (element.type === 'State' || element.type === 'FinalState') return this.readState(element);
    if (element.type === 'Pseudostate') return this.readPseudostate(element, 'initial');
    const message = `A region holds states and pseudostates, so ${element.description} is left out.`;
    reporter.report(codes.misplaced, message, element.at);
    return undefined;
  }

  private nameOf(element: Element, fallback: string): Named {
    const { properties } = this.scope.reading;
    if (!properties.isExported) return declare(this.names, element, fallback);
    const stated = properties.nameOf(element, fallback);
    if (this.names.has(stated.name)) return declare(this.names, element, fallback);
    this.names.reserve([stated.name]);
    return stated;
  }

  private readPseudostate(element: Element, usualKind: Pseudostate['kind']): Pseudostate {
    const written = element.value('kind');
    let kind = written === undefined ? usualKind : KINDS.get(written.toLowerCase());
    if (!kind) {
      const message = `"${written}" is no kind of pseudostate. It is read as a junction.`;
      this.scope.reading.reporter.report(codes.unsupported, message, element.at);
      kind = 'junction';
    }
    const vertex: Pseudostate = { kind, ...this.nameOf(element, kind), at: element.at };
    this.byElement.set(element, vertex);
    return vertex;
  }

  private readState(element: Element): State {
    const { code, reading } = this.scope;
    const kind = element.type === 'FinalState' ? 'final' : 'state';
    const named = this.nameOf(element, kind === 'final' ? 'Final' : 'Unnamed');
    const state: State = { kind, ...named, ...documentation(element), at: element.at };
    if (reading.properties.flag(element, 'synthetic')) state.synthetic = true;
    this.byElement.set(element, state);
    this.states.push({ state, element });
    for (const [role, member] of BEHAVIOURS) {
      const behaviour = this.layers.latest(element, role);
      if (!behaviour) continue;
      const statements = readBehaviour(behaviour, { code, reading });
      code.later(() => {
        const body = statements();
        if (body.length > 0) state[member] = body;
      });
    }
    const regions = this.readContents(element, state, state);
    if (regions.length > 0) state.regions = regions;
    this.readSubmachine(element, state);
    return state;
  }

  private readSubmachine(element: Element, state: State): void {
    const { reading, machines } = this.scope;
    const submachine = this.layers.latest(element, 'submachine');
    if (submachine?.isMissing) {
      const message = `The submachine ${submachine.link} is not there, so ${element.description} is a simple state. Put its file beside the model.`;
      reading.reporter.report(codes.missingElement, message, element.at);
    }
    const machine = submachine && machines.get(submachine)?.machine;
    if (machine && state.regions) {
      const message = `A state has either regions or a submachine, so the submachine of ${element.description} is left out.`;
      reading.reporter.report(codes.misplaced, message, element.at);
    }
    const user = machine && !state.regions ? { state, submachine } : undefined;
    if (user) {
      state.submachine = machine!.name;
      this.submachineStates.push(user);
    }
    for (const reference of this.layers.owned(element, 'connection')) {
      const point = reference.one('entry') ?? reference.one('exit');
      if (user && point && this.addReference(reference, point, user)) continue;
      const message = `No point of a submachine goes with ${reference.description}, so its transitions end at the state.`;
      reading.reporter.report(codes.missingElement, message, reference.at);
      this.byElement.set(reference, state);
    }
  }

  private pointOf(submachine: Element, point: Element): Pseudostate | undefined {
    const draft = this.scope.machines.get(submachine);
    const vertex = draft?.vertices.byElement.get(point);
    return draft?.machine.points?.find((candidate) => candidate === vertex);
  }

  private addReference(
    element: Element,
    point: Element,
    { state, submachine }: { state: State; submachine: Element },
  ): Pseudostate | undefined {
    const inner = this.pointOf(submachine, point);
    if (!inner) return undefined;
    const named = this.nameOf(element, inner.name);
    const vertex: Pseudostate = {
      kind: inner.kind,
      ...named,
      refersTo: inner.name,
      at: element.at,
    };
    (state.points ??= []).push(vertex);
    this.byElement.set(element, vertex);
    this.parents.set(vertex, state);
    return vertex;
  }
}
