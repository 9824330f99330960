import { displayName, type Type } from '@mhub/core';
import type { Shape } from '../trace/shapes.js';
import type { StateTable, TableRegion } from '../trace/state-table.js';
import type { ClassData, VariableKind } from './data.js';

export function describeClass({ declaration, variables }: Shape, table: StateTable): ClassData {
  const lanes = lanesOf(table);
  return {
    name: displayName(declaration),
    states: table.states.map(({ name, mark, region }) => ({
      name,
      mark,
      lane: lanes.get(region)!,
    })),
    variables: Array.from(variables, ([name, type]) => ({ name, kind: kindOf(type) })),
  };
}

function kindOf({ kind }: Type): VariableKind {
  if (kind === 'integer' || kind === 'float' || kind === 'double') return 'number';
  if (kind === 'timespan') return kind;
  return ['bool', 'enum', 'char', 'string', 'actor'].includes(kind) ? 'label' : 'other';
}

/** A region goes below its state. Regions that are never active together share a lane. */
function lanesOf({ regions }: StateTable): Map<TableRegion, number> {
  const heights = new Map<TableRegion, number>();
  const total = (stacked: TableRegion[]): number =>
    stacked.reduce((sum, region) => sum + heights.get(region)!, 0);
  for (const region of regions.toReversed()) {
    const below = region.states.reduce((most, state) => Math.max(most, total(state.regions)), 0);
    heights.set(region, 1 + below);
  }
  const lanes = new Map<TableRegion, number>();
  const stack = (stacked: TableRegion[], lane: number): void => {
    for (const region of stacked) {
      lanes.set(region, lane);
      lane += heights.get(region)!;
    }
  };
  stack(
    regions.filter(({ parent }) => !parent),
    0,
  );
  for (const region of regions) {
    for (const state of region.states) stack(state.regions, lanes.get(region)! + 1);
  }
  return lanes;
}
