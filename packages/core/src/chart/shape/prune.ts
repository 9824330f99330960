import { contains, type Edge, type Tree } from './tree.js';

/** Takes out the transitions that can have no effect, and gives each with the reason. */
export function prune(tree: Tree): Map<Edge, string> {
  const dropped = new Map<Edge, string>();
  for (const edge of tree.edges) {
    const reason = whyIgnored(tree, edge);
    if (reason) dropped.set(edge, reason);
  }
  if (dropped.size === 0) return dropped;
  const isKept = (edge: Edge): boolean => !dropped.has(edge);
  tree.edges = tree.edges.filter(isKept);
  for (const node of tree.nodes) {
    node.outgoing = node.outgoing.filter(isKept);
    node.incoming = node.incoming.filter(isKept);
  }
  return dropped;
}

function whyIgnored(tree: Tree, { source, targets }: Edge): string | undefined {
  if (source.kind === 'terminate' || (source.kind === 'final' && source.parent === tree.root)) {
    return `the machine ends in '${source.label}'`;
  }
  if (source.kind === 'initial' && targets.some((target) => contains(target, source))) {
    return 'it would enter its own state again and again';
  }
  return undefined;
}
