import { visit, type Expression, type Mark } from '@mhub/core';
import type { CompiledClass } from '../compile/program.js';

/** A class's chart, as its marks tell of it. States and transitions go by the numbers of their marks. */
export class ChartMap {
  readonly marks: readonly Mark[];
  /** By region variable and its value: the state that is then active. */
  readonly states: (number | undefined)[][];
  private readonly outgoing = new Map<number, number[]>();
  /** By state, and undefined for the top: the regions in it. */
  private readonly regionsIn = new Map<number | undefined, Set<number>>();
  private readonly regionOf = new Map<number, number>();

  constructor(readonly type: CompiledClass) {
    const { marks = [], fields } = type.declaration;
    const variables = new Map(
      fields.filter(({ role }) => role === 'region').map(({ name }, at) => [name, at]),
    );
    this.marks = marks;
    this.states = type.regions.map(() => []);
    for (const [mark, { what, region, after = [] }] of marks.entries()) {
      if (what === 'transition') for (const source of after) this.listOf(source).push(mark);
      const at = region && variables.get(region.variable);
      const value =
        at === undefined ? undefined : type.regions[at].states.byIdentifier.get(region!.member);
      if (at === undefined || value === undefined) continue;
      this.states[at][value] = mark;
      this.regionOf.set(mark, at);
      this.regionsIn.set(after[0], (this.regionsIn.get(after[0]) ?? new Set()).add(at));
    }
  }

  parentOf(state: number): number | undefined {
    const parent = this.marks[state].after?.[0];
    return parent !== undefined && parent < state ? parent : undefined;
  }

  /** The state and those around it. */
  lineage(state: number): number[] {
    const parent = this.parentOf(state);
    return parent === undefined ? [state] : [state, ...this.lineage(parent)];
  }

  transitionsFrom(state: number): readonly number[] {
    return this.outgoing.get(state) ?? [];
  }

  /** Whether staying in it for ever can be a fault: it is not final, and its region has others. */
  canTrap(state: number): boolean {
    const region = this.regionOf.get(state);
    return (
      region !== undefined &&
      !this.marks[state].final &&
      this.states[region].some((other) => other !== undefined && other !== state)
    );
  }

  /** Whether the drawing alone shows that it is never left. */
  isDeadEnd(state: number): boolean {
    const isShut = (each: number): boolean =>
      this.transitionsFrom(each).length === 0 &&
      this.regionsIn.get(this.parentOf(each))?.size === 1;
    return !this.regionsIn.has(state) && this.canTrap(state) && this.lineage(state).every(isShut);
  }

  /**
   * The conflicts that need a condition of which the model knows only the name, such as `[is valid]`.
   * The environment takes those as independent, which they may not be.
   */
  doubtfulConflicts(): Set<number> {
    const { declaration } = this.type;
    const opaque = new Set(
      declaration.fields
        .filter(({ role, type }) => role === 'input' && type.kind === 'bool')
        .map(({ name }) => name),
    );
    const functions = new Map(declaration.functions.map((each) => [each.name, each]));
    const isOpaque = (condition: Expression): boolean => {
      const pending = new Set<object>([{ condition }]);
      let found = false;
      const expression = (node: Expression): void => {
        const called =
          node.kind === 'call' && node.scope === 'class' ? functions.get(node.name) : undefined;
        if (called) pending.add(called);
        found ||= called
          ? !called.body
          : node.kind === 'name' && node.scope === 'field' && opaque.has(node.name);
      };
      for (const code of pending) visit(code, { expression });
      return found;
    };
    const doubtful = new Set<number>();
    visit(declaration, {
      expression: () => false,
      statement: (node) => {
        const [only] = node.kind === 'if' ? node.then : [];
        const isConflict = only?.kind === 'mark' && this.marks[only.mark]?.what === 'conflict';
        if (node.kind === 'if' && isConflict && isOpaque(node.condition)) doubtful.add(only.mark);
      },
    });
    return doubtful;
  }

  private listOf(source: number): number[] {
    if (!this.outgoing.has(source)) this.outgoing.set(source, []);
    return this.outgoing.get(source)!;
  }
}
