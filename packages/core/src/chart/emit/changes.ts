import { type Branch } from '../../ir/branches.js';
import * as ir from '../../ir/build.js';
import type { Expression, Field, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { visitExpression } from '../../ir/walk.js';
import { onwardFrom, isStatic } from '../shape/pseudostates.js';
import { isState, type Edge, type Node } from '../shape/tree.js';
import { innermostFirst } from './configuration.js';
import { anyOf } from './control.js';
import type { Lowering } from './lowering.js';

interface Watch {
  condition: Expression;
  /** The condition's value when it was last tested. */
  held: Expression;
  edge: Edge;
}

/** Transitions that wait for a condition: eventless ones, and those with a `when`. */
export class Changes {
  private readonly eventless: Edge[];
  private readonly watches = new Map<Node, Watch[]>();

  constructor(private readonly chart: Lowering) {
    this.eventless = chart.tree.edges.filter(
      ({ source, transition }) =>
        isState(source) && transition.triggers.some(({ kind }) => kind === 'eventless'),
    );
    for (const state of chart.allStates) {
      const watches = state.outgoing.flatMap((edge) =>
        edge.transition.triggers
          .filter((trigger) => trigger.kind === 'when')
          .map(({ condition }) => ({
            condition,
            edge,
            held: chart.members.field(`held_in_${state.name}`, types.bool),
          })),
      );
      if (watches.length > 0) this.watches.set(state, watches);
    }
  }

  get exist(): boolean {
    return this.eventless.length > 0 || this.watches.size > 0;
  }

  forget(state: Node): Statement[] {
    return this.watches.get(state)?.map(({ held }) => ir.assign(held, ir.bool(false))) ?? [];
  }

  /** The branches of the settling loop. Their conditions do the work, and tell whether there was any. */
  serve(): Branch[] {
    const { configuration, dispatch, members } = this.chart;
    const attempt = (hint: string, write: () => Statement[]): Branch => ({
      condition: members.routine(hint, () => [...write(), ir.returns(ir.bool(false))], {
        result: types.bool,
      }),
      body: [],
    });
    const fireEventless = (): Statement[] =>
      dispatch.offer({ edges: this.eventless, fired: [ir.returns(ir.bool(true))] });
    const fireChanged = (): Statement[] =>
      innermostFirst(this.watches.keys()).flatMap((states) =>
        configuration.inActive(states, (state) =>
          this.watches.get(state)!.map((watch) => this.poll(watch)),
        ),
      );
    return [
      ...(this.eventless.length > 0 ? [attempt('fireEventless', fireEventless)] : []),
      ...(this.watches.size > 0 ? [attempt('fireChanged', fireChanged)] : []),
    ];
  }

  /** A handler that lets the chart settle when a stimulus has changed an input that it waits on. */
  writeHandler(fields: Field[]): void {
    const { members, settling } = this.chart;
    const isRead = this.readByConditions();
    const inputs = fields.filter(({ role, name }) => role === 'input' && isRead(name));
    if (inputs.length === 0) return;
    const on = anyOf(
      inputs.map(({ name }) => ir.binary(ir.name(name), '!=', { kind: 'prev', name })),
    );
    const name = members.names.fresh('inputChanged');
    members.handlers.push(ir.handler(name, [], settling.call, { on, access: 'internal' }));
  }

  private poll({ condition, held, edge }: Watch): Statement {
    const { actions, dispatch } = this.chart;
    const rise = [
      ir.assign(held, ir.bool(true)),
      ...dispatch.within([edge]),
      ir.returns(ir.bool(true)),
    ];
    const holds = actions.expression(condition, edge.instance);
    return ir.ifThen(
      ir.not(holds),
      [ir.assign(held, ir.bool(false))],
      [ir.ifThen(ir.not(held), rise)],
    );
  }

  /** A function or a hook may read any input. */
  private readByConditions(): (name: string) => boolean {
    const edges = new Set(this.eventless);
    const reached = new Set(this.eventless.flatMap((edge) => edge.targets).filter(isStatic));
    for (const node of reached) {
      for (const edge of node.outgoing) edges.add(edge);
      for (const next of onwardFrom(node).filter(isStatic)) reached.add(next);
    }
    const guards = [...edges].flatMap((edge) => edge.transition.guard ?? []);
    const watched = [...this.watches.values()].flat().map((watch) => watch.condition);
    const names = new Set<string>();
    let calls = false;
    for (const condition of [...guards, ...watched]) {
      visitExpression(condition, {
        expression: (each) => {
          if (each.kind === 'name' || each.kind === 'prev') names.add(each.name);
          if (each.kind === 'call' && each.scope === 'class') calls = true;
        },
      });
    }
    return (name) => calls || names.has(name);
  }
}
