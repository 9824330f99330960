import type { Machine, Region, Vertex } from '../../ir/nodes.js';

/** The vertices and points of one machine, in document order. */
export function verticesOf(machine: Machine): Vertex[] {
  const found: Vertex[] = [];
  const waiting: Vertex[] = [];
  const schedule = (owner: { regions?: Region[]; points?: Vertex[] }): void => {
    if (!owner.regions?.length && !owner.points?.length) return;
    const inside = (owner.regions ?? []).flatMap((region) => region.vertices);
    for (const vertex of [...(owner.points ?? []), ...inside].reverse()) waiting.push(vertex);
  };
  schedule(machine);
  for (let vertex = waiting.pop(); vertex; vertex = waiting.pop()) {
    found.push(vertex);
    if (vertex.kind === 'state' || vertex.kind === 'final') schedule(vertex);
  }
  return found;
}
