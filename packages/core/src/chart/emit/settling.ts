import { type Branch } from '../../ir/branches.js';
import * as ir from '../../ir/build.js';
import type { Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { componentsOf, listLabels } from '../shape/cycles.js';
import { isObserver, onwardFrom } from '../shape/pseudostates.js';
import { isState, type Edge, type Node } from '../shape/tree.js';
import { anyOf, firstOf, prelude, when } from './control.js';
import type { Lowering } from './lowering.js';

/** A reaction that takes this many steps more than the chart has vertices counts as endless. */
const STEP_LIMIT = 100_000;

/** The loop that ends each reaction: it runs all that follows without a new event. */
export class Settling {
  /** Empty if nothing can follow. */
  readonly call: Statement[];

  constructor(private readonly chart: Lowering) {
    const { branches, changes, completions, members, queues } = chart;
    const isNeeded =
      branches.postponed.size + completions.states.size > 0 || changes.exist || queues.exist;
    this.call = isNeeded ? [ir.evaluate(members.routine('settle', () => this.loop()))] : [];
  }

  private loop(): Statement[] {
    const { changes, completions, local, members, queues, tree } = this.chart;
    const steps = local.get('steps');
    const work: Branch[] = [
      ...this.resumeChoices(),
      ...completions.serve(),
      ...changes.serve(),
      ...queues.serve(),
      { condition: undefined, body: [ir.returns()] },
    ];
    const limit = STEP_LIMIT + tree.nodes.length;
    return [
      ir.variable(steps, types.integer(32)),
      ir.whileLoop(ir.binary(ir.name(steps), '<', ir.integer(limit)), [
        ...firstOf(work, members.names),
        ir.assign(steps, ir.integer(1), '+'),
      ]),
      ir.evaluate(members.routine('reportEndlessLoop', () => this.report())),
    ];
  }

  private resumeChoices(): Branch[] {
    const { branches, configuration } = this.chart;
    return [...branches.postponed].map(([node, flag]) => {
      const isReached = node.parent!.area && configuration.isActive(node.parent!);
      return {
        condition: flag,
        body: [ir.assign(flag, ir.bool(false)), ...when(isReached, branches.choose(node))],
      };
    });
  }

  /** Names the cycle that the chart is in, or failing that all states that can move on their own. */
  private report(): Statement[] {
    const { branches, configuration, allStates, tree } = this.chart;
    const restless = this.restlessEdges();
    const targetsFrom = (node: Node): Node[] =>
      node.outgoing
        .filter((edge) => restless.has(edge))
        .flatMap(({ targets }) => (targets.length > 0 ? targets : node));
    const next = (node: Node): Node[] => [
      ...onwardFrom(node),
      ...targetsFrom(node),
      ...(node.kind === 'final' ? targetsFrom(node.parent!) : []),
    ];
    const movers = allStates.filter((state) => targetsFrom(state).length > 0);
    const complain = (nodes: Node[], isInnocent = ir.bool(false)): Statement => {
      const text = `The chart never comes to rest: it loops through ${listLabels(nodes)} without waiting for an event.`;
      return ir.evaluate(ir.at(nodes[0].at, prelude('assert', isInnocent, ir.string(text))));
    };
    const cycles = componentsOf([...branches.postponed.keys(), ...movers], next)
      .filter(({ cyclic }) => cyclic)
      .map(({ members }) => members.filter((node) => isState(node) || branches.postponed.has(node)))
      .filter((nodes) => nodes.length > 0)
      .map((nodes) => {
        const tests = nodes.map(
          (node) => branches.postponed.get(node) ?? configuration.isActive(node),
        );
        return complain(nodes, ir.not(anyOf(tests)));
      });
    return [...cycles, complain(movers.length > 0 ? movers : [tree.root])];
  }

  /** The transitions from states that can fire without an event from outside. */
  private restlessEdges(): Set<Edge> {
    const { events, queues, receptions, allStates } = this.chart;
    const onRaised = [...events.values()].filter((event) => queues.isRaised(event));
    const waitsForNothing = ({ transition: { triggers } }: Edge): boolean =>
      triggers.length === 0 || triggers.some(({ kind }) => kind === 'eventless' || kind === 'when');
    return new Set([
      ...allStates.flatMap((state) => state.outgoing.filter(waitsForNothing)),
      ...onRaised.flatMap((event) => receptions.edgesOf(event).filter((edge) => !isObserver(edge))),
    ]);
  }
}
