import type { Area, Node } from '../state/drawing.js';
import { removeNodes, type Sketch } from './sketch.js';

/** PlantUML refuses arrows across `--`, so a region can also be drawn as a box `<<region>>`. */
export function unboxRegions(sketch: Sketch): void {
  const boxes = new Set(sketch.nodes.filter((node) => node.stereotypes.has('region')));
  for (const { source, target } of sketch.moves) {
    boxes.delete(source);
    if (target) boxes.delete(target);
  }
  for (const box of boxes) {
    const { owner } = box.parent!;
    if (boxes.has(owner) || sketch.interiors.get(box)?.behaviours.length) boxes.delete(box);
  }
  for (const box of boxes) {
    const { owner } = box.parent!;
    const name = box.display || undefined;
    for (const area of box.areas) owner.areas.push(Object.assign(area, { owner, name }));
  }
  removeNodes(sketch, boxes);
}

/** A frame `<<machine>>` around the diagram gives the machine a border for its entry and exit points. */
export function unframe(sketch: Sketch): void {
  const { root } = sketch;
  const frame = root.areas[0].nodes.find((node) => node.stereotypes.has('machine'));
  const isAlone = root.areas.length === 1 && root.areas[0].nodes.length === 1;
  const hasArrows = sketch.moves.some(({ source, target }) => source === frame || target === frame);
  if (!frame || !isAlone || hasArrows || sketch.interiors.get(frame)?.behaviours.length) return;
  removeNodes(sketch, new Set([frame]));
  root.areas = frame.areas.map((area) => Object.assign(area, { owner: root }));
}

/** The areas around a node, from the outermost in. */
export function areasAround(node: Node): Area[] {
  const areas: Area[] = [];
  for (let area = node.parent; area; area = area.owner.parent) areas.push(area);
  return areas.reverse();
}

/** Where the nodes part ways: the innermost area that holds them all, if there is one. */
export function commonArea(nodes: readonly Node[]): Area | undefined {
  const [first, ...others] = nodes.map(areasAround);
  return first.findLast((area, depth) => others.every((chain) => chain[depth] === area));
}

/** The node itself or the state around it that lies directly in the area. */
export function standIn(node: Node, area: Area): Node | undefined {
  let inner: Node | undefined = node;
  while (inner && inner.parent !== area) inner = inner.parent?.owner;
  return inner;
}

/** Whether any two of the nodes lie in different regions of one state. */
export function areConcurrent(nodes: readonly Node[]): boolean {
  const occupants = new Map<Area, Node>();
  for (const node of nodes) {
    for (let inner = node; inner.parent; inner = inner.parent.owner) {
      const occupant = occupants.get(inner.parent);
      if (occupant && (occupant !== inner || inner === node)) return false;
      occupants.set(inner.parent, inner);
    }
  }
  return true;
}
