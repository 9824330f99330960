// A drawing whose texts have been read, on its way to a machine of the IR.
import type { Chart, Position, Reporter, Vertex } from '@mhub/core';
import { codes } from '../codes.js';
import type { Cue } from '../state/cues.js';
import { parseDescriptions, type Description, type Phase } from '../state/descriptions.js';
import { newNode, shownName, type Area, type Drawing, type Node } from '../state/drawing.js';
import { emptyLabel, parseLabel, type Label } from '../state/labels.js';
import { plainText } from '../text/markup.js';

export interface Sketch {
  root: Node;
  nodes: Node[];
  moves: Move[];
  interiors: Map<Node, Interior>;
  semantics: Chart['semantics'];
  isStateSmith: boolean;
  /** True for the machine of a class in M, whose pseudostates are taken as they are drawn. */
  isExact: boolean;
  reporter: Reporter;
}

/** An arrow or, without a target, an internal transition. */
export interface Move {
  source: Node;
  target?: Node;
  /** The further targets that SCXML allows. */
  alsoEnters?: Node[];
  label: Label;
  synthetic?: boolean;
  order: number;
  at: Position;
}

/** What the lines of a state say, apart from its internal transitions. */
export interface Interior {
  behaviours: { phase: Phase; label: Label; at: Position }[];
  defers: { cue: Cue; at: Position }[];
  documentation: string[];
  submachine?: { name: string; at: Position };
}

/** Where a node has several, the first of these counts. */
const KINDS: ReadonlyMap<string, Vertex['kind']> = new Map([
  ['terminate', 'terminate'],
  ['junction', 'junction'],
  ['start', 'initial'],
  ['initial', 'initial'],
  ['end', 'final'],
  ['final', 'final'],
  ['choice', 'choice'],
  ['fork', 'fork'],
  ['bar', 'fork'],
  ['join', 'join'],
  ['history', 'shallowHistory'],
  ['history*', 'deepHistory'],
  ['entrypoint', 'entryPoint'],
  ['inputpin', 'entryPoint'],
  ['expansioninput', 'entryPoint'],
  ['exitpoint', 'exitPoint'],
  ['outputpin', 'exitPoint'],
  ['expansionoutput', 'exitPoint'],
]);

export interface SketchSettings extends Pick<
  Sketch,
  'semantics' | 'isStateSmith' | 'isExact' | 'reporter'
> {
  /** Whether a name is that of another state diagram of the file. */
  isMachine(name: string): boolean;
}

export function sketchOf({ root, nodes, arrows }: Drawing, settings: SketchSettings): Sketch {
  const moves = arrows.map(({ label, ...arrow }): Move => {
    return { ...arrow, label: label ? parseLabel(plainText(label.text)) : emptyLabel() };
  });
  const sketch: Sketch = { ...settings, root, nodes, moves, interiors: new Map() };
  for (const node of nodes) {
    if (node.stereotypes.size > 0 && node.areas.every((area) => area.nodes.length === 0)) {
      node.kind = [...KINDS].find(([word]) => node.stereotypes.has(word))?.[1] ?? 'state';
    }
    const machine = / : (.+)$/.exec(node.display ?? '');
    if (machine && settings.isMachine(machine[1])) {
      interiorOf(sketch, node).submachine = { name: machine[1], at: node.at };
      node.display = node.display!.slice(0, machine.index);
    }
    if (!node.stereotypes.has('handlers')) readLines(node, sketch, settings);
  }
  moves.sort((a, b) => a.order - b.order);
  return sketch;
}

function readLines(node: Node, sketch: Sketch, settings: SketchSettings): void {
  for (const { text, at, order } of node.descriptions) {
    const drawn = plainText(text);
    const isMachine = settings.isMachine(drawn) && drawn !== shownName(node);
    const include: Description = { kind: 'include', machine: drawn };
    for (const line of isMachine ? [include] : parseDescriptions(drawn)) {
      if (line.kind === 'internal')
        sketch.moves.push({ source: node, label: line.label, order, at });
      else addLine(line, interiorOf(sketch, node), at, sketch.reporter);
    }
  }
}

function addLine(
  line: Exclude<Description, { kind: 'internal' }>,
  interior: Interior,
  at: Position,
  reporter: Reporter,
): void {
  const heading = interior.behaviours.at(-1);
  if (line.kind === 'behaviour') {
    interior.behaviours.push({ phase: line.phase, label: line.label, at });
  } else if (line.kind === 'defer') {
    for (const cue of line.cues) interior.defers.push({ cue, at });
  } else if (line.kind === 'include') {
    interior.submachine = { name: line.machine, at };
  } else if (line.kind === 'prose' && heading && isUnder(heading, at)) {
    const label = { ...heading.label, action: line.text, marks: new Set(['continued']) };
    interior.behaviours.push({ phase: heading.phase, label, at });
  } else {
    interior.documentation.push(line.text);
    if (line.kind === 'comment') return;
    const message =
      "This line is kept as documentation. A behaviour is written 'entry / action', 'exit / action', 'do / action' or 'event / action'.";
    reporter.report(codes.description, message, at);
  }
}

/** The lines right under a bare `entry /` are its action. */
function isUnder({ label, at: above }: Interior['behaviours'][number], at: Position): boolean {
  return (label.action === '' || label.marks.has('continued')) && at.line === above.line + 1;
}

export function interiorOf(sketch: Sketch, node: Node): Interior {
  const interior = sketch.interiors.get(node) ?? { behaviours: [], defers: [], documentation: [] };
  sketch.interiors.set(node, interior);
  return interior;
}

/** Adds a vertex that the drawing does not have. A state of this kind is never shown as active. */
export function addHidden(
  sketch: Sketch,
  kind: Node['kind'],
  id: string,
  area: Area,
  near: Node,
): Node {
  const node = newNode(id, area, near.order, near.at);
  node.kind = kind;
  node.stereotypes.add('hidden').add('added');
  sketch.nodes.push(node);
  return node;
}

export function addHiddenMove(sketch: Sketch, source: Node, target: Node): void {
  const label = emptyLabel();
  sketch.moves.push({ source, target, label, synthetic: true, order: source.order, at: source.at });
}

/** Takes nodes out of the sketch. Their arrows are the caller's to deal with. */
export function removeNodes(sketch: Sketch, removed: ReadonlySet<Node>): void {
  if (removed.size === 0) return;
  const stays = (node: Node): boolean => !removed.has(node);
  sketch.nodes = sketch.nodes.filter(stays);
  for (const area of new Set([...removed].map((node) => node.parent!))) {
    area.nodes = area.nodes.filter(stays);
  }
}

export function movesBy(sketch: Sketch, end: 'source' | 'target'): Map<Node, Move[]> {
  const groups = new Map<Node, Move[]>();
  for (const move of sketch.moves) {
    const node = move[end];
    if (node && !groups.get(node)?.push(move)) groups.set(node, [move]);
  }
  return groups;
}

export function isPoint(node: Node): boolean {
  return node.kind === 'entryPoint' || node.kind === 'exitPoint';
}
