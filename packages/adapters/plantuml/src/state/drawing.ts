// A state diagram as it is drawn, before any of it has a meaning.
import type { Position, Vertex } from '@mhub/core';
import type { Line } from '../text/lines.js';

/** A box, a bar or a dot. The diagram itself is the node without a parent. */
export interface Node {
  /** The name by which lines refer to it, or the sign: `[*]`, `[H]`. */
  id: string;
  display?: string;
  /** `state` until the stereotypes have been read. */
  kind: Vertex['kind'];
  /** In lower case. A node that a sign stands for has the stereotype that means the same. */
  stereotypes: Set<string>;
  parent?: Area;
  areas: Area[];
  /** The lines `id : text`. */
  descriptions: Caption[];
  /** Which line of the diagram mentions it first. */
  order: number;
  at: Position;
}

/** The inside of a node, or one of the parts into which `--` and `||` divide it. */
export interface Area {
  owner: Node;
  name?: string;
  nodes: Node[];
}

export interface Caption extends Line {
  order: number;
}

export interface Arrow {
  source: Node;
  target: Node;
  label?: Line;
  order: number;
  at: Position;
}

export interface Drawing {
  root: Node;
  /** All but the root. */
  nodes: Node[];
  arrows: Arrow[];
}

export function isSign(node: Node): boolean {
  return node.id.startsWith('[');
}

/** Whether the node lies inside the other, at any depth. */
export function isInside(node: Node, other: Node): boolean {
  for (let area = node.parent; area; area = area.owner.parent) {
    if (area.owner === other) return true;
  }
  return false;
}

export function newNode(id: string, parent: Area | undefined, order: number, at: Position): Node {
  const empty = { stereotypes: new Set<string>(), areas: [], descriptions: [] };
  const node: Node = { id, kind: 'state', parent, order, at, ...empty };
  parent?.nodes.push(node);
  return node;
}

export function newArea(owner: Node): Area {
  const area: Area = { owner, nodes: [] };
  owner.areas.push(area);
  return area;
}

/** The first area of a node, made if it has none. */
export function insideOf(owner: Node): Area {
  return owner.areas[0] ?? newArea(owner);
}

/** The name that the drawing shows. */
export function shownName(node: Node): string {
  return node.display || node.id;
}
