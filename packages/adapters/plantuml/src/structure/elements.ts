// A class, component or object diagram as it is drawn.
import type { Position } from '@mhub/core';
import type { Line } from '../text/lines.js';

export interface Element {
  /** `connector` is a port or a lollipop, and `group` a package, a node or any other outline. */
  kind: 'class' | 'enum' | 'object' | 'component' | 'connector' | 'group';
  /** The word that declares it, in lower case. */
  keyword: string;
  id: string;
  /** The name that the drawing shows. */
  name: string;
  /** In lower case. */
  stereotypes: Set<string>;
  members: Line[];
  holder?: Element;
  /** All elements of the diagram that it is in. */
  diagram: readonly Element[];
  at: Position;
}

export interface RelationEnd {
  element: Element;
  /** As written at this end: `>`, `|>`, `*`, `o`, `(` or nothing. */
  head: string;
  /** The multiplicity or role at this end. */
  text: string;
}

export interface Relation {
  left: RelationEnd;
  right: RelationEnd;
  dotted: boolean;
  label: string;
  at: Position;
}

export interface Structure {
  elements: Element[];
  relations: Relation[];
}

/** Each direction in which a relation can be followed. One without an arrowhead has both. */
export function directionsOf({ left, right }: Relation): [RelationEnd, RelationEnd][] {
  const points = ({ head }: RelationEnd): boolean => /^[<>(]$|^\)$/.test(head);
  const holds = ({ head }: RelationEnd): boolean => head === '*' || head === 'o';
  const forward = points(right) || (holds(left) && !points(left));
  const backward = points(left) || (holds(right) && !points(right));
  const directions: [RelationEnd, RelationEnd][] = [];
  if ((forward || !backward) && right.head !== 'x') directions.push([left, right]);
  if ((backward || !forward) && left.head !== 'x') directions.push([right, left]);
  return directions;
}

/** The child and the parent, if the relation is a generalisation or a realisation. */
export function inheritanceOf({ left, right }: Relation): [Element, Element] | undefined {
  if (left.head === '<|' || left.head === '^') return [right.element, left.element];
  return right.head === '|>' || right.head === '^' ? [left.element, right.element] : undefined;
}
