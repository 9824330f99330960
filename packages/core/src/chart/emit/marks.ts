import type { Mark, Position, Statement, Trigger } from '../../ir/nodes.js';
import { displayName } from '../../text/names.js';
import type { Edge, Node } from '../shape/tree.js';
import type { Lowering } from './lowering.js';
import { timerLabel } from './timers.js';

/** Each state and transition of the source has a mark, also one that no code can reach. */
export class Marks {
  readonly all: Mark[] = [];
  private readonly statements = new Map<Node | Edge, Statement>();

  constructor(private readonly chart: Lowering) {
    for (const node of chart.allStates.filter(({ state }) => !state!.synthetic)) {
      this.statements.set(
        node,
        this.add({ what: 'state', label: node.label, path: pathOf(node) }, node.at),
      );
    }
    for (const edge of chart.tree.edges.filter(({ transition }) => !transition.synthetic)) {
      this.statements.set(
        edge,
        this.add({ what: 'transition', label: this.label(edge) }, edge.transition.at),
      );
    }
  }

  of(element: Node | Edge): Statement[] {
    const statement = this.statements.get(element);
    return statement ? [statement] : [];
  }

  /** Without a winner, the loser gave way to another region. */
  conflict(loser: Edge, winner?: Edge): Statement {
    const label = `${winner ? this.label(winner) : 'a transition of an earlier region'} and ${this.label(loser)}`;
    return this.add({ what: 'conflict', label }, loser.transition.at);
  }

  private add(mark: Mark, at: Position | undefined): Statement {
    return { kind: 'mark', mark: this.all.push(at ? { ...mark, at } : mark) - 1 };
  }

  /** A transition in source names: `Open -> Closed on push`. */
  private label({ source, targets, transition }: Edge): string {
    const ends = targets.map((target) => target.label).join(', ');
    const triggers = transition.triggers.flatMap((trigger) => this.triggerLabel(trigger) ?? []);
    const on = triggers.length > 0 ? ` on ${triggers.join(', ')}` : '';
    return `${source.label}${ends ? ` -> ${ends}` : ' (internal)'}${on}`;
  }

  private triggerLabel(trigger: Trigger): string | undefined {
    switch (trigger.kind) {
      case 'event':
        return displayName(this.chart.events.get(trigger.event)!);
      case 'any':
        return 'any event';
      case 'when':
        return 'a change';
      case 'eventless':
        return undefined;
      default:
        return timerLabel(trigger);
    }
  }
}

function pathOf(node: Node): string[] {
  const { host } = node.instance;
  return [...(host ? pathOf(host) : []), node.name];
}
