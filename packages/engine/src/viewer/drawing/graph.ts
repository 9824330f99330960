// A chart as the input of the layout library.
import type { Area, Edge, ExpandedChart, Node } from '@mhub/core/chart';
import type { ElkExtendedEdge, ElkNode, LayoutOptions } from 'elkjs';
import { CHART_TEXT, type Box, type Figure, type TextLine } from '../data.js';
import type { Effort } from './effort.js';
import type { Labels } from './labels.js';
import { shortened, textWidth } from './measure.js';

export type Direction = 'DOWN' | 'RIGHT';

const LONGEST_NAME = 44;
const MOST_STATE_LINES = 8;
const PADDING = 14;
const BOLD = 1.1;
const DIAMETERS = new Map([
  ['initial', 14],
  ['junction', 11],
  ['entryPoint', 14],
  ['exitPoint', 14],
]);
const CAPTIONED = new Set(['final', 'entryPoint', 'exitPoint']);

/** A state that holds others does not inherit these. */
const LAYERS: LayoutOptions = {
  'elk.algorithm': 'layered',
  'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
  'elk.spacing.nodeNode': '22',
  'elk.spacing.edgeNode': '14',
  'elk.spacing.edgeEdge': '10',
  'elk.spacing.edgeLabel': '3',
  'elk.spacing.nodeSelfLoop': '16',
  'elk.layered.spacing.nodeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeNodeBetweenLayers': '14',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '8',
  'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
};

const EFFORTS: Record<Effort, LayoutOptions> = {
  careful: { 'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX' },
  quick: { 'elk.layered.thoroughness': '1' },
};

const TILES: LayoutOptions = {
  'elk.algorithm': 'rectpacking',
  'elk.hierarchyHandling': 'SEPARATE_CHILDREN',
  'elk.aspectRatio': '1.5',
  'elk.spacing.nodeNode': '10',
  'elk.rectpacking.whiteSpaceElimination.strategy': 'EQUAL_BETWEEN_STRUCTURES',
};

const widest = (lines: readonly TextLine[]): number =>
  lines.reduce((most, { text }) => Math.max(most, textWidth(text, CHART_TEXT.detail)), 0);

export class Graph {
  readonly root: ElkNode;
  /** What the layout does not need to know, by the ids of its nodes and edges. */
  readonly figures = new Map<string, Omit<Figure, keyof Box>>();
  readonly arrows = new Map<string, { marks: number[]; lines: TextLine[] }>();

  private readonly points: Map<Node, Node[]>;

  constructor(
    private readonly chart: ExpandedChart,
    private readonly labels: Labels,
    private readonly direction: Direction,
    private readonly effort: Effort,
  ) {
    this.points = pointsByState(chart);
    this.root = {
      id: 'chart',
      children: this.contents(chart.root),
      edges: this.edges(),
      layoutOptions: {
        ...this.flow(chart.root),
        'elk.json.shapeCoords': 'ROOT',
        'elk.json.edgeCoords': 'ROOT',
      },
    };
  }

  /** Regions that no transition enters or leaves are laid out alone, and then packed like tiles. */
  private flow(owner: Node | undefined): LayoutOptions {
    const areaOf = ({ start }: Node): Area | undefined =>
      owner!.areas.find((area) => area.start <= start && start < area.end);
    const crosses = ({ source, targets }: Edge): boolean =>
      targets.some((target) => areaOf(target) !== areaOf(source));
    const isTiled =
      owner && owner.areas.length > 1 && !this.points.has(owner) && !this.chart.edges.some(crosses);
    return isTiled
      ? TILES
      : { ...LAYERS, ...EFFORTS[this.effort], 'elk.direction': this.direction };
  }

  private contents(owner: Node): ElkNode[] {
    const { areas } = owner;
    const vertices = [
      ...(this.points.get(owner) ?? []),
      ...(areas.length === 1 ? areas[0].nodes : []),
    ];
    const regions = areas.length > 1 ? areas.map((area) => this.region(area)) : [];
    return [...vertices.map((node) => this.vertex(node)), ...regions];
  }

  private region({ start, name = '', nodes }: Area): ElkNode {
    const title = shortened(name, LONGEST_NAME);
    this.figures.set(`${start}`, { kind: 'region', name: title, lines: [] });
    const children = nodes.map((node) => this.vertex(node));
    const width = textWidth(title, CHART_TEXT.detail) + 2 * CHART_TEXT.inset;
    return this.container(`${start}`, children, width, title ? CHART_TEXT.line : 0);
  }

