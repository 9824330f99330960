import { reachable, type Branch } from '../../ir/branches.js';
import * as ir from '../../ir/build.js';
import type { Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { inTestOrder, isObserver, propagates } from '../shape/pseudostates.js';
import { Relevance } from '../shape/relevance.js';
import type { Edge, Node } from '../shape/tree.js';
import { innermostFirst } from './configuration.js';
import { firstOf, when } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';
import { OrthogonalStep } from './orthogonal.js';

/** What one event can do. */
export interface Offer {
  edges: Edge[];
  deferring?: Node[];
  /** Runs after a transition has fired, and returns. */
  fired: Statement[];
  /** Runs if the event is deferred, and returns. */
  deferred?: Statement[];
}

/** Picks the transitions that an event fires. */
export class Dispatch {
  /** Transitions that several events can fire. */
  readonly repeated = new Set<Edge>();

  constructor(private readonly chart: Lowering) {}

  /** Code that runs on past its end only if the event enabled nothing. */
  offer(offer: Offer): Statement[] {
    const bySource = new Memo<Node, Edge[]>(() => []);
    for (const edge of inTestOrder(offer.edges)) bySource.get(edge.source).push(edge);
    for (const state of offer.deferring ?? []) bySource.get(state);
    const sources = bySource.made;

    const canPassOn = offer.edges.some((edge) => propagates(edge) && !isObserver(edge));
    const seen = canPassOn ? this.chart.members.names.fresh('handled') : undefined;
    const passOn = (edge: Edge): Statement[] => [
      ...this.fire(edge),
      ...(seen && !isObserver(edge) ? [ir.assign(seen, ir.bool(true))] : []),
    ];
    const relevance = new Relevance(sources.keys());
    const code =
      relevance.isOrthogonal || this.bubblesPastRegions(sources, relevance)
        ? new OrthogonalStep(this.chart, offer, sources, relevance, passOn).write()
        : this.firstEnabled(offer, sources, passOn);
    if (!seen) return code;
    return [ir.variable(seen, types.bool), ...code, ...when(ir.name(seen), offer.fired)];
  }

  /** Fires the first enabled one of the transitions of an active state. */
  within(edges: Edge[], otherwise: Statement[] = []): Statement[] {
    const branches = this.branches(inTestOrder(edges), (edge) => this.fire(edge));
    return firstOf(
      [...branches, { condition: undefined, body: otherwise }],
      this.chart.members.names,
    );
  }

  branches(edges: Edge[], body: (edge: Edge) => Statement[]): Branch[] {
    const { branches } = this.chart;
    const options = edges.map((edge) => ({
      edge,
      condition: branches.condition(edge),
      goesOn: propagates(edge),
    }));
    return reachable(options).map(({ edge, condition, goesOn }, index) => ({
      condition,
      goesOn,
      body: [...branches.conflict(edge, edges, index), ...body(edge)],
    }));
  }

  fire(edge: Edge): Statement[] {
    const { moves } = this.chart;
    return this.repeated.has(edge) ? moves.shared.get(edge) : moves.take(edge);
  }

  /** At most one transition fires, so inner regions are simply asked before outer ones. */
  private firstEnabled(
    offer: Offer,
    sources: Map<Node, Edge[]>,
    passOn: (edge: Edge) => Statement[],
  ): Statement[] {
    const deferring = new Set(offer.deferring);
    const inState = (state: Node): Statement[] => {
      const branches = this.branches(sources.get(state)!, (edge) =>
        propagates(edge) ? passOn(edge) : [...this.fire(edge), ...offer.fired],
      );
      if (deferring.has(state)) branches.push({ condition: undefined, body: offer.deferred! });
      return reachable(branches).flatMap(({ condition, body }) => when(condition, body));
    };
    return innermostFirst(sources.keys()).flatMap((states) =>
      this.chart.configuration.inActive(states, inState),
    );
  }

  /** In SCXML an outer state gets the event from any region that does not take it. */
  private bubblesPastRegions(sources: Map<Node, Edge[]>, relevance: Relevance): boolean {
    if (!this.chart.tree.scxml) return false;
    const below = new Set(
      [...sources.keys()].filter((state) => relevance.areasOf(state).length > 0),
    );
    for (const state of below) {
      for (const area of relevance.areasOf(state)) {
        if (state.areas.length > 1) return true;
        for (const child of relevance.statesOf(area)) below.add(child);
      }
    }
    return false;
  }
}
