import * as ir from '../../ir/build.js';
import type { Expression, Statement, TimeTrigger } from '../../ir/nodes.js';
import { formatTimespan } from '../../text/timespan.js';
import type { Edge, Node } from '../shape/tree.js';
import { perform, prelude, when } from './control.js';
import type { Lowering } from './lowering.js';

interface Timer {
  handler: string;
  trigger: TimeTrigger;
  edges: Edge[];
}

/** Time triggers, each a message that a state sends itself on entry and cancels on exit. */
export class Timers {
  private readonly byState = new Map<Node, Timer[]>();

  constructor(private readonly chart: Lowering) {
    for (const state of chart.allStates) {
      const timers = new Map<unknown, Timer>();
      for (const edge of state.outgoing) {
        for (const trigger of edge.transition.triggers) {
          if (!('time' in trigger)) continue;
          const label = timerLabel(trigger);
          const key = timeText(trigger.time) ? label : trigger;
          if (!timers.has(key)) {
            const handler = chart.members.names.fresh(`${state.name}_${label}`);
            timers.set(key, { handler, trigger, edges: [] });
          }
          timers.get(key)!.edges.push(edge);
        }
      }
      if (timers.size > 0) this.byState.set(state, [...timers.values()]);
    }
  }

  start(state: Node): Statement[] {
    return this.byState.get(state)?.flatMap((timer) => this.arm(state, timer)) ?? [];
  }

  stop(state: Node): Statement[] {
    const events = this.byState.get(state)?.map((timer) => timer.handler);
    return events ? [{ kind: 'cancel', events }] : [];
  }

  writeHandlers(): void {
    const { dispatch, members, settling } = this.chart;
    for (const [state, timers] of this.byState) {
      for (const timer of timers) {
        const { handler, trigger, edges } = timer;
        const isConsumed = edges.some((edge) => edge.transition.propagates);
        const body = [
          ...(trigger.kind === 'every' ? this.arm(state, timer) : []),
          ...dispatch.within(edges, isConsumed ? [] : [perform('markDiscarded')]),
          ...settling.call,
        ];
        const rest = { access: 'private', sourceName: timerLabel(trigger) } as const;
        members.handlers.push(ir.at(trigger.at, ir.handler(handler, [], body, rest)));
      }
    }
  }

  private arm(state: Node, { handler, trigger }: Timer): Statement[] {
    const { actions, local } = this.chart;
    const time = actions.expression(trigger.time, state.instance);
    const send = (delay: Expression): Statement =>
      ir.at(trigger.at, ir.tell(ir.self(), handler, [], delay));
    const literal = time.kind === 'timespan' ? BigInt(time.value) : undefined;
    if (trigger.kind === 'after' || (trigger.kind === 'every' && literal && literal > 0n))
      return [send(time)];

    const name = local.get('delay');
    const delay = ir.name(name);
    const isAhead = ir.binary(
      delay,
      literal === 0n && trigger.kind === 'at' ? '>=' : '>',
      ir.timespan(0),
    );
    const complaint = ir.string(`The period of a timer in '${state.label}' is not positive.`);
    const body =
      trigger.kind === 'at'
        ? [
            ir.variable(name, { kind: 'timespan' }, ir.binary(time, '-', prelude('clock'))),
            ...when(isAhead, [send(delay)]),
          ]
        : [
            ir.variable(name, { kind: 'timespan' }, time),
            ir.evaluate(ir.at(trigger.at, prelude('assert', isAhead, complaint))),
            send(delay),
          ];
    return [{ kind: 'block', body }];
  }
}

export function timerLabel({ kind, time }: TimeTrigger): string {
  return `${kind}(${timeText(time) ?? '...'})`;
}

function timeText(time: Expression): string | undefined {
  switch (time.kind) {
    case 'timespan':
      return formatTimespan(BigInt(time.value));
    case 'integer':
    case 'real':
      return time.value;
    case 'name':
      return time.name;
    case 'cast':
      return time.implicit ? timeText(time.operand) : undefined;
    case 'binary': {
      const sides = [time.left, time.right].map((side) =>
        side.kind === 'binary' ? undefined : timeText(side),
      );
      return sides.includes(undefined) ? undefined : sides.join(` ${time.operator} `);
    }
    default:
      return undefined;
  }
}
