import { displayName, type ClassDeclaration } from '@mhub/core';
import type { TypeTable } from '../values/type-table.js';

export interface TableState {
  /** Its position in the table. */
  number: number;
  name: string;
  /** Absent in a class that has region variables but no chart. */
  mark?: number;
  region: TableRegion;
  regions: TableRegion[];
}

export interface TableRegion {
  name: string;
  parent?: TableState;
  states: TableState[];
}

/** The states of a lowered class. A trace gives only their names, which need not be unique. */
export class StateTable {
  readonly states: TableState[] = [];
  /** In the order of a trace: a state's regions come after the one that holds it. */
  readonly regions: TableRegion[] = [];
  private readonly byName = new Map<string, TableState[]>();
  private readonly order = new Map<TableRegion, number>();

  constructor({ fields, marks = [] }: ClassDeclaration, types: TypeTable) {
    const markOf = new Map<string, number>();
    for (const [mark, { region }] of marks.entries()) {
      if (region) markOf.set(`${region.variable} ${region.member}`, mark);
    }
    const byMark = new Map<number | undefined, TableState>();
    for (const field of fields) {
      if (field.role !== 'region' || field.type.kind !== 'enum') continue;
      const region: TableRegion = { name: displayName(field), states: [] };
      for (const member of types.enumeration(field.type.name).declaration.members) {
        if (member.hidden) continue;
        const mark = markOf.get(`${field.name} ${member.name}`);
        const state = this.add(displayName(member), mark, region);
        if (mark === undefined) continue;
        region.parent ??= byMark.get(marks[mark].after?.[0]);
        byMark.set(mark, state);
      }
      if (region.states.length === 0) continue;
      region.parent?.regions.push(region);
      this.order.set(region, this.regions.push(region) - 1);
    }
  }

  /**
   * The states that a reaction's names stand for. Among namesakes in one region, `rank` prefers
   * the one for which it gives most.
   */
  resolve(names: readonly string[], rank: (state: TableState) => number = () => 0): TableState[] {
    const active = new Set<TableState>();
    let last = -1;
    for (const name of names) {
      const later = (this.byName.get(name) ?? []).filter(
        ({ region }) => this.order.get(region)! > last,
      );
      const first = later.find(({ region }) => !region.parent || active.has(region.parent));
      const region = (first ?? later[0])?.region;
      if (!region) continue;
      const namesakes = later.filter((state) => state.region === region);
      active.add(namesakes.reduce((best, state) => (rank(state) > rank(best) ? state : best)));
      last = this.order.get(region)!;
    }
    return [...active];
  }

  private add(name: string, mark: number | undefined, region: TableRegion): TableState {
    const state = { number: this.states.length, name, mark, region, regions: [] };
    this.states.push(state);
    region.states.push(state);
    if (!this.byName.has(name)) this.byName.set(name, []);
    this.byName.get(name)!.push(state);
    return state;
  }
}
