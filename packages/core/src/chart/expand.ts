// `@mhub/core/chart`: a chart as lowering sees it, for those who draw it beside a run.
import type { Chart } from '../ir/nodes.js';
import { prune } from './shape/prune.js';
import { buildTree, markNumbers, type Edge, type Node } from './shape/tree.js';

export type { Area, Edge, Node } from './shape/tree.js';

export interface ExpandedChart {
  root: Node;
  nodes: Node[];
  edges: Edge[];
  /** Positions in the `marks` of the lowered class. */
  marks: ReadonlyMap<Node | Edge, number>;
}

/** Expands the submachines of a checked chart, and leaves out transitions that can have no effect. */
export function expandChart(chart: Chart): ExpandedChart {
  const tree = buildTree(chart);
  prune(tree);
  return { root: tree.root, nodes: tree.nodes, edges: tree.edges, marks: markNumbers(tree) };
}
