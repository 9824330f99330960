import type { ExpandedChart } from '@mhub/core/chart';
import type { ELK, ElkExtendedEdge, ElkNode, ElkShape } from 'elkjs';
import type { Arrow, Box, Drawing, Figure } from '../data.js';
import type { Effort } from './effort.js';
import { Graph, type Direction } from './graph.js';
import type { Labels } from './labels.js';

/** Width by height of the panel that a chart should fill. */
const PANEL_SHAPE = 1.4;

let library: Promise<ELK> | undefined;

async function loadLibrary(): Promise<ELK> {
  const module = await import('elkjs/lib/elk.bundled.js');
  return new (module.default as unknown as new () => ELK)();
}

/** Undefined if the library finds no layout. */
export async function layOut(
  chart: ExpandedChart,
  labels: Labels,
  effort: Effort,
): Promise<Drawing | undefined> {
  const elk = await (library ??= loadLibrary());
  const extent = ({ width, height }: Drawing): number => Math.max(width / PANEL_SHAPE, height);
  let best: Drawing | undefined;
  for (const direction of ['DOWN', 'RIGHT'] satisfies Direction[]) {
    if (best && effort === 'quick') break;
    const graph = new Graph(chart, labels, direction, effort);
    const placed = await elk.layout(graph.root).catch(() => undefined);
    const drawing = placed && drawingOf(graph, placed);
    if (drawing && (!best || extent(drawing) < extent(best))) best = drawing;
  }
  return best;
}

function drawingOf(graph: Graph, root: ElkNode): Drawing {
  const figures: Figure[] = [];
  const nodes = [...(root.children ?? [])];
  for (const node of nodes) {
    const caption = node.labels?.[0] && boxOf(node.labels[0]);
    figures.push({ ...graph.figures.get(node.id)!, ...boxOf(node), caption });
    nodes.push(...(node.children ?? []));
  }
  const { width, height } = boxOf(root);
  return { width, height, figures, arrows: (root.edges ?? []).map((edge) => arrowOf(graph, edge)) };
}

function arrowOf(graph: Graph, { id, sections = [], labels = [] }: ElkExtendedEdge): Arrow {
  const { marks, lines } = graph.arrows.get(id)!;
  const points = sections
    .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
    .map(({ x, y }): [number, number] => [Math.round(x), Math.round(y)]);
  return { points, marks, label: labels[0] && { ...boxOf(labels[0]), lines } };
}

function boxOf({ x = 0, y = 0, width = 0, height = 0 }: ElkShape): Box {
  const { round } = Math;
  return { x: round(x), y: round(y), width: round(width), height: round(height) };
}
