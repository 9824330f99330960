import type { Machine } from '../ir/nodes.js';
import { displayName } from '../text/names.js';
import { verticesOf } from './shape/vertices.js';

export interface ChartCount {
  name: string;
  /** Source names in document order, with final states and without pseudostates. */
  states: string[];
  /** Initial and internal ones too. */
  transitions: number;
}

/** What the source of a machine holds: nothing synthetic, and nothing of its submachines. */
export function countChart(machine: Machine): ChartCount {
  const states = verticesOf(machine).filter(
    (vertex) => (vertex.kind === 'state' || vertex.kind === 'final') && !vertex.synthetic,
  );
  return {
    name: displayName(machine),
    states: states.map(displayName),
    transitions: machine.transitions.filter((transition) => !transition.synthetic).length,
  };
}
