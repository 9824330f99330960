// What a pseudostate does, given the transitions around it.
import { firstClash } from './domain.js';
import {
  commonAncestor,
  contains,
  holderOf,
  isPoint,
  isState,
  type Area,
  type Edge,
  type Node,
} from './tree.js';

/** A join, or an exit point that several regions lead to. */
export interface Join {
  /** The state whose regions it waits for. */
  owner: Node;
  lanes: Map<Edge, Area>;
  /** True if it fires as one transition, once all its sources have completed. Else each source leaves on its own. */
  atOnce: boolean;
}

const joins = new WeakMap<Node, Join | undefined>();

export function joinAt(node: Node): Join | undefined {
  if (node.kind !== 'join' && node.kind !== 'exitPoint') return undefined;
  if (!joins.has(node)) joins.set(node, findJoin(node));
  return joins.get(node);
}

function findJoin(node: Node): Join | undefined {
  const edges = node.incoming.filter(
    ({ source }) => !isPoint(node) || holderOf(node.parent!.areas, source),
  );
  if (edges.length < 2) return undefined;
  const owner = commonAncestor(edges.map((edge) => edge.source));
  const lanes = new Map<Edge, Area>();
  for (const edge of edges) {
    const lane = holderOf(owner.areas, edge.source);
    if (lane) lanes.set(edge, lane);
  }
  const regions = new Set(lanes.values());
  if (regions.size < 2) return undefined;
  const sources = edges.map((edge) => edge.source);
  const together = !firstClash(sources) && new Set(sources).size === lanes.size;
  return { owner, lanes, atOnce: together && edges.every(isCompletion) };
}

export function isCompletion({ source, transition }: Edge): boolean {
  return isState(source) && transition.triggers.length === 0;
}

export function propagates({ transition, targets }: Edge): boolean {
  return transition.propagates === true && targets.length === 0;
}

/** A transition that an adapter added to see events go by. It does not count as taking them. */
export function isObserver(edge: Edge): boolean {
  return propagates(edge) && edge.transition.synthetic === true;
}

/** True if all transitions that leave it are taken together. */
export function isFork(node: Node): boolean {
  if (node.kind === 'fork') return true;
  if (node.kind !== 'entryPoint' || node.outgoing.length < 2) return false;
  const targets = node.outgoing.flatMap((edge) => edge.targets);
  const inside = targets.every((target) => holderOf(node.parent!.areas, target));
  const nested = targets.some((target) => target !== targets[0] && contains(target, targets[0]));
  return inside && !nested && new Set(targets).size === targets.length && !firstClash(targets);
}

/** The branches of a fork that can be taken together. */
export function forkBranches(node: Node): Edge[] {
  const chosen = new Map<Area, Node>();
  return node.outgoing.filter(({ targets: [target] }) => {
    const path: Node[] = [];
    for (let step = target; step.parent; step = step.parent) if (step.area) path.push(step);
    if (path.some((step) => (chosen.get(step.area!) ?? step) !== step)) return false;
    for (const step of path) chosen.set(step.area!, step);
    return true;
  });
}

/** True if its guards are tested before the transition that leads to it starts. */
export function isStatic(node: Node): boolean {
  switch (node.kind) {
    case 'junction':
      return true;
    case 'entryPoint':
      return !isFork(node);
    case 'exitPoint':
    case 'join':
      return joinAt(node)?.atOnce ?? true;
    default:
      return false;
  }
}

/** The order in which guards are tested: as in the document, with `else` last. */
export function inTestOrder(edges: Edge[]): Edge[] {
  const isElse = (edge: Edge): boolean => edge.transition.otherwise === true;
  return [...edges.filter((edge) => !isElse(edge)), ...edges.filter(isElse)];
}

export function initialOf(area: Area): Node | undefined {
  return area.nodes.find((node) => node.kind === 'initial' && node.outgoing.length > 0);
}

/** Where a step goes on from a vertex that it has reached, without waiting for anything. */
export function onwardFrom(node: Node): Node[] {
  if (!isState(node)) return node.outgoing.flatMap((edge) => edge.targets);
  return node.areas.flatMap((area) => initialOf(area) ?? area.states.slice(0, 1));
}
