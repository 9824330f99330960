import * as ir from '../../ir/build.js';
import type { Expression, Statement } from '../../ir/nodes.js';
import { isHistory, type Area, type Node } from '../shape/tree.js';
import { equals } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';

type Memory = Map<Area, Expression>;

/**
 * In UML a region remembers the state that it last left, for all histories alike. In SCXML each
 * history takes its own snapshot when its parent is left.
 */
export class History {
  private readonly ofRegions: Memory = new Map();
  private readonly snapshots = new Map<Node, Memory>();
  private readonly byParent = new Memo<Node, Node[]>(() => []);
  private readonly deepEntries = new Memo(
    (memory: Memory) => new Memo((area: Area): Statement[] => this.resumeBelow(memory, area)),
  );

  constructor(private readonly chart: Lowering) {
    for (const node of chart.tree.nodes) {
      if (!isHistory(node) || node.incoming.length === 0) continue;
      const memory = chart.tree.scxml ? new Map<Area, Expression>() : this.ofRegions;
      this.snapshots.set(node, memory);
      this.byParent.get(node.parent!).push(node);
      const areas = this.areasOf(node);
      for (const area of areas) {
        const hint = `${chart.tree.scxml ? node.name : 'last'}_in_${chart.configuration.title(area)}`;
        if (!memory.has(area))
          memory.set(area, chart.members.field(hint, chart.configuration.type(area)));
        if (node.kind !== 'deepHistory') continue;
        for (const state of area.states)
          for (const inner of withStates(state.areas)) areas.push(inner);
      }
    }
  }

  /** Runs first when a state is left. */
  record(state: Node): Statement[] {
    const { configuration, tree } = this.chart;
    if (tree.scxml) {
      return (this.byParent.made.get(state) ?? [])
        .flatMap((node) => [...this.snapshots.get(node)!])
        .map(([area, field]) => ir.assign(field, configuration.variable(area)));
    }
    const field = this.ofRegions.get(state.area!);
    const value =
      state.kind === 'final' ? configuration.inactive(state.area!) : configuration.value(state);
    return field ? [ir.assign(field, value)] : [];
  }

  /** While a region is active, what it remembers is dead. */
  forget({ area }: Node): Statement[] {
    const field = this.ofRegions.get(area!);
    return field ? [ir.assign(field, this.chart.configuration.inactive(area!))] : [];
  }

  restore(node: Node): Statement[] {
    const { branches, configuration, moves, tree } = this.chart;
    const memory = this.snapshots.get(node)!;
    const areas = this.areasOf(node);
    const own = tree.scxml || !node.area ? node.parent!.areas : [node.area];
    const byDefault =
      node.outgoing.length > 0
        ? branches.choose(node)
        : moves.inTurn(own, (area) => moves.start(area));
    if (areas.length === 0) return byDefault;
    const isBlank = equals(memory.get(areas[0])!, configuration.inactive(areas[0]));
    const resumed = moves.inTurn(areas, (area) =>
      this.resume(memory, area, node.kind === 'deepHistory'),
    );
    return [ir.ifThen(isBlank, byDefault, resumed)];
  }

  private areasOf(node: Node): Area[] {
    return withStates(this.chart.tree.scxml || !node.area ? node.parent!.areas : [node.area]);
  }

  private resume(memory: Memory, area: Area, deep: boolean): Statement[] {
    const { configuration, moves, states, tree } = this.chart;
    const field = memory.get(area)!;
    const inside = (inner: Area): Statement[] =>
      deep && memory.has(inner) ? this.deepEntries.get(memory).get(inner) : moves.start(inner);
    const cases = area.states
      .filter((state) => tree.scxml || state.kind !== 'final')
      .map((state) => ({
        matches: [configuration.value(state)],
        body: [...states.enter.get(state), ...moves.inTurn(state.areas, inside)],
      }));
    const otherwise = moves.start(area);
    return cases.length > 0 ? [{ kind: 'cases', subject: field, cases, otherwise }] : otherwise;
  }

  private resumeBelow(memory: Memory, area: Area): Statement[] {
    const { configuration, members } = this.chart;
    const write = (): Statement[] => this.resume(memory, area, true);
    return [ir.evaluate(members.routine(`resume_${configuration.title(area)}`, write))];
  }
}

function withStates(areas: Area[]): Area[] {
  return areas.filter((area) => area.states.length > 0);
}
