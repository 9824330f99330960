import type { Area, Node } from './tree.js';

/** The part of the tree that leads to some states. */
export class Relevance {
  private readonly areas = new Map<Node, Area[]>();
  private readonly states = new Map<Area, Node[]>();
  /** True if two of the states can be active without one holding the other. */
  isOrthogonal = false;

  constructor(states: Iterable<Node>) {
    const seen = new Set<Node>();
    for (const state of [...states].sort((a, b) => a.start - b.start)) {
      for (let node = state; node.area && !seen.has(node); node = node.parent!) {
        seen.add(node);
        if (!this.states.has(node.area)) this.addArea(node.area);
        this.states.get(node.area)!.push(node);
      }
    }
  }

  areasOf(state: Node): Area[] {
    return this.areas.get(state) ?? [];
  }

  statesOf(area: Area): Node[] {
    return this.states.get(area) ?? [];
  }

  private addArea(area: Area): void {
    this.states.set(area, []);
    const siblings = this.areas.get(area.owner);
    if (siblings) this.isOrthogonal = true;
    if (siblings) siblings.push(area);
    else this.areas.set(area.owner, [area]);
  }
}
