import * as ir from '../../ir/build.js';
import type { ChartEvent, Expression, Handler, Parameter, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { displayName } from '../../text/names.js';
import { isState, type Edge } from '../shape/tree.js';
import { perform, when } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';

/** The handlers of the chart's events. */
export class Receptions {
  private readonly edges = new Memo<ChartEvent, Set<Edge>>(() => new Set());
  private readonly byPrefix = new Set<ChartEvent>();
  /** Stands for the names that the chart does not declare. */
  private readonly other?: ChartEvent;

  /** The dispatch of an event that can also come from a queue, where the trace must not speak of it. */
  private readonly dispatcher = new Memo((event: ChartEvent): string => {
    const { local, members } = this.chart;
    const isNew = local.get('isNew');
    const tell = (mark: string): Statement[] => when(ir.name(isNew), [perform(mark)]);
    const parameters = [...event.parameters, ir.parameter(isNew, types.bool)];
    const call = members.routine(`on_${event.name}`, () => this.body(event, tell, []), {
      parameters,
    });
    return call.name;
  });

  constructor(private readonly chart: Lowering) {
    const edges = chart.tree.edges.filter(({ source }) => isState(source));
    const wildcards = edges.filter(({ transition }) =>
      transition.triggers.some(({ kind }) => kind === 'any'),
    );
    if (wildcards.length > 0 || chart.tree.scxml) {
      this.other = {
        name: chart.members.names.fresh('otherEvent'),
        sourceName: '*',
        parameters: [],
      };
    }
    this.matchNames(edges);
    this.matchWildcards(wildcards);
    const seen = new Set<Edge>();
    for (const matched of this.edges.made.values()) {
      for (const edge of matched) (seen.has(edge) ? chart.dispatch.repeated : seen).add(edge);
    }
    for (const edge of edges)
      if (edge.transition.triggers.length > 1) chart.dispatch.repeated.add(edge);
  }

  edgesOf(event: ChartEvent): Edge[] {
    return [...this.edges.get(event)].sort((a, b) => a.order - b.order);
  }

  replay(event: ChartEvent, payload: Expression[]): Statement {
    return ir.invoke(this.dispatcher.get(event), ...payload, ir.bool(false));
  }

  writeHandlers(): void {
    for (const event of this.allEvents()) this.chart.members.handlers.push(this.handler(event));
  }

  private allEvents(): ChartEvent[] {
    return [...this.chart.events.values(), ...(this.other ? [this.other] : [])];
  }

  private handler(event: ChartEvent): Handler {
    const { queues, settling } = this.chart;
    const payload = event.parameters.map(({ name }) => ir.name(name));
    const body = queues.holds(event)
      ? [ir.invoke(this.dispatcher.get(event), ...payload, ir.bool(true)), ...settling.call]
      : this.body(event, (mark) => [perform(mark)], settling.call);
    const accepts = event === this.other ? 'any' : this.byPrefix.has(event) && 'prefixed';
    // Tells the environment of a verification that the model sends this event itself.
    const properties = queues.isRaised(event) && [{ name: 'raised' }];
    return { ...event, ...(accepts && { accepts }), ...(properties && { properties }), body };
  }

  private body(
    event: ChartEvent,
    tell: (mark: string) => Statement[],
    settle: Statement[],
  ): Statement[] {
    const { actions, dispatch, queues, tree } = this.chart;
    const edges = this.edgesOf(event);
    const deferring = queues.deferring.made.get(event);
    const deferred = deferring && [...queues.defer(event), ...tell('markDeferred'), ir.returns()];
    // An event that matches by prefix may lack a parameter of the event that the trigger names.
    const lacking = new Map<string, Parameter>();
    for (const edge of edges)
      for (const each of actions.parameters.get(edge)) lacking.set(each.name, each);
    for (const { name } of event.parameters) lacking.delete(name);
    return [
      ...[...lacking.values()].map(({ name, type }) => ir.variable(name, type)),
      ...dispatch.offer({ edges, deferring, deferred, fired: [...settle, ir.returns()] }),
      ...tell('markDiscarded'),
      ...(tree.scxml ? settle : []),
    ];
  }

  private matchNames(edges: Edge[]): void {
    const { events } = this.chart;
    const extensions = new Memo<string, ChartEvent[]>(() => []);
    for (const event of events.values()) {
      const name = displayName(event);
      for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        extensions.get(name.slice(0, dot)).push(event);
      }
    }
    for (const edge of edges) {
      for (const trigger of edge.transition.triggers) {
        if (trigger.kind !== 'event') continue;
        const named = events.get(trigger.event)!;
        for (const event of [
          named,
          ...(trigger.prefix ? extensions.get(displayName(named)) : []),
        ]) {
          this.edges.get(event).add(edge);
          if (trigger.prefix) this.byPrefix.add(event);
        }
      }
    }
  }

  private matchWildcards(wildcards: Edge[]): void {
    if (wildcards.length === 0) return;
    for (const event of this.allEvents()) {
      if (event.access === 'internal') continue;
      const matched = this.edges.get(event);
      const naming = new Set(this.chart.tree.scxml ? [] : [...matched].map((edge) => edge.source));
      for (const edge of wildcards) if (!naming.has(edge.source)) matched.add(edge);
    }
  }
}
