import { type Branch } from '../../ir/branches.js';
import * as ir from '../../ir/build.js';
import type { Call, ChartEvent, Expression, RaiseStatement, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import type { Node } from '../shape/tree.js';
import { anyOf, perform, prelude, select, when } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';

/** Events in order. The payloads wait in lists of their own, one for each parameter. */
interface Queue {
  events: ChartEvent[];
  order: Expression;
  payloads: Map<ChartEvent, Expression[]>;
}

/** The events that a chart has raised, and those that it has deferred. */
export class Queues {
  readonly deferring = new Memo<ChartEvent, Node[]>(() => []);
  private readonly enumeration: string = '';
  private readonly raised?: Queue;
  private readonly deferred?: Queue;
  /** True from the exit of a deferring state until no deferred event can return. */
  private readonly mayRecall?: Expression;

  private readonly raiser = new Memo((event: ChartEvent): Call => {
    const { parameters } = event;
    const write = (): Statement[] => this.append(this.raised!, event);
    return this.chart.members.routine(`raise_${event.name}`, write, { parameters });
  });

  constructor(
    private readonly chart: Lowering,
    raised: ChartEvent[],
  ) {
    for (const node of chart.allStates) {
      for (const name of new Set(node.state!.defers))
        this.deferring.get(chart.events.get(name)!).push(node);
    }
    const deferred = [...this.deferring.made.keys()];
    const members = [...new Set([...raised, ...deferred])].map(({ name }) => ({ name }));
    if (members.length > 0)
      this.enumeration = chart.members.enumeration(`${chart.className}Event`, members);
    this.raised = this.declare('raised', raised);
    this.deferred = this.declare('deferred', deferred);
    if (this.deferred) this.mayRecall = chart.members.field('mayRecall', types.bool);
  }

  get exist(): boolean {
    return this.enumeration !== '';
  }

  isRaised(event: ChartEvent): boolean {
    return this.raised?.payloads.has(event) ?? false;
  }

  holds(event: ChartEvent): boolean {
    return this.isRaised(event) || this.deferring.made.has(event);
  }

  raise({ event: name, arguments: values, at }: RaiseStatement): Statement[] {
    const event = this.chart.events.get(name)!;
    if (values.length === 0) return this.append(this.raised!, event);
    const call = { ...this.raiser.get(event), arguments: values.map((value) => ({ value })) };
    return [ir.evaluate(ir.at(at, call))];
  }

  defer(event: ChartEvent): Statement[] {
    return this.append(this.deferred!, event);
  }

  onExit(state: Node): Statement[] {
    return state.state!.defers?.length ? this.releaseAll() : [];
  }

  releaseAll(): Statement[] {
    return this.mayRecall ? [ir.assign(this.mayRecall, ir.bool(true))] : [];
  }

  /** The branches of the settling loop that dispatch one event. */
  serve(): Branch[] {
    const { members } = this.chart;
    const { raised, deferred, mayRecall } = this;
    const branches: Branch[] = [];
    if (raised) {
      const next = prelude('removeAt', raised.order, ir.integer(0));
      const body = this.forEvent(raised, next, (event) => [this.replay(raised, event)]);
      branches.push({ condition: ir.not(prelude('isEmpty', raised.order)), body });
    }
    if (deferred) {
      const recall = members.routine('recallDeferred', () => this.recall(deferred));
      branches.push({ condition: mayRecall, body: [ir.evaluate(recall)] });
    }
    return branches;
  }

  /** Dispatches the oldest event that no active state defers. */
  private recall(queue: Queue): Statement[] {
    const { configuration, local } = this.chart;
    const name = local.get('position');
    const position = ir.name(name);
    const attempt = (event: ChartEvent): Statement[] => {
      const isHeld = anyOf(this.deferring.get(event).map((state) => configuration.isActive(state)));
      return when(ir.not(isHeld), [
        perform('removeAt', queue.order, position),
        this.replay(queue, event),
        ir.returns(),
      ]);
    };
    return [
      ir.variable(name, types.int),
      ir.whileLoop(ir.binary(position, '<', prelude('length', queue.order)), [
        ...this.forEvent(queue, ir.index(queue.order, position), attempt),
        ir.assign(position, ir.integer(1), '+'),
      ]),
      ir.assign(this.mayRecall!, ir.bool(false)),
    ];
  }

  private forEvent(
    queue: Queue,
    subject: Expression,
    code: (event: ChartEvent) => Statement[],
  ): Statement[] {
    return select(
      subject,
      queue.events.map((event) => [ir.enumValue(this.enumeration, event.name), code(event)]),
    );
  }

  private replay(queue: Queue, event: ChartEvent): Statement {
    const payload = queue.payloads
      .get(event)!
      .map((list) => prelude('removeAt', list, ir.integer(0)));
    return this.chart.receptions.replay(event, payload);
  }

  private append({ order, payloads }: Queue, event: ChartEvent): Statement[] {
    return [
      perform('add', order, ir.enumValue(this.enumeration, event.name)),
      ...payloads
        .get(event)!
        .map((list, index) => perform('add', list, ir.name(event.parameters[index].name))),
    ];
  }

  private declare(hint: string, events: ChartEvent[]): Queue | undefined {
    if (events.length === 0) return undefined;
    const { members } = this.chart;
    const order = members.field(hint, types.list({ kind: 'enum', name: this.enumeration }));
    const listsOf = (event: ChartEvent): Expression[] =>
      event.parameters.map(({ name, type }) =>
        members.field(`${hint}_${event.name}_${name}`, types.list(type)),
      );
    return { events, order, payloads: new Map(events.map((event) => [event, listsOf(event)])) };
  }
}
