import type { Mark, Position, Statement, Trigger } from '../../ir/nodes.js';
import { displayName } from '../../text/names.js';
import { isHistory, isState, markNumbers, type Edge, type Node } from '../shape/tree.js';
import type { Lowering } from './lowering.js';
import { timerLabel } from './timers.js';

/** Each state and transition of the source has a mark, also one that no code can reach. */
export class Marks {
  readonly all: Mark[] = [];
  private readonly indexes: Map<Node | Edge, number>;

  constructor(private readonly chart: Lowering) {
    this.indexes = markNumbers(chart.tree);
    for (const element of this.indexes.keys()) {
      if ('transition' in element) this.add(this.ofTransition(element), element.transition.at);
      else this.add(this.ofState(element), element.at);
    }
  }

  of(element: Node | Edge): Statement[] {
    const mark = this.indexes.get(element);
    return mark === undefined ? [] : [{ kind: 'mark', mark }];
  }

  /** Without a winner, the loser gave way to another region. */
  conflict(loser: Edge, winner?: Edge): Statement {
    const label = `${winner ? this.label(winner) : 'a transition of an earlier region'} and ${this.label(loser)}`;
    return this.add({ what: 'conflict', label }, loser.transition.at);
  }

  private ofState(node: Node): Mark {
    const { configuration } = this.chart;
    const after = this.enclosing(node.parent);
    return {
      what: 'state',
      label: node.label,
      path: pathOf(node),
      region: {
        variable: configuration.variableName(node.area!),
        member: configuration.memberName(node),
      },
      ...(node.kind === 'final' && { final: true }),
      ...(after && { after }),
    };
  }

  private ofTransition(edge: Edge): Mark {
    const { source, transition } = edge;
    const isDefault = source.kind === 'initial' || isHistory(source);
    const ways =
      isDefault || isState(source) ? [] : source.incoming.map((each) => this.indexes.get(each));
    const after =
      ways.length > 0 && ways.every((way) => way !== undefined) ? ways : this.enclosing(source);
    return {
      what: 'transition',
      label: this.label(edge),
      ...(after && { after }),
      ...(interruptsActivity(edge) && { interrupts: true }),
      ...((isDefault || transition.otherwise) && { fallback: true }),
    };
  }

  /** The mark of the nearest state that has one, from this vertex outwards. */
  private enclosing(node: Node | undefined): number[] | undefined {
    while (node && !this.indexes.has(node)) node = node.parent;
    return node && [this.indexes.get(node)!];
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

function interruptsActivity({ source, transition }: Edge): boolean {
  if (!source.state?.activity?.length || transition.triggers.length === 0) return false;
  return source.outgoing.some((edge) => edge.transition.triggers.length === 0);
}
