// A compiled model that can be put into any state that it has been in, and run on from there.
import {
  limitPassed,
  Refusal,
  type Expression,
  type Limits,
  type Model,
  type Position,
} from '@mhub/core';
import type { ClockUse, Environment } from '@mhub/core/finite';
import { codes } from '../codes.js';
import { compile } from '../compile/compile.js';
import type { Program } from '../compile/program.js';
import { Fault, LimitFault } from '../values/fault.js';
import type { Value } from '../values/value.js';
import type { Agenda } from './agenda.js';
import type { Cast } from './cast.js';
import type { Choices } from './choices.js';
import { Coverage } from './coverage.js';
import { Stage, type Listener } from './stage.js';
import { Words } from './words.js';

export interface MachineOptions {
  environment: Environment;
  limits: Limits;
  listener: Listener;
  asSimulator: boolean;
  constants?: ReadonlyMap<string, Value>;
  queries?: readonly Expression[];
}

/** `quiet`: nothing more is due now. `paused`: the rest is left for another step. `failed`: see `failure`. */
export type Stop = 'quiet' | 'paused' | 'failed';

const STARTING = 1;
const TERMINATED = 2;
/** Beyond this many combinations of choices it is cheaper to store a state than to run a step again. */
const WIDEST_STEP = 8;
/** From this round on, a step watches whether it has come back to a state. */
const FIRST_WATCHED_ROUND = 64;
/** Each loop that never repeats a state costs all of the limit on rounds. After the first, they get this many. */
const ROUNDS_AFTER_RUNAWAY = 2000;
/** A step that looks through more messages than this is given up. After the first, a hundredth will do. */
const MOST_EFFORT = 200_000_000;
const SUSPECTS_NAMED = 8;

export class Machine {
  readonly stage: Stage;
  readonly cast: Cast;
  readonly agenda: Agenda;
  readonly program: Program;
  readonly coverage: Coverage;
  failure: Refusal | undefined = undefined;
  /** Until the actors of `main` have had `initialize`. */
  starting = true;
  /** Whether the last step, and whether any, was given up before the simulator would have. It counts as stopping time. */
  gaveUp = false;
  lostPatience = false;
  private readonly clock: ClockUse;
  private readonly tick: number;
  private failureOfMain: Refusal | undefined = undefined;
  private patience: number;
  private mostEffort = MOST_EFFORT;
  private readonly landmark = new Words();
  private readonly here = new Words();
  private landmarkRound = 0;
  private landmarkChoices = 0;
  private readonly suspects = new Map<string, Position | undefined>();

  constructor(
    readonly model: Model,
    private readonly options: MachineOptions,
  ) {
    const { environment, limits, listener, asSimulator, constants, queries } = options;
    this.stage = new Stage(environment, limits, listener, asSimulator);
    this.cast = this.stage.cast;
    this.agenda = this.stage.agenda;
    this.clock = environment.timing.clock;
    this.tick = Number(environment.timing.tick);
    this.patience = limits.rounds;
    this.program = compile(model, this.stage, { limits, constants, queries, marks: true });
    this.cast.coverage = this.coverage = new Coverage(this.program.classes);
  }

  get bytes(): number {
    return this.cast.bytes + this.stage.letters.bytes;
  }

  /** Of the queue, the actors and the collections that changed since the state was loaded: the longest. */
  get length(): number {
    return Math.max(this.agenda.size, this.cast.present.length, this.cast.codec.longest);
  }

  /** Runs `main`, once. If that fails, so does the first step. */
  start(): boolean {
    try {
      this.program.start();
    } catch (error) {
      this.failureOfMain = this.refusalFor(error);
      this.cast.present.length = 0;
    }
    if (this.failureOfMain || this.stage.terminated) this.agenda.clear();
    this.cast.permanent = this.cast.present.length;
    return !this.failureOfMain;
  }

  save(out: Words): void {
    const { stage, clock } = this;
    out.push((this.starting ? STARTING : 0) | (stage.terminated ? TERMINATED : 0));
    if (clock.kind === 'bounded' || clock.kind === 'absolute') out.pushTime(stage.now, this.tick);
    this.cast.save(out);
    this.agenda.save(out);
  }

  load(from: Words): void {
    const { stage, clock } = this;
    const flags = from.read();
    this.starting = (flags & STARTING) !== 0;
    stage.terminated = (flags & TERMINATED) !== 0;
    if (clock.kind === 'bounded' || clock.kind === 'absolute') stage.now = from.readTime(this.tick);
    this.cast.codec.longest = 0;
    this.cast.load(from);
    this.agenda.load(from);
  }

  /** Lets time pass. A stimulus, unless it is negative, falls due together with the timers. */
  advance(wait: number, letter: number): void {
    if (this.stage.terminated) return;
    if (wait > 0 && this.clock.kind !== 'unused') this.moveClock(wait);
    if (wait > 0 || this.starting) this.agenda.wait(wait);
    if (letter >= 0) this.agenda.sendNow(letter);
  }