  private vertex(node: Node): ElkNode {
    const id = `${node.start}`;
    const name = node.state?.synthetic ? '' : shortened(node.label, LONGEST_NAME);
    const mark = this.chart.marks.get(node);
    if (node.kind !== 'state') {
      this.figures.set(id, { kind: node.kind, name, mark, lines: [] });
      return this.symbol(id, node.kind, name);
    }
    const [lines, children] = [this.linesOf(node), this.contents(node)];
    const composite = children.length > 0;
    this.figures.set(id, { kind: 'state', name, mark, lines, composite });
    const text = Math.max(textWidth(name, CHART_TEXT.name * BOLD), widest(lines));
    const width = Math.max(text + 2 * CHART_TEXT.inset + 4, 56);
    const height = CHART_TEXT.header + (lines.length && lines.length * CHART_TEXT.line + 8);
    return composite ? this.container(id, children, width, height, node) : { id, width, height };
  }

  private symbol(id: string, kind: Node['kind'], name: string): ElkNode {
    if (kind === 'fork' || kind === 'join') {
      return this.direction === 'DOWN'
        ? { id, width: 60, height: 6 }
        : { id, width: 6, height: 60 };
    }
    const size = DIAMETERS.get(kind) ?? 22;
    if (!CAPTIONED.has(kind) || name === '' || name === kind)
      return { id, width: size, height: size };
    const label = {
      text: name,
      width: textWidth(name, CHART_TEXT.detail),
      height: CHART_TEXT.line,
    };
    const side = this.direction === 'DOWN' ? 'H_RIGHT V_CENTER' : 'H_CENTER V_BOTTOM';
    const layoutOptions = { 'elk.nodeLabels.placement': `OUTSIDE ${side}` };
    return { id, width: size, height: size, labels: [label], layoutOptions };
  }

  private container(
    id: string,
    children: ElkNode[],
    width: number,
    header: number,
    state?: Node,
  ): ElkNode {
    const flow = this.flow(state);
    // The library turns a downward layout on its side, and with it the least size of a container.
    const least =
      flow['elk.direction'] === 'DOWN' ? `(${header}, ${width})` : `(${width}, ${header})`;
    const layoutOptions = {
      ...flow,
      'elk.padding': `[top=${header + PADDING},left=${PADDING},bottom=${PADDING},right=${PADDING}]`,
      'elk.nodeSize.constraints': 'MINIMUM_SIZE',
      'elk.nodeSize.minimum': least,
    };
    return { id, children, layoutOptions };
  }

  private linesOf({ state, outgoing }: Node): TextLine[] {
    const isInternal = ({ targets, transition }: Edge): boolean =>
      targets.length === 0 && !transition.synthetic;
    const lines = [
      ...this.labels.ofState(state!),
      ...outgoing
        .filter(isInternal)
        .map((edge) => this.labels.ofInternal(edge.transition, this.chart.marks.get(edge))),
    ];
    if (lines.length <= MOST_STATE_LINES) return lines;
    const rest = lines.splice(MOST_STATE_LINES - 1).map(({ text, full }) => full ?? text);
    return [...lines, { text: `and ${rest.length} more`, full: rest.join('\n') }];
  }

  private edges(): ElkExtendedEdge[] {
    for (const edge of this.chart.edges) {
      const mark = this.chart.marks.get(edge);
      for (const target of edge.targets) {
        const id = `${edge.source.start}>${target.start}`;
        if (!this.arrows.has(id)) this.arrows.set(id, { marks: [], lines: [] });
        const { marks, lines } = this.arrows.get(id)!;
        if (mark !== undefined) marks.push(mark);
        lines.push(...this.labels.ofArrow(edge.transition, mark));
      }
    }
    return Array.from(this.arrows, ([id, { lines }]) => {
      const [source, target] = id.split('>');
      const label = { text: id, width: widest(lines) + 6, height: lines.length * CHART_TEXT.line };
      return { id, sources: [source], targets: [target], labels: lines.length > 0 ? [label] : [] };
    });
  }
}

/** Entry and exit points, which are in no region. */
function pointsByState({ nodes }: ExpandedChart): Map<Node, Node[]> {
  const points = new Map<Node, Node[]>();
  for (const node of nodes) {
    if (node.parent && !node.area)
      points.set(node.parent, [...(points.get(node.parent) ?? []), node]);
  }
  return points;
}
