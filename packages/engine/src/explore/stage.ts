// The explorer as compiled code sees it.
import type { Limits } from '@mhub/core';
import type { DrawOutcomes, Environment } from '@mhub/core/finite';
import type {
  Actor,
  CompiledClass,
  CompiledHandler,
  Draws,
  Envelope,
  Hook,
  Host,
  Instance,
  Payload,
} from '../compile/program.js';
import { Stream } from '../random/stream.js';
import { CONDITIONAL, EXTERNAL, INITIALIZE, PERIODIC } from '../schedule/message.js';
import { LimitFault, type Site } from '../values/fault.js';
import { toInt, type Int, type Value } from '../values/value.js';
import { Agenda } from './agenda.js';
import { Cast, type Player } from './cast.js';
import { Choices } from './choices.js';
import { FreeDraws } from './free-draws.js';
import { Letters, MAIN, USER, type Letter } from './letters.js';
import type { Decision } from './scenario.js';

/** Told what reactions do beside changing the state. `actor` is undefined for `main`. */
export interface Listener {
  print?(actor: Player | undefined, text: string, site: Site): void;
  call?(actor: Player | undefined, hook: Hook, values: Value[]): void;
  mark(actor: Player | undefined, owner: CompiledClass, mark: number): void;
  /** When the requirements are due to be tested. */
  reacted?(): void;
}

export class Stage implements Host {
  readonly cast: Cast;
  readonly actors: readonly Player[];
  readonly letters: Letters;
  readonly agenda: Agenda;
  readonly freeDraws: FreeDraws | undefined;
  choices = new Choices();
  /** Where it is given, the decisions at ties and draws are added to it. */
  journal: Decision[] | undefined = undefined;
  /** The message being handled. Undefined while `main` runs. */
  letter: Letter | undefined = undefined;
  now = 0;
  terminated = false;
  /** Whether the step has made a free draw, and whether any reaction has made a seeded one. */
  drew = false;
  usedSeed = false;
  /** Whether some delay was too long for a double to hold exactly. */
  roundedTime = false;
  private readonly mainStream = new Stream(0n, 0);

  /** With `asSimulator`, draws come from the seed 0 and the first candidate at a tie is the one sent first. */
  constructor(
    environment: Environment,
    private readonly limits: Limits,
    private readonly listener: Listener,
    asSimulator: boolean,
  ) {
    this.cast = new Cast(environment.unread);
    this.actors = this.cast.present;
    this.letters = new Letters(this.cast.codec, asSimulator);
    this.agenda = new Agenda(this.letters.all, Number(environment.timing.tick));
    this.freeDraws = asSimulator
      ? undefined
      : new FreeDraws(environment, (outcomes) => this.pick(outcomes));
  }

  get running(): Player | undefined {
    return this.letter && this.actors[this.letter.receiver - 1];
  }

  nameOf(origin: number): string {
    return origin === MAIN ? 'main' : origin === USER ? 'user' : this.actors[origin - 1].name;
  }

  clock(): Int {
    return this.now > Number.MAX_SAFE_INTEGER ? toInt(BigInt(this.now)) : this.now;
  }

  create(instance: Instance, name: string | undefined, site: Site): Actor {
    if (this.actors.length >= this.limits.actors)
      throw new LimitFault('actors', 'The number of actors', site);
    const actor = this.cast.create(instance, name);
    this.post(
      this.letters.number(INITIALIZE, actor.number, actor.number, actor.type.initialize),
      0,
      site,
    );
    return actor;
  }

  send(
    receiver: Actor,
    payload: Payload,
    delay: Int,
    handler: CompiledHandler,
    envelope: Envelope | undefined,
    site: Site,
  ): void {
    const origin = this.letter?.receiver ?? MAIN;
    this.post(
      this.letters.number(EXTERNAL, origin, receiver.number, handler, payload, envelope),
      delay,
      site,
    );
  }

  raise({ number }: Actor, handler: CompiledHandler): void {
    if (this.agenda.isRaised(number, handler)) return;
    this.agenda.sendNow(this.letters.number(CONDITIONAL, number, number, handler));
  }

  repeat({ number }: Actor, handler: CompiledHandler, period: Int, site: Site): void {
    this.post(this.letters.number(PERIODIC, number, number, handler), period, site);
  }

  cancel({ number }: Actor, handler?: CompiledHandler): void {
    this.agenda.cancel(number, handler);
  }

  terminate(): void {
    this.terminated = true;
  }

  sender(): Actor | null {
    if (this.letter === undefined) return null;
    const { envelope, origin } = this.letter;
    if (envelope?.sender !== undefined) return envelope.sender;
    return origin === MAIN || origin === USER ? null : this.actors[origin - 1];
  }

  extras(): Envelope['extras'] {
    return this.letter?.envelope?.extras;
  }

  draws(): Draws {
    const actor = this.running;
    if (actor && this.freeDraws) return this.freeDraws;
    this.usedSeed = true;
    return actor ? (actor.stream ??= new Stream(0n, actor.number)) : this.mainStream;
  }

  print(text: string, site: Site): void {
    this.listener.print?.(this.running, text, site);
  }

  call(hook: Hook, values: Value[]): undefined {
    this.listener.call?.(this.running, hook, values);
  }

  mark(owner: CompiledClass, mark: number): void {
    this.listener.mark(this.running, owner, mark);
  }

  flag(): void {}

  warn(): void {}

  private post(letter: number, delay: Int, site: Site): void {
    const { agenda } = this;
    if (agenda.size >= this.limits.queue)
      throw new LimitFault('queue', 'The number of waiting messages', site);
    if (typeof delay === 'bigint') this.roundedTime = true;
    // What `main` sends at once is a timer too, so that a stimulus can fall due together with it.
    if (delay === 0 && this.letter !== undefined) agenda.sendNow(letter);
    else agenda.sendLater(letter, Number(delay));
  }

  private pick(outcomes: DrawOutcomes['values']): Int | boolean {
    const outcome = outcomes[this.choices.choose(outcomes.length)];
    this.drew ||= outcomes.length > 1;
    this.journal?.push({ kind: 'draw', actor: this.running!.name, value: String(outcome) });
    return outcome;
  }
}
