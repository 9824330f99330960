import type { ChartEvent, ClassDeclaration } from '../../ir/nodes.js';
import { visit } from '../../ir/walk.js';
import { prune } from '../shape/prune.js';
import { joinAt } from '../shape/pseudostates.js';
import { buildTree, contains, isState, type Edge, type Node, type Tree } from '../shape/tree.js';
import { Actions } from './actions.js';
import { Branches } from './branches.js';
import { Changes } from './changes.js';
import { Completions } from './completions.js';
import { Configuration } from './configuration.js';
import { Dispatch } from './dispatch.js';
import { History } from './history.js';
import { Joins } from './joins.js';
import { Marks } from './marks.js';
import { Memo, type Members } from './members.js';
import { Moves } from './moves.js';
import { Queues } from './queues.js';
import { Receptions } from './receptions.js';
import { Settling } from './settling.js';
import { States } from './states.js';
import { Timers } from './timers.js';

export interface ChartOptions {
  /** Also test the guards of transitions that lose to an earlier one, and leave a mark where one holds. */
  conflicts?: boolean;
}

/**
 * The lowering of one chart: what is known about it, and a part for each of its features. The parts
 * declare their fields when they are made, and write code only when asked, after all of them exist.
 */
export class Lowering {
  readonly tree: Tree;
  readonly className: string;
  readonly allStates: Node[];
  readonly events: Map<string, ChartEvent>;
  /** True if the class's code asks which states are active. */
  readonly readsStates: boolean;
  readonly hasOrthogonalStates: boolean;
  /** True if what happens in one region can end its siblings in a way that is known only at run time. */
  readonly hasDetours: boolean;
  /** The identifier for local variables of one purpose. */
  readonly local = new Memo((hint: string) => this.members.names.fresh(hint));

  readonly actions = new Actions(this);
  readonly dispatch = new Dispatch(this);
  readonly moves = new Moves(this);
  readonly states = new States(this);
  readonly configuration: Configuration;
  readonly branches: Branches;
  readonly changes: Changes;
  readonly completions: Completions;
  readonly history: History;
  readonly joins: Joins;
  readonly marks: Marks;
  readonly queues: Queues;
  readonly receptions: Receptions;
  readonly settling: Settling;
  readonly timers: Timers;

  constructor(
    declaration: ClassDeclaration,
    readonly members: Members,
    readonly options: ChartOptions,
  ) {
    const chart = declaration.chart!;
    this.className = declaration.name;
    this.tree = buildTree(chart);
    prune(this.tree);
    this.allStates = this.tree.nodes.filter(isState);
    this.events = new Map(chart.events.map((event) => [event.name, event]));
    this.hasOrthogonalStates = this.tree.nodes.some((node) => node.areas.length > 1);
    this.hasDetours =
      this.hasOrthogonalStates && this.tree.edges.some((edge) => this.isDetour(edge));

    const raised = new Set<ChartEvent>();
    let readsStates = false;
    visit(declaration, {
      expression: ({ kind }) => void (readsStates ||= kind === 'inState'),
      statement: (each) => {
        if (each.kind === 'raise') raised.add(this.events.get(each.event)!);
      },
    });
    this.readsStates = readsStates;

    this.configuration = new Configuration(this.tree, declaration.name, members);
    this.marks = new Marks(this);
    this.history = new History(this);
    this.branches = new Branches(this);
    this.joins = new Joins(this);
    this.completions = new Completions(this);
    this.changes = new Changes(this);
    this.queues = new Queues(this, [...raised]);
    this.timers = new Timers(this);
    this.receptions = new Receptions(this);
    this.settling = new Settling(this);
  }

  private isDetour({ source, targets }: Edge): boolean {
    const mayLeave = (target: Node): boolean =>
      target.kind === 'terminate' ||
      target.kind === 'exitPoint' ||
      joinAt(target)?.atOnce === false;
    if (targets.some(mayLeave)) return true;
    if (isState(source)) return false;
    const home = this.tree.scxml || !source.area ? source.parent! : source.area;
    return targets.some((target) => !contains(home, target));
  }
}
