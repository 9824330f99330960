// Where each arrow of a machine can be written. PlantUML puts a state into the block that first
// names it, gives `[*]` the meaning of its block, and refuses arrows across a divider.
import type { Chart, Machine, Region, State, Transition, Vertex } from '@mhub/core';

export interface Place {
  /** Absent for the drawing as a whole. */
  region?: Region;
  owner: State | Machine;
  outer?: Place;
  depth: number;
  /** Which of its owner's regions it is. */
  index: number;
}

export class Outline {
  readonly vertices = new Map<string, Vertex>();
  readonly incoming = new Map<string, Transition[]>();
  readonly outgoing = new Map<string, Transition[]>();
  private readonly top: Place;
  private readonly places = new Map<string, Place>();
  private readonly homes = new Map<string, Place>();
  private readonly boxed = new Set<State | Machine>();
  private readonly written = new Map<Region | undefined, Transition[]>();

  constructor(
    readonly machine: Machine,
    semantics: Chart['semantics'],
  ) {
    this.top = { owner: machine, depth: 0, index: 0 };
    this.enter(machine, this.top);
    for (const transition of machine.transitions) {
      append(this.outgoing, transition.source, transition);
      for (const target of transition.targets) append(this.incoming, target, transition);
    }
    for (const [source, transitions] of this.outgoing) this.settle(source, transitions);
    if (semantics === 'scxml' && this.reordersEffects()) {
      for (const [source, transitions] of this.outgoing) {
        if (isState(this.vertices.get(source)!)) this.settle(source, transitions, this.top);
      }
    }
    for (const transition of machine.transitions) {
      append(this.written, this.homeOf(transition), transition);
    }
  }

  /** Whether the regions are drawn as boxes, because a divider could not be crossed. */
  isBoxed(owner: State | Machine): boolean {
    return this.boxed.has(owner);
  }

  /** The transitions that stand at the end of a region, or of the whole drawing. */
  writtenIn(region: Region | undefined): Transition[] {
    return this.written.get(region) ?? [];
  }

  regionOf(vertex: string): Region | undefined {
    return this.places.get(vertex)!.region;
  }

  homeOf({ source }: Transition): Region | undefined {
    return this.homes.get(source)!.region;
  }

  private enter(owner: State | Machine, outer: Place): void {
    for (const point of owner.points ?? []) this.put(point, outer);
    for (const [index, region] of regionsOf(owner).entries()) {
      const place = { region, owner, outer, depth: outer.depth + 1, index };
      for (const vertex of region.vertices) {
        this.put(vertex, place);
        if (isState(vertex)) this.enter(vertex, place);
      }
    }
  }

  private put(vertex: Vertex, place: Place): void {
    this.vertices.set(vertex.name, vertex);
    this.places.set(vertex.name, place);
  }

  /** All transitions of one source stand together, since their order is their priority. */
  private settle(source: string, transitions: Transition[], wanted?: Place): void {
    const names = [source, ...transitions.flatMap(({ targets }) => targets)];
    const ends = names.map((name) => this.places.get(name)!);
    const home = wanted ?? ends.reduce(commonPlace);
    this.homes.set(source, home);
    for (const end of ends) {
      for (let place = end; place !== home; place = place.outer!) this.box(place.owner);
    }
    const isAfterDivider = home.index > 0;
    const isPoint = (name: string): boolean => this.vertices.get(name)!.kind.endsWith('Point');
    if (isAfterDivider && (ends.some((end) => end !== home) || names.some(isPoint))) {
      this.box(home.owner);
    }
  }

  /** SCXML runs the effects of concurrent regions in document order, which writing region by region can change. */
  private reordersEffects(): boolean {
    const latest = new Map<State | Machine, number>();
    for (const { source, effect = [] } of this.machine.transitions) {
      if (effect.length === 0 || !isState(this.vertices.get(source)!)) continue;
      for (let place = this.places.get(source)!; place.outer; place = place.outer) {
        const { owner, index } = place;
        if (this.boxed.has(owner) || index < (latest.get(owner) ?? 0)) return true;
        latest.set(owner, index);
      }
    }
    return false;
  }

  private box(owner: State | Machine): void {
    if (!this.boxed.has(owner) && regionsOf(owner).length > 1) this.boxed.add(owner);
  }
}

function commonPlace(a: Place, b: Place): Place {
  while (a !== b) {
    if (a.depth > b.depth) a = a.outer!;
    else b = b.outer!;
  }
  return a;
}

function append<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!groups.get(key)?.push(value)) groups.set(key, [value]);
}

export function isState(vertex: Vertex): vertex is State {
  return vertex.kind === 'state' || vertex.kind === 'final';
}

/** An empty region has no effect, and no picture. */
export function regionsOf({ regions = [] }: State | Machine): Region[] {
  return regions.filter(({ vertices }) => vertices.length > 0);
}

/** All vertices of a machine, points included, in document order. */
export function verticesOf(owner: State | Machine, found: Vertex[] = []): Vertex[] {
  for (const point of owner.points ?? []) found.push(point);
  for (const vertex of (owner.regions ?? []).flatMap(({ vertices }) => vertices)) {
    found.push(vertex);
    if (isState(vertex)) verticesOf(vertex, found);
  }
  return found;
}
