import { deliver } from '../behaviour/actors.js';
import type { Actor, Constant, Model, Place } from '../behaviour/description.js';
import { RunError } from '../behaviour/errors.js';
import { running } from '../behaviour/host.js';
import { max } from '../behaviour/numbers.js';
import { timeText } from '../behaviour/text.js';
import { admit } from './admit.js';
import { BadInput, parseTimespan, Scanner, type Literal } from './literal.js';
import type { Message } from './message.js';
import {
  diagnostic,
  Halt,
  statesOf,
  variablesOf,
  type Diagnostic,
  type Snapshot,
} from './report.js';
import type { Script } from './script.js';
import { StimulusReader } from './stimuli.js';
import { World, type Options } from './world.js';

export type { Options };

/** `waiting`: nothing more is due up to the time that was given. The last two are final. */
export type Status = 'running' | 'waiting' | 'terminated' | 'failed';

export const END_OF_TIME = 2n ** 63n - 1n;

/** How many rounds before the limit show which handlers keep time from passing. */
const ROUNDS_WATCHED = 1000;
const SUSPECTS_NAMED = 8;

const titleOf = ({ receiver, handler }: Message): string =>
  `${receiver.actor.identity.name}!${handler.name}`;

/** Nanoseconds, from those or from text such as `10s`. Throws `BadInput`. */
export function timeIn(time: bigint | string): bigint {
  const nanoseconds = typeof time === 'string' ? parseTimespan(time.replace(/^0$/, '0s')) : time;
  if (nanoseconds === undefined) throw new BadInput(`'${time}' is no time. Write one such as 10s.`);
  return nanoseconds;
}

/** One run of a model. Any number of them can exist side by side. */
export class Simulation<Hooks extends object = object> {
  status: Status = 'running';
  /** Those so far, without bookkeeping. */
  reactions = 0;

  private readonly model: Model<Hooks>;
  private readonly onReaction: Options['onReaction'];
  private readonly world: World;
  private reader: StimulusReader | undefined;
  /** The values of the model's constants in this run, once it has started. */
  private constants: unknown[] | undefined;
  private lastWrittenTime = 0n;
  private lastEnd = 0n;
  private readonly suspects = new Map<string, Place | undefined>();

  constructor(model: Model<Hooks>, options: Options<NoInfer<Hooks>> = {}) {
    this.model = model;
    this.onReaction = options.onReaction;
    this.world = new World(model, options);
  }

  /** Of the last reaction, in nanoseconds. */
  get time(): bigint {
    return this.world.now;
  }

  /** How far it has run, which can be beyond the last reaction. */
  get reached(): bigint {
    return max(this.time, this.lastEnd);
  }

  /** Errors and warnings so far, unless `onDiagnostic` takes them. */
  get diagnostics(): readonly Diagnostic[] {
    return this.world.diagnostics;
  }

  /** For stimuli and choices that are resolved already. */
  get script(): Script {
    return this.world.script;
  }

