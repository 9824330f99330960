// A state is a trap if the model can come into a part of its state space that it never leaves,
// and in all of which the state stays active and does nothing.
import type { Player } from '../explore/cast.js';
import { Choices } from '../explore/choices.js';
import { NOWHERE, type Components } from '../explore/graph.js';
import type { Search } from '../explore/search.js';
import type { Step } from '../explore/space.js';
import { Words } from '../explore/words.js';
import type { ChartMap } from './chart-map.js';
import type { ModelSpace } from './model-space.js';

export interface Trap {
  chart: ChartMap;
  state: number;
  actor: string;
  way: () => Step[];
  /** Whether the state's region can also go round for ever, so that this is not just the end of its work. */
  couldGoOn: boolean;
}

/** An active state that may be a trap. */
interface Suspect {
  chart: ChartMap;
  state: number;
  actor: number;
  name: string;
  region: number;
}

export class TrapFinder {
  private readonly components: Components;
  private readonly row = new Words();
  private readonly roundGoers = new Map<string, boolean>();
  /** By local state: the values of the region variables. */
  private readonly configurations: number[][] = [];
  /** The states of each component, as a linked list that starts with the earliest. */
  private readonly firsts: Int32Array;
  private readonly nexts: Int32Array;

  constructor(
    private readonly space: ModelSpace,
    private readonly search: Search,
    private readonly charts: readonly ChartMap[],
  ) {
    const { of, count } = (this.components = search.graph.components(() => true));
    this.firsts = new Int32Array(count).fill(NOWHERE);
    this.nexts = new Int32Array(of.length);
    for (let state = of.length - 1; state >= 0; state--) {
      this.nexts[state] = this.firsts[of[state]];
      this.firsts[of[state]] = state;
    }
  }

  find(): Trap[] {
    const { of, count } = this.components;
    const hasExit = new Uint8Array(count);
    this.search.graph.forEachEdge((from, to) => {
      if (to === NOWHERE || of[to] !== of[from]) hasExit[of[from]] = 1;
    });
    const traps = new Map<string, Trap>();
    const keyOf = ({ chart, state }: Suspect): string => `${chart.type.index} ${state}`;
    for (const first of this.firsts.filter((_, component) => !hasExit[component]).sort()) {
      const suspects = this.suspectsIn(first).filter((suspect) => !traps.has(keyOf(suspect)));
      for (const suspect of this.idleAmong(this.stayingAmong(suspects, first), first)) {
        if (traps.has(keyOf(suspect))) continue;
        const { chart, state, name } = suspect;
        traps.set(keyOf(suspect), {
          chart,
          state,
          actor: name,
          way: () => this.search.wayTo(first),
          couldGoOn: this.goesRound(suspect),
        });
      }
    }
    return [...traps.values()];
  }

  private actorsIn(state: number): readonly Player[] {
    this.space.load(this.search.states.copy(state, this.row));
    return this.space.machine.cast.present;
  }

  private configurationOf(actor: Player): number[] {
    if (this.configurations[actor.local] === undefined) {
      this.space.machine.cast.show(actor);
      this.configurations[actor.local] = actor.type.regions.map(
        ({ slot }) => actor.instance[slot] as number,
      );
    }
    return this.configurations[actor.local];
  }

  /** The active states that have nothing inside them, or only final states. */
  private suspectsIn(first: number): Suspect[] {
    const actors = this.actorsIn(first);
    if (this.space.machine.stage.terminated) return [];
    return actors.flatMap((actor) => {
      const chart = this.charts[actor.type.index];
      const active = this.configurationOf(actor).map(
        (value, region) => chart.states[region][value],
      );
      const working = new Set(
        active.map((state) =>
          state === undefined || chart.marks[state].final ? undefined : chart.parentOf(state),
        ),
      );
      return active.flatMap((state, region) =>
        state === undefined || working.has(state) || !chart.canTrap(state)
          ? []
          : { chart, state, actor: actor.number, name: actor.name, region },
      );
    });
  }

  private stayingAmong(suspects: Suspect[], first: number): Suspect[] {
    let left = suspects;
    let rests = false;
    for (let state = first; state !== NOWHERE && left.length > 0; state = this.nexts[state]) {
      const actors = this.actorsIn(state);
      rests ||= !this.space.machine.agenda.isBusy;
      left = left.filter(
        (each) =>
          each.chart.states[each.region][
            this.configurationOf(actors[each.actor - 1])[each.region]
          ] === each.state,
      );
    }
    return rests ? left : [];
  }

  /** A state that is entered anew, or that has a transition of its own to take, still works. */
  private idleAmong(suspects: Suspect[], first: number): Suspect[] {
    const { space } = this;
    const { moves } = space;
    const [choices, next] = [new Choices(), new Words()];
    let left = suspects;
    space.onMark = (actor, mark) => {
      left = left.filter(
        (each) =>
          each.actor !== actor?.number ||
          (mark !== each.state && !each.chart.transitionsFrom(each.state).includes(mark)),
      );
    };
    for (let state = first; state !== NOWHERE && left.length > 0; state = this.nexts[state]) {
      space.enter(this.search.states.copy(state, this.row));
      for (let move = 0; move < moves.count; move++) {
        choices.reset();
        do {
          next.length = 0;
          space.step(moves.waits[move], moves.stimuli[move], choices, next);
        } while (choices.advance());
      }
    }
    space.onMark = undefined;
    return left;
  }

  private goesRound(suspect: Suspect): boolean {
    const key = `${suspect.actor} ${suspect.chart.type.index} ${suspect.region}`;
    if (!this.roundGoers.has(key)) this.roundGoers.set(key, this.changesInSomeCycle(suspect));
    return this.roundGoers.get(key)!;
  }

  private changesInSomeCycle({ chart, actor, region }: Suspect): boolean {
    const valueIn = (state: number): number | undefined => {
      const player = this.actorsIn(state).at(actor - 1);
      return player?.type === chart.type ? this.configurationOf(player)[region] : undefined;
    };
    return this.firsts.some((first) => {
      const value = this.nexts[first] === NOWHERE ? undefined : valueIn(first);
      for (let state = this.nexts[first]; state !== NOWHERE; state = this.nexts[state]) {
        if (valueIn(state) !== value) return true;
      }
      return false;
    });
  }
}