  /** Handles all that is due now. */
  run(choices: Choices, mayPause: boolean): Stop {
    this.stage.choices = choices;
    this.stage.drew = this.gaveUp = false;
    this.failure = this.failureOfMain;
    if (this.failure) return 'failed';
    try {
      return this.react(choices, mayPause);
    } catch (error) {
      this.failure = this.refusalFor(error);
      return 'failed';
    }
  }

  private react(choices: Choices, mayPause: boolean): Stop {
    const { agenda, cast, stage, coverage } = this;
    const { listener } = this.options;
    this.landmarkRound = 0;
    while (!stage.terminated) {
      const beginsRound = agenda.isRoundOver;
      const count = agenda.nextTurn();
      if (count === 0) break;
      if (mayPause && choices.width > WIDEST_STEP && (count > 1 || stage.drew)) return 'paused';
      if (agenda.effort > this.mostEffort) {
        this.mostEffort = MOST_EFFORT / 100;
        throw this.giveUp();
      }
      const isWatched = agenda.rounds >= FIRST_WATCHED_ROUND || agenda.rounds > this.patience;
      if (isWatched && beginsRound) this.watch(mayPause ? choices.made : 0);

      const letter = (stage.letter = agenda.take(choices.choose(count)));
      const { handler } = letter;
      const actor = cast.present[letter.receiver - 1];
      if (count > 1)
        stage.journal?.push({
          kind: 'choose',
          actor: actor.name,
          value: stage.nameOf(letter.origin),
        });
      if (isWatched && this.suspects.size <= SUSPECTS_NAMED)
        this.suspects.set(`${actor.name}!${handler.name}`, handler.declaration?.at);
      coverage.see(coverage.handlers[actor.type.index], handler.index);
      cast.open(actor);
      handler.react(actor.instance, letter.payload);
      this.starting &&= !agenda.isRoundOver;
      if (!this.starting) listener.reacted?.();
    }
    if (stage.terminated) agenda.clear();
    if (this.starting) listener.reacted?.();
    this.starting = false;
    return 'quiet';
  }

  /** Brent's search for a cycle. It starts anew after a choice, since the other alternative may lead out. */
  private watch(choicesMade: number): void {
    const { here, landmark } = this;
    const { rounds, size } = this.agenda;
    if (rounds > this.patience) {
      const isEarly = this.patience < this.options.limits.rounds;
      this.patience = Math.min(this.patience, ROUNDS_AFTER_RUNAWAY);
      throw isEarly ? this.giveUp() : this.timeStopped();
    }
    const isStale = rounds >= 2 * this.landmarkRound || choicesMade !== this.landmarkChoices;
    // Storing a state in each round would slow a long step down, so only short cycles are looked for.
    if (
      !isStale &&
      (rounds - this.landmarkRound > 4 * FIRST_WATCHED_ROUND || size > landmark.length)
    )
      return;
    here.length = 0;
    this.save(here);
    if (!isStale && here.equals(landmark)) throw this.timeStopped();
    if (!isStale) return;
    landmark.assign(here);
    this.landmarkRound = rounds;
    this.landmarkChoices = choicesMade;
    this.suspects.clear();
  }

  private giveUp(): Refusal {
    this.gaveUp = this.lostPatience = true;
    return this.timeStopped();
  }

  private timeStopped(): Refusal {
    const names = [...this.suspects.keys()].sort();
    if (names.length > SUSPECTS_NAMED) names[SUSPECTS_NAMED] = 'and more';
    const places = [...this.suspects.values()].filter((at) => at !== undefined);
    const first = places.sort((a, b) => a.line - b.line || a.column - b.column)[0];
    return new Refusal(
      codes.timeStopped,
      `Time stops: these handlers keep running without a delay: ${names.join(', ')}.`,
      first,
    );
  }

  private moveClock(wait: number): void {
    const { clock, stage, cast } = this;
    if (clock.kind === 'absolute') stage.now += wait;
    if (clock.kind === 'bounded')
      stage.now = Math.min(stage.now + wait, Number(clock.horizon) + this.tick);
    if (clock.kind !== 'relative') return;
    // The clock stays at 0, and the stamps move back instead.
    for (const actor of cast.present) {
      const { type, instance } = actor;
      const { fields } = type.declaration;
      if (!fields.some(({ name }) => clock.stamps.has(name))) continue;
      cast.open(actor);
      const isStamp = (at: number): boolean =>
        clock.stamps.has(fields[at].name) && fields[at].type.kind === 'timespan';
      type.restore(
        instance,
        type.save(instance).map((value, at) => (isStamp(at) ? Number(value) - wait : value)),
      );
    }
  }

  private refusalFor(error: unknown): Refusal {
    if (Refusal.is(error)) return error;
    const site = error instanceof Fault || error instanceof LimitFault ? error.site : -1;
    const at = this.program.positions[site] ?? this.stage.letter?.handler.declaration?.at;
    if (error instanceof Fault) return new Refusal(error.kind, error.message, at);
    if (error instanceof LimitFault)
      return limitPassed(this.options.limits, error.limit, error.message, at);
    if ((error as Error).name !== 'RangeError') throw error;
    return new Refusal(
      codes.exhausted,
      `The model needs more than JavaScript can hold (${(error as Error).message}).`,
      at,
    );
  }
}