  /** Gives a constant another value, before the run. Throws `BadInput`. */
  set(name: string, value: string): void {
    const { constants } = this.model;
    const constant =
      constants.find((each) => each.name === name) ??
      constants.find((each) => each.identifier === name);
    if (/^SIM_TIME_?UNIT$/.test(name)) throw new BadInput('The unit of time is fixed in the code.');
    if (!constant) throw new BadInput(`The model has no constant '${name}'.`);
    // A shell takes quotes away, so text needs none.
    if (['string', 'char', 'enum'].includes(constant.type.kind) && !/^(["']).*\1$/s.test(value)) {
      return this.setConstant(constant, { form: 'quoted', text: value });
    }
    const scanner = new Scanner(value);
    const literal = scanner.value();
    scanner.expectEnd();
    this.setConstant(constant, literal);
  }

  setConstant({ identifier, type }: Constant, value: Literal): void {
    if (this.constants) throw new BadInput('Constants are fixed once the run has started.');
    const actor = (name: string): Actor => this.world.population.existing(name).actor;
    this.world.settings.set(
      identifier,
      admit(value, type, { actor, needsUnits: this.script.needsUnits }),
    );
  }

  /**
   * Takes a line of stimuli, such as `2s door!lock`. One without a time follows the last one with a
   * time, and none is due in the past. It starts the run, and throws `BadInput`.
   */
  send(line: string, at?: Place): void {
    if (!this.constants) this.run(0n, 0);
    this.reader ??= new StimulusReader(this.model, (name) => this.actor(name));
    const { time, address, choice } = this.reader.read(line, at);
    this.lastWrittenTime = time ?? this.lastWrittenTime;
    if (choice) this.script.addChoice(choice);
    if (address)
      this.script.add({
        time: max(this.lastWrittenTime, this.reached),
        waits: time === undefined,
        to: address,
      });
  }

  /** Makes this the time of the stimuli that now come without one. */
  catchUp(present: bigint): void {
    this.lastWrittenTime = present;
  }

  /** Runs all that is due up to a time, or `most` reactions. */
  run(until: bigint | string = END_OF_TIME, most = Infinity): Status {
    if (this.status === 'terminated' || this.status === 'failed') return this.status;
    const end = timeIn(until);
    // A hook of another simulation, even of this model, may be what called.
    const [outer, outerConstants] = [
      { ...running },
      this.model.constants.map((each) => each.get()),
    ];
    Object.assign(running, { host: this.world, passes: 0, depth: 0 });
    try {
      if (this.constants) this.install(this.constants);
      else this.start();
      this.status = this.react(end, most);
      if (this.status === 'waiting' && end !== END_OF_TIME) this.lastEnd = max(this.lastEnd, end);
    } catch (error) {
      this.status = 'failed';
      this.fail(error instanceof Error ? error : new Error(String(error)));
    } finally {
      Object.assign(running, outer);
      if (outer.host) this.install(outerConstants);
    }
    return this.status;
  }

  /** The time of the next reaction, if one is to come. */
  nextTime(): bigint | undefined {
    if (this.status === 'terminated' || this.status === 'failed') return undefined;
    return this.constants ? this.world.scheduler.nextTime() : 0n;
  }

  actor(name: string): Actor | undefined {
    return this.world.population.named(name)?.actor;
  }

  snapshot(): Snapshot {
    const actors: Snapshot['actors'] = new Map();
    for (const actor of this.world.population.residents.keys()) {
      actors.set(actor.identity.name, { states: statesOf(actor), vars: variablesOf(actor) });
    }
    return { t: this.time, reactions: this.reactions, actors };
  }

  /** Warns of the stimuli and choices that the run has not come to. For when it is over. */
  reportUnused(): void {
    if (this.status === 'waiting' || this.status === 'terminated') this.script.reportUnused();
  }

  private install(values: unknown[]): void {
    this.model.constants.forEach((constant, index) => constant.set(values[index]));
  }

  private start(): void {
    const { model, world } = this;
    this.constants = [];
    this.install(model.constants.map(({ identifier }) => world.settings.get(identifier)));
    model.setConstants();
    this.constants = model.constants.map((constant) => constant.get());
    model.runMain();
    this.record();
  }

  private react(until: bigint, most: number): Status {
    const { world } = this;
    for (let count = 0; count < most && !world.isTerminated; count++) {
      const message = world.scheduler.next(until);
      if (!message) return 'waiting';
      this.watchForStoppedTime(message);
      world.message = message;
      if (!message.handler.bookkeeping) this.reactions++;
      if (world.notesCalls) world.recorder.begin(message);
      deliver(message.receiver.actor, message.handler, message.values);
      this.record();
    }
    return world.isTerminated ? 'terminated' : 'running';
  }

  private record(): void {
    const { message, recorder, scheduler, notesCalls } = this.world;
    this.world.message = undefined;
    const tag = { t: scheduler.time, step: Math.max(scheduler.step, 0) };
    const reaction =
      notesCalls && message
        ? recorder.finish(message, tag)
        : recorder.hasEffects && recorder.takeEffects(message, tag);
    try {
      if (reaction) this.onReaction?.(reaction);
    } catch (error) {
      throw new ListenerError('onReaction threw.', { cause: error });
    }
  }

  private watchForStoppedTime(message: Message): void {
    const [{ rounds }, limit] = [this.world.scheduler, this.world.limits.rounds];
    const watched = rounds - (limit - Math.min(ROUNDS_WATCHED, Math.floor(limit / 2)));
    if (watched === 1) this.suspects.clear();
    if (watched >= 1 && this.suspects.size <= SUSPECTS_NAMED)
      this.suspects.set(titleOf(message), message.handler.at);
    if (rounds <= limit) return;
    const names = [...this.suspects.keys()].map((name, index) =>
      index < SUSPECTS_NAMED ? name : 'and more',
    );
    const cause = `Time has stopped at ${timeText(this.time)}: after ${limit} rounds these handlers still run`;
    const advice = 'Put a delay in the loop, or raise the bound with --limit rounds=N.';
    throw new Halt(
      'run-time-stopped',
      `${cause}: ${names.join(', ')}. ${advice}`,
      [...this.suspects.values()].find(Boolean),
    );
  }

  private fail(error: Error): void {
    const { world } = this;
    if (error instanceof ListenerError) throw error.cause;
    if (error instanceof Halt) return world.report(error.diagnostic);
    const foreign = error instanceof RangeError ? 'run-exhausted' : 'run-external';
    const place = world.message ? titleOf(world.message) : 'main';
    const message = `At ${timeText(this.time)}, step ${Math.max(world.scheduler.step, 0)}, in ${place}: ${error.message}`;
    const at = world.placeOf(error);
    this.record();
    world.report(
      diagnostic('error', error instanceof RunError ? error.code : foreign, message, at),
    );
  }
}

/** Carries an error of the application past the handling of the model's own. */
class ListenerError extends Error {}
