import { type Branch } from '../../ir/branches.js';
import * as ir from '../../ir/build.js';
import type { Expression, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { isCompletion } from '../shape/pseudostates.js';
import type { Area, Node } from '../shape/tree.js';
import { innermostFirst } from './configuration.js';
import { equals, firstOf, when } from './control.js';
import { Relevance } from '../shape/relevance.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';

/**
 * Completion events. A region has at most one waiting, so a flag holds it. Where several regions
 * can have one, each draws a ticket, and they are served in that order.
 */
export class Completions {
  readonly states: Set<Node>;
  private readonly waiting = new Map<Area, Expression>();
  private readonly tickets?: { drawn: Expression; served: Expression };
  private readonly none: Expression;

  private readonly ifFinished = new Memo((state: Node): Statement[] => {
    const { configuration, members } = this.chart;
    if (state.areas.length === 1) return this.signal(state);
    return members.share(
      `checkDone_${state.name}`,
      when(configuration.isFinished(state), this.signal(state)),
    );
  });

  constructor(private readonly chart: Lowering) {
    const { configuration, members } = chart;
    this.states = new Set(chart.allStates.filter((state) => state.outgoing.some(isCompletion)));
    const count = types.integer(32);
    if (new Relevance(this.states).isOrthogonal) {
      this.tickets = {
        drawn: members.field('completions', count),
        served: members.field('completionsServed', count),
      };
    }
    this.none = this.tickets ? ir.integer(0) : ir.bool(false);
    for (const { area } of this.states) {
      if (this.waiting.has(area!)) continue;
      const hint = `completed_${configuration.title(area!)}`;
      this.waiting.set(area!, members.field(hint, this.tickets ? count : types.bool));
    }
  }

  signal(state: Node): Statement[] {
    if (!this.states.has(state)) return [];
    const slot = this.waiting.get(state.area!)!;
    if (!this.tickets) return [ir.assign(slot, ir.bool(true))];
    return [ir.assign(this.tickets.drawn, ir.integer(1), '+'), ir.assign(slot, this.tickets.drawn)];
  }

  onEntry(state: Node): Statement[] {
    const isSimple = state.areas.every((area) => area.states.length === 0);
    const endsRegion = state.kind === 'final' && this.states.has(state.parent!);
    return [
      ...(isSimple ? this.signal(state) : []),
      ...(endsRegion ? this.ifFinished.get(state.parent!) : []),
    ];
  }

  onExit(state: Node): Statement[] {
    const canBeOvertaken = this.chart.hasOrthogonalStates || state.end > state.start + 1;
    if (!this.states.has(state) || !canBeOvertaken) return [];
    return [ir.assign(this.waiting.get(state.area!)!, this.none)];
  }

  forgetAll(): Statement[] {
    return [...this.waiting.values()].map((slot) => ir.assign(slot, this.none));
  }

  /** The branches of the settling loop that serve one completion event. */
  serve(): Branch[] {
    const { configuration, dispatch, members } = this.chart;
    const branches = innermostFirst(this.states).map((states) => {
      const slot = this.waiting.get(states[0].area!)!;
      const fire = configuration.inActive(states, (state) =>
        dispatch.within(state.outgoing.filter(isCompletion)),
      );
      const condition = this.tickets ? equals(slot, this.tickets.served) : slot;
      return { condition, body: [ir.assign(slot, this.none), ...fire] };
    });
    if (!this.tickets) return branches;
    const { drawn, served } = this.tickets;
    const restart = when(equals(served, drawn), [
      ir.assign(served, this.none),
      ir.assign(drawn, this.none),
    ]);
    const body = [
      ir.assign(served, ir.integer(1), '+'),
      ...firstOf(branches, members.names),
      ...restart,
    ];
    return [{ condition: ir.binary(served, '<', drawn), body }];
  }
}
