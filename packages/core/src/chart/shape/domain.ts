// Which regions a transition leaves and enters.
import type { Transition } from '../../ir/nodes.js';
import {
  contains,
  holderOf,
  isHistory,
  isPoint,
  isState,
  type Area,
  type Node,
  type Tree,
} from './tree.js';

/** The owner stays active, while what is active in these regions of it is replaced. */
export interface Domain {
  owner: Node;
  areas: Area[];
}

export interface Move {
  source: Node;
  targets: Node[];
  kind?: Transition['kind'];
}

export function domainOf(tree: Tree, move: Move): Domain {
  return (
    insideParent(tree, move) ??
    (move.kind === 'local' ? localDomain(tree, move) : undefined) ??
    externalDomain(tree, move)
  );
}

/** An entry point, and in SCXML a history, decides for all regions of its state. */
export function spansParent(tree: Tree, node: Node): boolean {
  return isPoint(node) || (tree.scxml && isHistory(node));
}

export function isExitPointAround(target: Node, source: Node): boolean {
  return target.kind === 'exitPoint' && isPoint(target) && contains(target.parent!, source);
}

function insideParent(tree: Tree, { source, targets }: Move): Domain | undefined {
  if (source.kind === 'exitPoint' || !spansParent(tree, source)) return undefined;
  const owner = source.parent!;
  const staysInside = targets.every((target) => contains(owner, target));
  return staysInside ? { owner, areas: owner.areas } : undefined;
}

function localDomain(tree: Tree, { source, targets }: Move): Domain | undefined {
  const [target] = targets;
  if (isState(source) && targets.every((each) => contains(source, each))) {
    if (tree.scxml && (source.areas.length !== 1 || targets.includes(source))) return undefined;
    const areas = source.areas.filter((area) => targets.some((each) => contains(area, each)));
    return { owner: source, areas: areas.length > 0 ? areas : source.areas };
  }
  const area = tree.scxml ? undefined : holderOf(target.areas, source);
  return area && { owner: target, areas: [area] };
}

function externalDomain(tree: Tree, { source, targets }: Move): Domain {
  // SCXML has no transitions inside a region of a parallel state: the whole state is left.
  const needsCompound = tree.scxml && isState(source);
  for (let node = source; node.parent; node = node.parent) {
    const { area, parent } = node;
    if (!area || (needsCompound && parent !== tree.root && parent.areas.length > 1)) continue;
    if (targets.every((target) => contains(area, target))) return { owner: parent, areas: [area] };
  }
  return { owner: tree.root, areas: tree.root.areas };
}

/** The first target that cannot be active together with one before it. */
export function firstClash(targets: Node[]): Node | undefined {
  const chosen = new Map<Area, Node>();
  for (const target of targets) {
    for (let node = target; node.parent; node = node.parent) {
      if (!node.area) continue;
      const earlier = chosen.get(node.area);
      if (earlier === node) break;
      if (earlier) return target;
      chosen.set(node.area, node);
    }
  }
  return undefined;
}
