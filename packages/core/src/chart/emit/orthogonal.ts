import { type Branch } from '../../ir/branches.js';
import * as ir from '../../ir/build.js';
import type { Expression, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { domainOf, isExitPointAround } from '../shape/domain.js';
import { isStatic, propagates } from '../shape/pseudostates.js';
import type { Relevance } from '../shape/relevance.js';
import type { Area, Edge, Node, Span } from '../shape/tree.js';
import { allOf, anyOf, equals, firstOf, select, when } from './control.js';
import type { Offer } from './dispatch.js';
import { joinOf } from './joins.js';
import type { Lowering } from './lowering.js';

/** The value of a pick when a state further in has taken the event. */
const TAKEN_INSIDE = -1;

/** A local variable with the transition that a region is going to fire, from 1. */
interface Pick {
  variable: Expression;
  edges: Edge[];
}

/** An event that several regions can take: all guards are tested first, and then the transitions fire. */
export class OrthogonalStep {
  private readonly code: Statement[] = [];
  private readonly picks: Pick[] = [];
  private readonly deferring: Set<Node>;
  private readonly isDeferred?: string;
  private canConflict = false;

  constructor(
    private readonly chart: Lowering,
    private readonly offer: Offer,
    private readonly sources: Map<Node, Edge[]>,
    private readonly relevance: Relevance,
    private readonly passOn: (edge: Edge) => Statement[],
  ) {
    this.deferring = new Set(offer.deferring);
    if (this.deferring.size > 0) this.isDeferred = chart.local.get('isDeferred');
  }

  write(): Statement[] {
    const { branches, tree } = this.chart;
    const { isDeferred, offer } = this;
    this.pickBelow(tree.root, tree.root, false);
    const forget = branches.forget(offer.edges);
    const anyPicked = anyOf(
      this.picks.map(({ variable }) => ir.binary(variable, '>', ir.integer(0))),
    );
    return [
      ...(isDeferred ? [ir.variable(isDeferred, types.bool)] : []),
      ...this.code,
      ...(isDeferred ? when(ir.name(isDeferred), [...forget, ...offer.deferred!]) : []),
      ...(this.canConflict ? this.resolveConflicts() : []),
      ...(tree.scxml && this.picks.length > 1 ? this.fireTogether() : this.fireInTurn()),
      ...forget,
      ...(this.picks.length > 0 ? when(anyPicked, offer.fired) : []),
    ];
  }

  /**
   * Writes the picks of a state's regions, and gives the test of whether they keep the event from it.
   * `lane` is the span that no transition can leave without meeting another region's.
   */
  private pickBelow(state: Node, lane: Span, isWatched: boolean): Expression | undefined {
    const { scxml } = this.chart.tree;
    const areas = this.relevance.areasOf(state);
    if (scxml && isWatched && areas.length > 0 && state.areas.length > 1) this.canConflict = true;
    const taken = areas.flatMap(
      (area) => this.pickIn(area, areas.length > 1 ? area : lane, isWatched) ?? [],
    );
    if (taken.length === 0) return undefined;
    if (!scxml) return anyOf(taken);
    return taken.length === state.areas.length ? allOf(taken) : undefined;
  }

  private pickIn(area: Area, lane: Span, isWatched: boolean): Expression | undefined {
    const { configuration, local, members } = this.chart;
    const states = this.relevance.statesOf(area);
    const inside = new Map<Node, Expression>();
    for (const state of states) {
      const taken = this.pickBelow(state, lane, isWatched || this.sources.has(state));
      if (taken) inside.set(state, taken);
    }
    if (!states.some((state) => this.sources.has(state))) {
      return inside.size > 0 ? anyOf([...inside.values()]) : undefined;
    }

    const name = local.get(`pick_${configuration.variableName(area)}`);
    const pick: Pick = { variable: ir.name(name), edges: [] };
    const inState = (state: Node): Statement[] => {
      const own = this.ownBranches(state, pick, lane);
      if (!inside.has(state) || (own.length === 0 && !isWatched))
        return firstOf(own, members.names);
      const body = isWatched ? [ir.assign(name, ir.integer(TAKEN_INSIDE))] : [];
      return firstOf([{ condition: inside.get(state), body }, ...own], members.names);
    };
    const picking = configuration.inActive(states, inState);
    if (pick.edges.length === 0 && !isWatched && this.deferring.size === 0) {
      this.code.push(...picking);
      return undefined;
    }
    this.code.push(ir.variable(name, types.integer(32)), ...picking);
    if (pick.edges.length > 0) this.picks.push(pick);
    return ir.binary(pick.variable, '!=', ir.integer(0));
  }

  private ownBranches(state: Node, pick: Pick, lane: Span): Branch[] {
    const { dispatch } = this.chart;
    const branches = dispatch.branches(this.sources.get(state) ?? [], (edge) => {
      if (propagates(edge)) return this.passOn(edge);
      const claim = this.claimOf(edge);
      if (claim && (claim.start < lane.start || claim.end > lane.end)) this.canConflict = true;
      return [ir.assign(pick.variable, ir.integer(pick.edges.push(edge)))];
    });
    if (!this.deferring.has(state)) return branches;
    const defer = [
      ir.assign(this.isDeferred!, ir.bool(true)),
      ir.assign(pick.variable, ir.integer(TAKEN_INSIDE)),
    ];
    return [...branches, { condition: undefined, body: defer }];
  }

  /** The part of the chart that a transition is sure to leave. Two conflict if theirs overlap. */
  private claimOf(first: Edge): Span | undefined {
    const { tree } = this.chart;
    if (tree.scxml && first.targets.length === 0) return undefined;
    const claim = { start: first.source.start, end: first.source.end };
    for (let edge = first; edge.targets.length > 0 && !joinOf(edge);) {
      const { source, targets, transition } = edge;
      const [target] = targets;
      const areas = isExitPointAround(target, source)
        ? target.parent!.areas
        : domainOf(tree, { source, targets, kind: transition.kind }).areas;
      claim.start = Math.min(claim.start, areas.at(0)?.start ?? Infinity);
      claim.end = Math.max(claim.end, areas.at(-1)?.end ?? 0);
      if (!isStatic(target) || target.outgoing.length !== 1) break;
      [edge] = target.outgoing;
    }
    return claim;
  }

  /** Picks are in document order, so one number tells how far the earlier ones reach. */
  private resolveConflicts(): Statement[] {
    const { local, marks, options, tree } = this.chart;
    const claimed = local.get('claimedUpTo');
    const resolve = (edge: Edge, { variable }: Pick): Statement[] => {
      const claim = this.claimOf(edge);
      if (!claim) return [];
      const drop = [ir.assign(variable, ir.integer(0))];
      if (options.conflicts && !tree.scxml) drop.push(marks.conflict(edge));
      const overlaps = ir.binary(ir.name(claimed), '>', ir.integer(claim.start));
      return [ir.ifThen(overlaps, drop, [ir.assign(claimed, ir.integer(claim.end))])];
    };
    return [
      ir.comment('Of two transitions that leave the same state, the earlier one wins.'),
      ir.variable(claimed, types.integer(32)),
      ...this.forPicked(this.picks, resolve),
    ];
  }

  /** A choice or a terminate can take an earlier transition out of a later one's source. */
  private fireInTurn(): Statement[] {
    const { configuration, dispatch, hasDetours } = this.chart;
    return this.forPicked(this.picks, (edge) =>
      when(hasDetours ? configuration.isActive(edge.source) : undefined, dispatch.fire(edge)),
    );
  }

  /** An SCXML microstep: all exits in reverse order, all effects in document order, then all entries. */
  private fireTogether(): Statement[] {
    const { phases } = this.chart.moves;
    const acts = (edge: Edge): boolean =>
      phases.get(edge).effects.some(({ kind }) => kind !== 'mark');
    const rest = (edge: Edge): Statement[] => [
      ...(acts(edge) ? [] : phases.get(edge).effects),
      ...phases.get(edge).entries,
    ];
    const effects = this.picks
      .flatMap(({ variable, edges }) =>
        edges.map((edge, index) => ({ edge, test: equals(variable, index + 1) })),
      )
      .filter(({ edge }) => acts(edge))
      .sort((a, b) => a.edge.order - b.edge.order);
    return [
      ...this.forPicked(this.picks.toReversed(), (edge) => phases.get(edge).exits),
      ...effects.flatMap(({ edge, test }) => when(test, phases.get(edge).effects)),
      ...this.forPicked(this.picks, rest),
    ];
  }

  private forPicked(picks: Pick[], code: (edge: Edge, pick: Pick) => Statement[]): Statement[] {
    return picks.flatMap((pick) =>
      select(
        pick.variable,
        pick.edges.map((edge, index) => [ir.integer(index + 1), code(edge, pick)]),
      ),
    );
  }
}
