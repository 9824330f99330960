// One of the two models: runs it to the end of a time, and says what could be seen of that.
import { displayName, type Limits, type Model } from '@mhub/core';
import { codes } from '../codes.js';
import { activeStates, type CompiledClass, type Hook } from '../compile/program.js';
import type { Player } from '../explore/cast.js';
import { Choices } from '../explore/choices.js';
import { Machine, type Stop } from '../explore/machine.js';
import type { Decision } from '../explore/scenario.js';
import type { Setup } from '../explore/setup.js';
import type { Listener } from '../explore/stage.js';
import { Words } from '../explore/words.js';
import { toDatum } from '../values/datum.js';
import { LimitFault, type Site } from '../values/fault.js';
import { datumText } from '../values/text.js';
import type { Value } from '../values/value.js';
import type { Pairing, Side } from './pairing.js';

/** One way in which a move can end. */
export interface Outcome {
  /** Undefined after a run-time error. */
  state: Words | undefined;
  /** Equal exactly if the two models look the same. */
  sight: string;
  decisions: Decision[];
  /** Those as text, in the names of the first model, once that was needed. */
  script?: string;
}

/** By actor: what it printed, and the hooks that it called. */
type Effects = Map<string, [out: string, calls: string]>;

/** A move whose ties need more runs is followed only in part. Then there is no proof, and later ones get fewer. */
const MOST_RUNS_OF_A_MOVE = 3000;
const MOST_RUNS_WITHOUT_PROOF = 30;
const MOST_OUTCOMES = 128;

export class Contender implements Listener {
  readonly machine: Machine;
  pairing!: Pairing;
  /** Whether some orders at ties were left out: ever, and in the last move. */
  skippedOrders = false;
  isPartial = false;
  /** Of the last move: whether it may leave a timer that it started, and one from before. */
  hasNewTimer = false;
  hasOldTimer = false;
  private effects: Effects = new Map();
  private written = 0;
  private readonly effectsOfMain: Effects;
  /** By local state: the number of what shows of it, or 0 if nothing does. */
  private readonly views: number[] = [];
  private readonly choices = new Choices();

  /** `viewNumbers` is shared by both. */
  constructor(
    private readonly side: Side,
    model: Model,
    { environment, constants }: Setup,
    private readonly limits: Limits,
    private readonly viewNumbers: Map<string, number>,
  ) {
    this.machine = new Machine(model, {
      environment,
      limits,
      listener: this,
      asSimulator: true,
      constants,
    });
    this.machine.start();
    this.effectsOfMain = this.effects;
  }

  print(actor: Player | undefined, text: string, site: Site): void {
    if (text !== '') this.effectsOf(actor, text, site)[0] += text;
  }

  call(actor: Player | undefined, hook: Hook, values: Value[]): void {
    const { types } = this.machine.program;
    const texts = hook.parameters.map((type, at) =>
      datumText(toDatum(values[at], type, types), type, types),
    );
    const text = `${displayName(hook.declaration)}(${texts.join(', ')})\n`;
    this.effectsOf(actor, text, hook.site)[1] += text;
  }

  mark(_: Player | undefined, owner: CompiledClass, mark: number): void {
    const { coverage } = this.machine;
    coverage.see(coverage.marks[owner.index], mark);
  }

  /** The first is the one that the simulator gives without choices. The state is at `start` in `state`. */
  outcomes(state: Words, start: number, wait: number, letter: number): Outcome[] {
    const { machine, choices } = this;
    const begin = (): void => {
      state.at = start;
      machine.load(state);
      this.resume(machine.starting ? this.effectsOfMain : undefined, []);
      machine.advance(wait, letter);
    };
    this.hasNewTimer = this.hasOldTimer = this.isPartial = false;
    begin();
    const first = this.outcome(machine.run(choices.reset(), false));
    return choices.made === 0 ? [first] : this.allOrders(first, begin);
  }

