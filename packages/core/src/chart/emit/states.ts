import * as ir from '../../ir/build.js';
import type { Expression, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import type { Area, Node } from '../shape/tree.js';
import type { Condition } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';

/** Entering and leaving single states. */
export class States {
  private terminated?: Expression;
  private termination?: Statement[];

  /** Makes a state active, without entering its regions. */
  readonly enter = new Memo((node: Node): Statement[] => {
    const { actions, completions, configuration, history, marks, members, timers, tree } =
      this.chart;
    const { entry, activity, exit } = node.state!;
    const endsSession = tree.scxml && node.kind === 'final' && node.parent === tree.root;
    return members.share(`enter_${node.name}`, [
      configuration.activate(node),
      ...marks.of(node),
      ...history.forget(node),
      ...actions.action(`entry_${node.name}`, entry, node.instance),
      ...timers.start(node),
      ...actions.action(`activity_${node.name}`, activity, node.instance),
      ...(endsSession ? actions.action(`onExit_${node.name}`, exit, node.instance) : []),
      ...completions.onEntry(node),
    ]);
  });

  /** All of a state's exit but the change of its region's variable, which the caller can often skip. */
  readonly exit = new Memo((node: Node): Statement[] => {
    const { actions, changes, completions, history, joins, members, queues, timers, tree } =
      this.chart;
    return members.share(`exit_${node.name}`, [
      ...history.record(node),
      ...(tree.scxml ? node.areas.toReversed() : node.areas).flatMap((area) =>
        this.leave.get(area),
      ),
      ...timers.stop(node),
      ...actions.action(`onExit_${node.name}`, node.state!.exit, node.instance),
      ...changes.forget(node),
      ...completions.onExit(node),
      ...joins.forget(node),
      ...queues.onExit(node),
    ]);
  });

  /** Exits whichever state of a region is active. */
  readonly leave: Memo<Area, Statement[]> = new Memo((area: Area): Statement[] => {
    const { configuration, members } = this.chart;
    if (area.states.length === 0) return [];
    return members.share(`leave_${configuration.title(area)}`, [
      ...configuration.inActive(area.states, (state) => this.exit.get(state)),
      configuration.clear(area),
    ]);
  });

  constructor(private readonly chart: Lowering) {}

  /** Exits a state that is known to be active. */
  vacate(state: Node): Statement[] {
    return [...this.exit.get(state), this.chart.configuration.clear(state.area!)];
  }

  /** Ends the machine without running exit actions. */
  terminate(): Statement[] {
    const { changes, completions, configuration, members, queues, allStates, timers, tree } =
      this.chart;
    this.termination ??= members.share('terminateMachine', [
      ...(tree.root.areas.length > 1 ? [ir.assign(this.terminatedFlag(), ir.bool(true))] : []),
      ...tree.areas
        .filter((area) => area.states.length > 0)
        .map((area) => configuration.clear(area)),
      ...allStates.flatMap((state) => [...timers.stop(state), ...changes.forget(state)]),
      ...completions.forgetAll(),
      ...queues.releaseAll(),
    ]);
    return this.termination;
  }

  /** Whether a state, or the machine, has not been left in the middle of being entered. */
  isAlive(owner: Node): Condition {
    return owner.parent ? this.chart.configuration.isActive(owner) : ir.not(this.terminatedFlag());
  }

  private terminatedFlag(): Expression {
    return (this.terminated ??= this.chart.members.field('terminated', types.bool));
  }
}
