import * as ir from '../../ir/build.js';
import type { Statement } from '../../ir/nodes.js';
import {
  domainOf,
  isExitPointAround,
  spansParent,
  type Domain,
  type Move,
} from '../shape/domain.js';
import { initialOf } from '../shape/pseudostates.js';
import {
  contains,
  holderOf,
  isPoint,
  isState,
  type Area,
  type Edge,
  type Node,
} from '../shape/tree.js';
import { edgeName } from './actions.js';
import { allOf, when } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';

/** What a transition does, in three parts, since SCXML interleaves those of several transitions. */
export interface Phases {
  exits: Statement[];
  effects: Statement[];
  entries: Statement[];
}

export const inOrder = ({ exits, effects, entries }: Phases): Statement[] => [
  ...exits,
  ...effects,
  ...entries,
];

/** The exits and entries on the way from one vertex to another. */
export class Moves {
  private readonly starts = new Map<Area, Statement[]>();
  private readonly starting = new Set<Area>();

  readonly phases = new Memo((edge: Edge): Phases => {
    const { source, targets, transition } = edge;
    const joined = this.chart.joins.phases(edge);
    const effects = this.chart.actions.effect.get(edge);
    return joined ?? this.between({ source, targets, kind: transition.kind }, effects);
  });

  /** A transition that is taken in several places. */
  readonly shared = new Memo((edge: Edge): Statement[] => {
    const { actions, members } = this.chart;
    return members.share(edgeName(edge), this.take(edge), actions.parameters.get(edge));
  });

  constructor(private readonly chart: Lowering) {}

  take(edge: Edge): Statement[] {
    return inOrder(this.phases.get(edge));
  }

  between(move: Move, effects: Statement[]): Phases {
    const { source, targets } = move;
    if (targets.length === 0) return { exits: [], effects, entries: [] };
    if (isExitPointAround(targets[0], source)) return this.toExitPoint(source, targets[0], effects);

    const domain = domainOf(this.chart.tree, move);
    const entries = this.enterAreas(domain, targets);
    // As in PSSM, an entry point that leads into no region lets them all start first.
    if (source.kind === 'entryPoint' && isPoint(source) && targets[0] === source.parent) {
      return { exits: [], effects: [...entries, ...effects], entries: [] };
    }
    const isUnseen = !this.chart.readsStates && this.landsInState(domain, targets);
    return { exits: this.exits(domain, source, isUnseen), effects, entries };
  }

  /** Exits the state of a region that is or holds the vertex. */
  exitAround(area: Area, node: Node): Statement[] {
    const child = holderOf(area.nodes, node)!;
    return isState(child) ? this.chart.states.vacate(child) : [];
  }

  /** Enters regions of an active state: towards the targets, and by default where there is none. */
  enterAreas({ owner, areas }: Domain, targets: Node[]): Statement[] {
    const { branches, tree } = this.chart;
    const gate = targets.find((target) => target.parent === owner && spansParent(tree, target));
    if (gate) return branches.pass(gate);
    return this.inTurn(areas, (area) => {
      const inside = targets.filter((target) => contains(area, target));
      return inside.length > 0 ? this.enterTowards(area, inside) : this.start(area);
    });
  }

  /** Enters regions one after the other, unless an earlier one has led out of their state. */
  inTurn(areas: Area[], enter: (area: Area) => Statement[]): Statement[] {
    const { configuration, hasDetours, states } = this.chart;
    return areas.flatMap((area, index) => {
      if (index === 0 || !hasDetours) return enter(area);
      return when(allOf([states.isAlive(area.owner), configuration.isEmpty(area)]), enter(area));
    });
  }

  /** The default entry of a region. */
  start(area: Area): Statement[] {
    const { branches, configuration, members } = this.chart;
    const known = this.starts.get(area);
    if (known) return known;
    const hint = `start_${configuration.title(area)}`;
    const write = (): Statement[] => {
      const initial = initialOf(area);
      if (initial) return branches.choose(initial);
      return area.states.length > 0 ? this.enterTowards(area, [area.states[0]]) : [];
    };
    if (this.starting.has(area)) {
      this.starts.set(area, [ir.evaluate(members.routine(hint, write))]);
    } else {
      this.starting.add(area);
      const body = write();
      if (!this.starts.has(area)) this.starts.set(area, members.share(hint, body));
    }
    return this.starts.get(area)!;
  }

  private enterTowards(area: Area, targets: Node[]): Statement[] {
    const child = holderOf(area.nodes, targets[0])!;
    if (!isState(child)) return this.chart.branches.pass(child);
    const below = this.enterAreas({ owner: child, areas: child.areas }, targets);
    return [...this.chart.states.enter.get(child), ...below];
  }

  /** With `keepsVariable`, the region's variable goes straight from the old state to the new one. */
  private exits({ owner, areas }: Domain, source: Node, keepsVariable: boolean): Statement[] {
    const { states, tree } = this.chart;
    if (source.parent === owner && spansParent(tree, source)) return [];
    return (tree.scxml ? areas.toReversed() : areas).flatMap((area) => {
      const child = holderOf(area.nodes, source);
      if (!child) return states.leave.get(area);
      if (!isState(child)) return [];
      return keepsVariable ? states.exit.get(child) : states.vacate(child);
    });
  }

  private landsInState({ areas }: Domain, [target]: Node[]): boolean {
    const child = areas.length === 1 && holderOf(areas[0].nodes, target);
    return child ? isState(child) : false;
  }

  /** The state itself, with its other regions, is left by the transition that leaves the point. */
  private toExitPoint(source: Node, point: Node, effects: Statement[]): Phases {
    const owner = point.parent!;
    const area = holderOf(owner.areas, source);
    const entries = this.chart.branches.pass(point);
    if (area) return { exits: this.exitAround(area, source), effects, entries };
    const hasJustEntered = source.kind === 'entryPoint';
    const inside = hasJustEntered ? this.enterAreas({ owner, areas: owner.areas }, []) : [];
    return { exits: [], effects: [...inside, ...effects], entries };
  }
}