  /** Orders that meet in the same state with the same effects are followed once from there. */
  private allOrders(first: Outcome, begin: () => void): Outcome[] {
    const { machine, choices } = this;
    const keyOf = (state: Words | undefined, sight: string): string =>
      `${state?.data.subarray(0, state.length).join()} ${sight}`;
    const outcomes = new Map([[keyOf(first.state, first.sight), first]]);
    const pauses = new Map([['', begin]]);
    let runsLeft = this.skippedOrders ? MOST_RUNS_WITHOUT_PROOF : MOST_RUNS_OF_A_MOVE;
    for (const restart of pauses.values()) {
      choices.reset();
      do {
        if (--runsLeft < 0 || outcomes.size > MOST_OUTCOMES) {
          this.skippedOrders = this.isPartial = true;
          return [...outcomes.values()];
        }
        restart();
        const stop = machine.run(choices, true);
        const outcome = this.outcome(stop);
        const { state, sight, decisions } = outcome;
        const [key, { effects }] = [keyOf(state, sight), this];
        if (stop !== 'paused' && !outcomes.has(key)) outcomes.set(key, outcome);
        if (stop !== 'paused' || pauses.has(key)) continue;
        this.hasNewTimer = this.hasOldTimer = true;
        pauses.set(key, () => {
          state!.at = 0;
          machine.load(state!);
          this.resume(effects, [...decisions]);
        });
      } while (choices.advance());
    }
    return [...outcomes.values()];
  }

  private resume(effects: Effects | undefined, decisions: Decision[]): void {
    if (effects)
      this.effects = new Map([...effects].map(([actor, [out, calls]]) => [actor, [out, calls]]));
    else if (this.effects.size > 0 || this.effects === this.effectsOfMain) this.effects = new Map();
    this.written = 0;
    this.machine.stage.journal = decisions;
  }

  private effectsOf(actor: Player | undefined, text: string, site: Site): [string, string] {
    this.written += text.length;
    if (this.written > this.limits.elements)
      throw new LimitFault('elements', 'The output at one time', site);
    const name = actor ? this.pairing.commonName(this.side, actor.name) : 'main';
    if (!this.effects.has(name)) this.effects.set(name, ['', '']);
    return this.effects.get(name)!;
  }

  private outcome(stop: Stop): Outcome {
    const { machine } = this;
    const decisions = machine.stage.journal!;
    const code = machine.failure?.diagnostic.code;
    if (code === codes.timeStopped.code) return { state: undefined, sight: code, decisions };
    const parts: string[] = [];
    for (const entry of this.effects) parts.push(JSON.stringify(entry));
    if (stop === 'failed')
      return { state: undefined, sight: `${code} ${parts.sort().join()}`, decisions };

    const state = new Words(16);
    machine.save(state);
    this.hasNewTimer ||= machine.agenda.hasNewTimer;
    this.hasOldTimer ||= machine.agenda.hasOldTimer;
    const views = new Int32Array(machine.cast.present.length);
    machine.cast.present.forEach(
      (actor, at) => (views[at] = this.views[actor.local] ??= this.viewOf(actor)),
    );
    return {
      state,
      sight: `${views.filter(Boolean).sort().join()} ${parts.sort().join()}`,
      decisions,
    };
  }

  private viewOf(actor: Player): number {
    const { pairing, side, viewNumbers } = this;
    const { cast, program } = this.machine;
    const common = pairing.commonName(side, actor.name);
    cast.show(actor);
    const variables = actor.type.variables.flatMap(({ name, slot, declaration }) => {
      const text = pairing.valueText(
        side,
        common,
        name,
        toDatum(actor.instance[slot], declaration.type, program.types),
      );
      return text === undefined ? [] : `${name}=${text}`;
    });
    const states = activeStates(actor);
    if (variables.length + states.length === 0) return 0;
    const view = JSON.stringify([common, states.sort(), variables.sort()]);
    if (!viewNumbers.has(view)) {
      viewNumbers.set(view, viewNumbers.size + 1);
      cast.codec.bytes += 100 + view.length;
    }
    return viewNumbers.get(view)!;
  }
}
