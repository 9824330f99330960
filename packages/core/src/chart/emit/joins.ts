import * as ir from '../../ir/build.js';
import type { Expression, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { joinAt, type Join } from '../shape/pseudostates.js';
import { contains, holderOf, type Area, type Edge, type Node } from '../shape/tree.js';
import { allOf, when, type Condition } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';
import { inOrder, type Phases } from './moves.js';

/** Transitions that wait for each other. */
export class Joins {
  /** For a join that its sources reach one by one: whether each region has arrived. */
  private readonly arrivals = new Map<Node, Map<Area, Expression>>();
  private readonly flagsByOwner = new Memo<Node, Expression[]>(() => []);

  private readonly isReady = new Memo((node: Node): Expression => {
    const { actions, configuration, members } = this.chart;
    const edges = [...joinAt(node)!.lanes.keys()];
    const waits = edges.flatMap(({ source }) => [
      configuration.isActive(source),
      configuration.isFinished(source),
    ]);
    const test = allOf([...waits, ...edges.map((edge) => actions.guard(edge))]);
    return members.routine(`canJoin_${node.name}`, () => [ir.returns(test)], {
      result: types.bool,
    });
  });

  /** Each source leaves and runs its effect in turn; the enclosing states go with the last. */
  private readonly joinAtOnce = new Memo((node: Node): Statement[] => {
    const { actions, members, moves, states } = this.chart;
    const join = joinAt(node)!;
    const edges = [...join.lanes.keys()].sort((a, b) => a.source.start - b.source.start);
    const steps = edges.flatMap((edge, index) => {
      const next = edges.at(index + 1);
      const lane = join.lanes.get(edge)!;
      const effects = actions.effect.get(edge);
      if (next && join.lanes.get(next) === lane) return [...states.vacate(edge.source), ...effects];
      const exits = moves.exitAround(lane, edge.source);
      return [...exits, ...(next ? effects : this.onward(node, join, effects))];
    });
    return members.share(`join_${node.name}`, steps);
  });

  private readonly joinIfAllArrived = new Memo((node: Node): Statement[] => {
    const flags = [...this.arrivals.get(node)!.values()];
    const body = [...flags.map(lower), ...this.onward(node, joinAt(node)!, [])];
    return this.chart.members.share(`join_${node.name}`, when(allOf(flags), body));
  });

  constructor(private readonly chart: Lowering) {
    for (const node of chart.tree.nodes) {
      const join = joinAt(node);
      if (!join || join.atOnce) continue;
      const flags = new Map<Area, Expression>();
      for (const lane of new Set(join.lanes.values())) {
        const flag = chart.members.field(
          `${chart.configuration.title(lane)}_reached_${node.name}`,
          types.bool,
        );
        flags.set(lane, flag);
        this.flagsByOwner.get(join.owner).push(flag);
      }
      this.arrivals.set(node, flags);
    }
  }

  /** For a transition into a join that fires at once: what stands in for its guard. */
  ready(edge: Edge): Condition {
    return joinOf(edge)?.atOnce ? this.isReady.get(edge.targets[0]) : undefined;
  }

  phases(edge: Edge): Phases | undefined {
    const join = joinOf(edge);
    if (!join) return undefined;
    const [node] = edge.targets;
    if (join.atOnce) return { exits: [], effects: this.joinAtOnce.get(node), entries: [] };
    const lane = join.lanes.get(edge)!;
    const arrive = ir.assign(this.arrivals.get(node)!.get(lane)!, ir.bool(true));
    return {
      exits: this.chart.moves.exitAround(lane, edge.source),
      effects: this.chart.actions.effect.get(edge),
      entries: [arrive, ...this.joinIfAllArrived.get(node)],
    };
  }

  /** Arrivals count no longer once their state is left. */
  forget(state: Node): Statement[] {
    return this.flagsByOwner.made.get(state)?.map(lower) ?? [];
  }

  private onward(node: Node, { owner, lanes }: Join, effects: Statement[]): Statement[] {
    const { branches, moves, states } = this.chart;
    if (!contains(owner, node))
      return inOrder(moves.between({ source: owner, targets: [node] }, effects));
    const home = holderOf(owner.areas, node);
    if (!home) return [...effects, ...branches.pass(node)];
    const isVacant = [...lanes.values()].includes(home);
    const entries = moves.enterAreas({ owner, areas: [home] }, [node]);
    return [...(isVacant ? [] : states.leave.get(home)), ...effects, ...entries];
  }
}

export function joinOf(edge: Edge): Join | undefined {
  const join = edge.targets.length > 0 ? joinAt(edge.targets[0]) : undefined;
  return join?.lanes.has(edge) ? join : undefined;
}

function lower(flag: Expression): Statement {
  return ir.assign(flag, ir.bool(false));
}
