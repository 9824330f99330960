// The states of two models that get the same stimuli. Both are at rest in each of them. Any such
// moment can be the end of its time, since the stimuli may end there, so all of them are compared.
import type { Limits, Model } from '@mhub/core';
import { greatestDivisor } from '@mhub/core/finite';
import type { Choices } from '../explore/choices.js';
import type { Machine } from '../explore/machine.js';
import { Moves, NO_STIMULUS } from '../explore/moves.js';
import type { Decision, Scenario } from '../explore/scenario.js';
import type { Setup } from '../explore/setup.js';
import type { Space, Step } from '../explore/space.js';
import { transcribe } from '../explore/transcribe.js';
import { Words } from '../explore/words.js';
import { Contender, type Outcome } from './contender.js';
import { Offers } from './offers.js';
import { Pairing, SIDES, type Side } from './pairing.js';

/** The models look different after the same choices at ties, or after some that were only taken to correspond. */
export const DIFFERENT = 'different';
export const SUSPECT = 'suspect';

interface Match {
  outcomes: Outcome[];
  /** Whether they come from different choices. */
  isGuess?: boolean;
}

export class PairSpace implements Space {
  readonly first = new Words();
  readonly moves: Moves;
  readonly found: string[] = [];
  readonly tag = 0;
  readonly pairing: Pairing;
  readonly offers: Offers;
  readonly machines: Machine[];
  readonly contenders: Contender[];
  private state = this.first;
  private readonly starts = [0, 0];
  /** The ways in which the last move can end. They are kept for its other choices. */
  private matches: Match[] = [];
  private move = '';
  private taken: Match | undefined = undefined;

  constructor(models: readonly Model[], setups: readonly Setup[], limits: Limits) {
    const views = new Map<string, number>();
    this.contenders = SIDES.map(
      (side) => new Contender(side, models[side], setups[side], limits, views),
    );
    this.machines = this.contenders.map(({ machine }) => machine);
    this.pairing = new Pairing(
      models,
      this.machines.map(({ cast }) => cast.present),
    );
    for (const contender of this.contenders) contender.pairing = this.pairing;
    this.offers = new Offers(this.machines, setups, this.pairing);
    const timings = setups.map(({ environment }) => environment.timing);
    this.moves = new Moves(timings, greatestDivisor(timings[0].tick, timings[1].tick));
    this.first.push(0);
    for (const machine of this.machines) machine.save(this.first);
  }

  get novelties(): number {
    return this.machines[0].coverage.novelties + this.machines[1].coverage.novelties;
  }

  get bytes(): number {
    return this.machines[0].bytes + this.machines[1].bytes;
  }

  get length(): number {
    return Math.max(this.machines[0].length, this.machines[1].length);
  }

  enter(state: Words): boolean {
    const [a, b] = this.machines;
    this.state = state;
    this.move = '';
    state.at = 1;
    for (const side of SIDES) {
      this.starts[side] = state.at;
      this.machines[side].load(state);
    }
    if (a.stage.terminated && b.stage.terminated && !a.starting) this.moves.only(false);
    else {
      const timer = Math.min(a.agenda.nextDelay, b.agenda.nextDelay);
      const now = Math.max(a.stage.now, b.stage.now);
      this.moves.list({
        stimuli: this.offers.present(),
        timer,
        deadline: Infinity,
        starting: a.starting,
        now,
      });
    }
    return false;
  }

  step(wait: number, stimulus: number, choices: Choices, out: Words): boolean {
    const { state, found } = this;
    const move = `${wait} ${stimulus}`;
    if (move !== this.move) this.matches = this.run(wait, stimulus);
    this.move = move;
    found.length = 0;
    const { outcomes, isGuess } = (this.taken = this.matches[choices.choose(this.matches.length)]);
    const wasGuessed = state.data[0] === 1;
    if (outcomes[0].sight !== outcomes[1].sight) {
      const isSure = !wasGuessed && !isGuess && !this.machines.some(({ gaveUp }) => gaveUp);
      found.push(isSure ? DIFFERENT : SUSPECT);
      return false;
    }
    out.push(wasGuessed || isGuess ? 1 : 0);
    for (const outcome of outcomes) {
      if (!outcome.state) return false;
      out.append(outcome.state.data, 0, outcome.state.length);
    }
    return true;
  }

  /** The same run for each model, with the choices at ties of the given one. */
  scenariosOf(steps: readonly Step[], chooser: Side): Scenario[] {
    return SIDES.map((side) => {
      const decisions: Decision[] = [];
      const translate = (name: string): string =>
        this.pairing.ownName(side, this.pairing.commonName(chooser, name));
      const timed = transcribe(
        this,
        steps,
        this.machines,
        (stimulus) => this.offers.lineOf(side, stimulus),
        () => {
          for (const { kind, actor, value } of this.taken!.outcomes[chooser].decisions) {
            decisions.push({ kind, actor: translate(actor), value: translate(value) });
          }
        },
      );
      return { ...timed, decisions };
    });
  }

  private run(wait: number, stimulus: number): Match[] {
    const { contenders, state, starts, moves } = this;
    const letters = stimulus === NO_STIMULUS ? [-1, -1] : this.offers.all[stimulus].letters;
    const [first, second] = SIDES.map((side) =>
      contenders[side].outcomes(state, starts[side], wait, letters[side]),
    );
    if (stimulus !== NO_STIMULUS && wait === 0 && !state.equals(this.first)) {
      moves.ticksMatter ||=
        contenders.some((each) => each.hasNewTimer) && contenders.some((each) => each.hasOldTimer);
    }
    const plain = { outcomes: [first[0], second[0]] };
    if (first.length + second.length === 2) return [plain];
    const matched = new Set([second[0]]);
    const others = first.slice(1).map((outcome) => {
      const match = this.match(0, outcome, second);
      matched.add(match.outcomes[1]);
      return match;
    });
    const rest = second.filter((outcome) => !matched.has(outcome));
    const all: Match[] = [
      plain,
      ...others,
      ...rest.map((outcome) => this.match(1, outcome, first)),
    ];
    return contenders.some(({ isPartial }) => isPartial)
      ? all.filter(({ isGuess }) => !isGuess)
      : all;
  }

  /** What the other model does with the same choices, or if its ties are other ones, something that looks the same. */
  private match(side: Side, outcome: Outcome, rivals: Outcome[]): Match {
    const scriptOf = (of: Side, each: Outcome): string =>
      (each.script ??= JSON.stringify(
        each.decisions.map(({ actor, value }) =>
          [actor, value].map((name) => this.pairing.commonName(of, name)),
        ),
      ));
    const script = scriptOf(side, outcome);
    const twin = rivals.find((rival) => scriptOf(side === 0 ? 1 : 0, rival) === script);
    const partner = twin ?? rivals.find(({ sight }) => sight === outcome.sight) ?? rivals[0];
    return { outcomes: side === 0 ? [outcome, partner] : [partner, outcome], isGuess: !twin };
  }
}
