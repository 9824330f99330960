// A chart with its submachines expanded and its references resolved.
import type {
  Chart,
  Machine,
  Position,
  Region,
  State,
  Transition,
  Vertex,
} from '../../ir/nodes.js';
import { displayName } from '../../text/names.js';

/** Pre-order numbers: `start` is the element's own, and `end` comes after all that it holds. */
export interface Span {
  start: number;
  end: number;
}

/** One use of a machine. */
export interface Instance {
  nodes: Map<string, Node>;
  /** The submachine state that uses it. */
  host?: Node;
}

export interface Node extends Span {
  kind: Vertex['kind'] | 'root';
  name: string;
  label: string;
  at?: Position;
  state?: State;
  instance: Instance;
  /** The state that holds it in a region or on its border. */
  parent?: Node;
  /** Absent for the root and for entry and exit points. */
  area?: Area;
  areas: Area[];
  outgoing: Edge[];
  incoming: Edge[];
}

/** One use of a region. */
export interface Area extends Span {
  name?: string;
  at?: Position;
  owner: Node;
  nodes: Node[];
  states: Node[];
}

export interface Edge {
  transition: Transition;
  instance: Instance;
  /** Its place in the document. */
  order: number;
  source: Node;
  targets: Node[];
}

export interface Tree {
  scxml: boolean;
  root: Node;
  /** In pre-order, as are the areas. */
  nodes: Node[];
  areas: Area[];
  edges: Edge[];
}

export const isState = (node: Node): boolean => node.state !== undefined;

export const isPoint = (node: Node): boolean => node.parent !== undefined && !node.area;

export const isHistory = ({ kind }: Node): boolean =>
  kind === 'shallowHistory' || kind === 'deepHistory';

export const contains = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && inner.start < outer.end;

/** Of spans in document order, the one that holds the node. */
export function holderOf<Holder extends Span>(spans: Holder[], node: Span): Holder | undefined {
  let low = 0;
  let high = spans.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (spans[middle].start <= node.start) low = middle;
    else high = middle - 1;
  }
  return spans.length > 0 && contains(spans[low], node) ? spans[low] : undefined;
}

/** The innermost state, or the root, that is or holds each of the nodes. */
export function commonAncestor(nodes: Node[]): Node {
  let ancestor = nodes[0];
  for (const node of nodes) while (!contains(ancestor, node)) ancestor = ancestor.parent!;
  return ancestor;
}

/** The states and then the transitions of the source, numbered from 0. */
export function markNumbers({ nodes, edges }: Tree): Map<Node | Edge, number> {
  const elements = [
    ...nodes.filter(({ state }) => state && !state.synthetic),
    ...edges.filter(({ transition }) => !transition.synthetic),
  ];
  return new Map(elements.map((element, number) => [element, number]));
}

/** The chart's references must have been checked. */
export function buildTree(chart: Chart): Tree {
  return new TreeBuilder(chart).build();
}

class TreeBuilder {
  private readonly nodes: Node[] = [];
  private readonly areas: Area[] = [];
  private readonly edges: Edge[] = [];
  private readonly submachines: Map<string, Machine>;
  private next = 0;

  constructor(private readonly chart: Chart) {
    this.submachines = new Map(chart.submachines?.map((machine) => [machine.name, machine]));
  }

  build(): Tree {
    const { machine, semantics } = this.chart;
    const instance: Instance = { nodes: new Map() };
    const root = this.node('root', machine, instance);
    this.expand(machine, root, instance);
    root.end = this.next;
    const { nodes, areas, edges } = this;
    return { scxml: semantics === 'scxml', root, nodes, areas, edges };
  }

  private node(kind: Node['kind'], source: Vertex | Machine, instance: Instance): Node {
    const start = this.next++;
    const node: Node = {
      kind,
      name: source.name,
      label: displayName(source),
      at: source.at,
      instance,
      start,
      end: start + 1,
      areas: [],
      outgoing: [],
      incoming: [],
    };
    this.nodes.push(node);
    return node;
  }

  private expand(machine: Machine, owner: Node, instance: Instance): void {
    for (const point of machine.points ?? []) this.vertex(point, owner, instance);
    for (const region of machine.regions) this.region(region, owner, instance);
    for (const transition of machine.transitions) {
      const source = instance.nodes.get(transition.source)!;
      const ends = transition.kind === 'internal' && isState(source) ? [] : transition.targets;
      const targets = ends.map((name) => instance.nodes.get(name)!);
      const edge = { transition, instance, order: this.edges.length, source, targets };
      this.edges.push(edge);
      source.outgoing.push(edge);
      for (const target of targets) target.incoming.push(edge);
    }
  }

  private region({ name, at, vertices }: Region, owner: Node, instance: Instance): void {
    if (vertices.length === 0) return;
    const area: Area = { name, at, owner, nodes: [], states: [], start: this.next++, end: 0 };
    this.areas.push(area);
    owner.areas.push(area);
    for (const vertex of vertices) {
      const node = this.vertex(vertex, owner, instance);
      node.area = area;
      area.nodes.push(node);
      if (isState(node)) area.states.push(node);
    }
    area.end = this.next;
  }

  private vertex(vertex: Vertex, parent: Node, instance: Instance): Node {
    const node = this.node(vertex.kind, vertex, instance);
    node.parent = parent;
    instance.nodes.set(vertex.name, node);
    if (vertex.kind !== 'state' && vertex.kind !== 'final') return node;

    node.state = vertex;
    const inner: Instance = { nodes: new Map(), host: node };
    if (vertex.submachine) this.expand(this.submachines.get(vertex.submachine)!, node, inner);
    for (const point of vertex.points ?? []) {
      const referred = point.refersTo && inner.nodes.get(point.refersTo);
      if (referred) instance.nodes.set(point.name, referred);
      else this.vertex(point, node, instance);
    }
    for (const region of vertex.regions ?? []) this.region(region, node, instance);
    node.end = this.next;
    return node;
  }
}
