import { reachable, type Branch } from '../../ir/branches.js';
import * as ir from '../../ir/build.js';
import type { Expression, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { componentsOf } from '../shape/cycles.js';
import {
  forkBranches,
  inTestOrder,
  isFork,
  isStatic,
  joinAt,
  onwardFrom,
} from '../shape/pseudostates.js';
import { isHistory, isPoint, isState, type Edge, type Node } from '../shape/tree.js';
import { allOf, anyOf, equals, firstOf, when, type Condition } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';
import { inOrder } from './moves.js';

/** How many pseudostates in a row are written in place, before one becomes a function. */
const INLINE_DEPTH = 3;
/** How many functions of pseudostates may call each other in a row. */
const CALL_DEPTH = 50;
/** How many later transitions are tested for a conflict with the one that fires. */
const RIVALS = 32;

/** The ways through pseudostates. */
export class Branches {
  /** Choices on a cycle or far down a chain. The step resumes at them, so that calls do not pile up. */
  readonly postponed = new Map<Node, Expression>();
  private readonly passes = new Map<Node, Statement[]>();
  private depth = 0;

  /** The branch that the test of a junction found, from 1. */
  private readonly found = new Memo((node: Node) =>
    this.chart.members.field(`branchAt_${node.name}`, types.integer(32)),
  );

  /** Whether a way leads on from a vertex, as far as that is tested before anything runs. */
  private readonly route: Memo<Node, Condition> = new Memo((node: Node): Condition => {
    if (!isStatic(node)) return undefined;
    const edges = inTestOrder(node.outgoing);
    if (edges.length === 0) return node.kind === 'junction' ? ir.bool(false) : undefined;
    const options = reachable(edges.map((edge) => ({ edge, condition: this.condition(edge) })));
    const [{ condition: first }] = options;
    if (!first || (edges.length === 1 && node.incoming.length === 1)) return first;
    const write = (): Statement[] => {
      if (edges.length === 1) return [ir.returns(first)];
      const tests = options.map(({ edge, condition }, index) => ({
        condition,
        body: [
          ...this.conflict(edge, edges, index),
          ir.assign(this.found.get(node), ir.integer(index + 1)),
        ],
      }));
      const result = ir.binary(this.found.get(node), '!=', ir.integer(0));
      return [...firstOf(tests, this.chart.members.names), ir.returns(result)];
    };
    return this.chart.members.routine(`canPass_${node.name}`, write, { result: types.bool });
  });

  constructor(private readonly chart: Lowering) {
    const depths = new Map<Node, number>();
    const starts = chart.tree.nodes.filter(({ kind }) => kind === 'choice');
    for (const { members, cyclic } of componentsOf(starts, onwardFrom)) {
      for (const node of members) {
        const below = onwardFrom(node).reduce(
          (most, next) => Math.max(most, depths.get(next) ?? 0),
          0,
        );
        if (node.kind === 'choice' && (cyclic || below >= CALL_DEPTH)) {
          this.postponed.set(node, chart.members.field(`at_${node.name}`, types.bool));
        } else {
          depths.set(node, below + (isState(node) ? 0 : 1));
        }
      }
    }
  }

  /** What must hold for a transition to start. */
  condition(edge: Edge): Condition {
    const { actions, joins } = this.chart;
    return allOf([
      joins.ready(edge) ?? actions.guard(edge),
      this.route.get(edge.targets[0] ?? edge.source),
    ]);
  }

  /** The mark that says that a later one of these transitions was enabled too. */
  conflict(edge: Edge, rivals: Edge[], index: number): Statement[] {
    const { marks, options, tree } = this.chart;
    if (!options.conflicts || tree.scxml || edge.transition.propagates) return [];
    return rivals
      .slice(index + 1, index + 1 + RIVALS)
      .filter(({ transition }) => !transition.otherwise && !transition.synthetic)
      .flatMap((rival) => when(this.probe(rival), [marks.conflict(rival, edge)]));
  }

  /** Drops what the tests of these transitions found, for those that did not fire after all. */
  forget(edges: Edge[]): Statement[] {
    const reached = new Set(edges.flatMap((edge) => edge.targets).filter(isStatic));
    for (const node of reached)
      for (const next of onwardFrom(node).filter(isStatic)) reached.add(next);
    return [...reached]
      .filter((node) => this.remembersBranch(node))
      .map((node) => ir.assign(this.found.get(node), ir.integer(0)));
  }

  /** Goes on from a pseudostate that has been reached. */
  pass(node: Node): Statement[] {
    const { members, states } = this.chart;
    if (node.kind === 'terminate') return states.terminate();
    const flag = this.postponed.get(node);
    if (flag) return [ir.assign(flag, ir.bool(true))];
    const hasOneUse =
      !isHistory(node) &&
      (node.incoming.length === 1 || joinAt(node)?.lanes.size === node.incoming.length);
    if (hasOneUse && this.depth < INLINE_DEPTH && !this.passes.has(node)) {
      this.depth++;
      this.passes.set(node, this.follow(node));
      this.depth--;
    }
    if (!this.passes.has(node)) {
      const hint = `${isHistory(node) ? 'restore' : 'pass'}_${node.name}`;
      this.passes.set(node, [ir.evaluate(members.routine(hint, () => this.follow(node)))]);
    }
    return this.passes.get(node)!;
  }

  /** Tests the guards now. If none holds, it takes the first branch. */
  choose(node: Node): Statement[] {
    const { members, moves } = this.chart;
    const edges = inTestOrder(node.outgoing);
    if (edges.length <= 1) return edges.flatMap((edge) => moves.take(edge));
    const options = reachable(edges.map((edge) => ({ edge, condition: this.condition(edge) })));
    const fallback =
      options.at(-1)!.condition && (edges.find((edge) => edge.transition.otherwise) ?? edges[0]);
    const branches: Branch[] = options.map(({ edge, condition }, index) => ({
      condition,
      body: [
        ...this.conflict(edge, edges, index),
        ...(edge === fallback ? moves.shared.get(edge) : moves.take(edge)),
      ],
    }));
    if (fallback) branches.push({ condition: undefined, body: moves.shared.get(fallback) });
    return firstOf(branches, members.names);
  }

  private follow(node: Node): Statement[] {
    const { actions, history, moves } = this.chart;
    if (isHistory(node)) return history.restore(node);
    if (node.outgoing.length === 0) return this.deadEnd(node);
    if (isFork(node)) {
      const edges = forkBranches(node);
      const targets = edges.flatMap((edge) => edge.targets);
      const effects = edges.flatMap((edge) => actions.effect.get(edge));
      return inOrder(moves.between({ source: node, targets }, effects));
    }
    if (!isStatic(node)) return this.choose(node);
    const edges = inTestOrder(node.outgoing);
    return this.remembersBranch(node) ? this.takeFound(node, edges) : moves.take(edges[0]);
  }

  private remembersBranch(node: Node): boolean {
    return node.outgoing.length > 1 && this.route.get(node) !== undefined;
  }

  /** A junction behind an initial pseudostate, a fork or a fallback has not been tested yet. */
  private takeFound(node: Node, edges: Edge[]): Statement[] {
    const found = this.found.get(node);
    const body = (edge: Edge): Statement[] => [
      ir.assign(found, ir.integer(0)),
      ...this.chart.moves.take(edge),
    ];
    const cases = edges
      .slice(1)
      .map((edge, index) => ({ matches: [ir.integer(index + 2)], body: body(edge) }));
    const isAlwaysTested = node.incoming.every(({ source }) => isState(source));
    return [
      ...(isAlwaysTested ? [] : when(equals(found, 0), [ir.evaluate(this.route.get(node)!)])),
      { kind: 'cases', subject: found, cases, otherwise: body(edges[0]) },
    ];
  }

  private deadEnd(node: Node): Statement[] {
    const { completions, moves, states, tree } = this.chart;
    const owner = node.parent!;
    if (node.kind === 'initial') return moves.start(node.area!);
    if (!isPoint(node)) return [];
    if (node.kind === 'entryPoint') return moves.enterAreas({ owner, areas: owner.areas }, []);
    const exits = owner.areas.flatMap((area) => states.leave.get(area));
    return [...exits, ...(owner === tree.root ? states.terminate() : completions.signal(owner))];
  }

  /** As `condition`, but it leaves no branch behind in a junction. */
  private probe(edge: Edge): Condition {
    const { actions, joins } = this.chart;
    return allOf([
      joins.ready(edge) ?? actions.guard(edge),
      this.probeRoute.get(edge.targets[0] ?? edge.source),
    ]);
  }

  private readonly probeRoute: Memo<Node, Condition> = new Memo((node: Node): Condition => {
    if (!this.route.get(node)) return undefined;
    const ways = (): Expression[] => node.outgoing.map((edge) => this.probe(edge) ?? ir.bool(true));
    const write = (): Statement[] => [ir.returns(anyOf(ways()))];
    return this.chart.members.routine(`leadsOn_${node.name}`, write, { result: types.bool });
  });
}
