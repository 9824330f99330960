import {
  formatTimespan,
  limitPassed,
  Refusal,
  typeOf,
  type Model,
  type Position,
  type Reporter,
} from '@mhub/core';
import { codes } from '../codes.js';
import type { Message } from '../schedule/message.js';
import type { Stimulus } from '../stimuli/resolve.js';
import type { Reaction, Snapshot } from '../trace/records.js';
import { toDatum, type Datum } from '../values/datum.js';
import { Fault, LimitFault } from '../values/fault.js';
import { toInt, type Int } from '../values/value.js';
import { strayExternals } from './externals.js';
import type { SimulationOptions } from './options.js';
import { World } from './world.js';

/**
 * `running`: there may be more reactions. `waiting`: there are none up to `until`, unless that
 * moves or more stimuli come. The others are final.
 */
export type Status = 'running' | 'waiting' | 'terminated' | 'failed';

/** How many rounds before the limit show which handlers keep time from passing. */
const ROUNDS_WATCHED = 1000;
const SUSPECTS_NAMED = 8;

/** One run of a lowered model, a reaction at a time. Errors go to the reporter. */
export class Simulation {
  status: Status = 'running';
  /** Those so far, without bookkeeping. */
  reactions = 0;
  private readonly world: World;
  private started = false;
  /** Whether code of the model is running, so that an error belongs to a reaction. */
  private reacting = false;
  private readonly watchFrom: number;
  private readonly suspects = new Map<string, Position | undefined>();

  constructor(
    model: Model,
    private readonly reporter: Reporter,
    private readonly options: SimulationOptions = {},
  ) {
    const errorsBefore = reporter.errorCount;
    this.world = new World(model, reporter, options);
    const { rounds } = this.world.limits;
    this.watchFrom = rounds - Math.min(ROUNDS_WATCHED, Math.floor(rounds / 2));
    if (!model.main) {
      reporter.report(codes.noMain, 'The model has no main. Add one that creates its actors.');
    }
    for (const stray of strayExternals(options.externals ?? {}, model)) {
      reporter.report(codes.unused, stray);
    }
    if (reporter.errorCount > errorsBefore) this.status = 'failed';
    this.runUntil(options.until ?? options.script?.until);
    this.send(options.script?.stimuli ?? []);
  }

  /** The time of the last reaction. */
  get time(): Int {
    return this.world.clock();
  }

  /** While waiting: the time of the next reaction, which is after `until`, if there is one. */
  get nextTime(): Int | undefined {
    return this.world.scheduler.nextTime;
  }

  runUntil(time: bigint | undefined): void {
    this.world.scheduler.until = time === undefined ? Infinity : toInt(time);
    this.resume();
  }

  /** Adds stimuli after those that are left. One whose time has passed counts as due now. */
  send(stimuli: readonly Stimulus[]): void {
    this.world.feed.append(stimuli);
    this.resume();
  }

  private resume(): void {
    if (this.status === 'waiting') this.status = 'running';
  }

  /** Runs one reaction, and gives its record if it has one. */
  step(): Reaction | undefined {
    return this.next(1);
  }

  /** Runs until a reaction has a record, the status changes, or `most` reactions have run. */
  next(most = Infinity): Reaction | undefined {
    if (this.status !== 'running') return undefined;
    try {
      if (this.started) return this.react(most);
      return this.start() ?? this.react(most - 1);
    } catch (error) {
      return this.fail(error);
    }
  }

  /** Runs at full speed, without records, until the status changes. */
  skip(): void {
    const { tracing } = this.world;
    this.world.tracing = false;
    while (this.status === 'running') this.next();
    this.world.tracing = tracing;
  }

  *[Symbol.iterator](): Generator<Reaction> {
    for (let reaction = this.next(); reaction; reaction = this.next()) yield reaction;
  }

  /** What `--final` prints. */
  snapshot(): Snapshot {
    return this.world.recorder.snapshot(this.world.actors, this.time, this.reactions);
  }

  /** The present value of one of the options' queries. Throws a `Refusal` if evaluating it fails. */
  evaluate(query: number): Datum {
    const { program } = this.world;
    try {
      return toDatum(program.queries[query](), typeOf(this.options.queries![query]), program.types);
    } catch (error) {
      throw this.refusalFor(error);
    }
  }

  /** Warns of the stimuli and choices that the run has not come to. For when it is over. */
  reportUnused(): void {
    const { feed, tieBreaker, scriptedDraws } = this.world;
    if (this.status === 'failed' || this.status === 'running') return;
    const [first, ...more] = feed.remaining;
    if (first) {
      const due = `'${first.to.deliveries[0].event}' is due at ${formatTimespan(BigInt(first.time))}`;
      const others = more.length > 0 ? `, nor are ${more.length} after it` : '';
      const message = `${due}, after the end of the run. It is not delivered${others}.`;
      this.reporter.report(codes.undelivered, message);
    }
    for (const [actor, { left }] of scriptedDraws ?? []) {
      const at = left.at(-1)?.at;
      if (at)
        this.reporter.report(codes.unused, `No draw of '${actor}' was left for this value.`, at);
    }
    for (const { receiver, at } of tieBreaker?.unused ?? []) {
      this.reporter.report(codes.unused, `No tie at '${receiver}' was left for this choice.`, at);
    }
  }

  private start(): Reaction | undefined {
    this.started = true;
    this.reacting = true;
    this.world.program.start();
    this.reacting = false;
    if (this.world.terminated) this.status = 'terminated';
    return this.recordOfMain();
  }

  private recordOfMain(): Reaction | undefined {
    const reaction = this.world.recorder.addEffects({
      t: 0,
      step: 0,
      actor: 'main',
      event: 'main',
    });
    return reaction.calls || reaction.out ? reaction : undefined;
  }

  private react(most: number): Reaction | undefined {
    const { world } = this;
    const { scheduler, recorder, tracing } = world;
    const { observer } = this.options;
    for (let count = 0; count < most && !world.terminated; count++) {
      const message = scheduler.next();
      if (message === undefined) {
        this.status = 'waiting';
        return undefined;
      }
      if (scheduler.rounds > this.watchFrom) this.watch(message);
      const { receiver, handler } = message;
      world.message = message;

      if (!handler.bookkeeping) this.reactions++;
      if (tracing) recorder.begin(message);
      if (observer !== undefined) {
        observer.reaction?.();
        if (handler.declaration) observer.handler?.(handler.owner.declaration, handler.declaration);
      }
      this.reacting = true;
      handler.react(receiver.instance, message.payload);
      this.reacting = false;

      const reaction = tracing || !recorder.isSilent ? this.record(message) : undefined;

      scheduler.release(message);
      if (world.terminated) this.status = 'terminated';
      if (reaction !== undefined) return reaction;
    }
    return undefined;
  }

  private record(message: Message): Reaction | undefined {
    const { recorder, scheduler, tracing } = this.world;
    if (tracing) return recorder.finish(message, scheduler.time, scheduler.step);
    if (recorder.isSilent) return undefined;
    return recorder.addEffects(recorder.heading(message, scheduler.time, scheduler.step));
  }

  private watch({ receiver, handler }: Message): void {
    const { scheduler, limits } = this.world;
    if (scheduler.rounds === this.watchFrom + 1) this.suspects.clear();
    if (this.suspects.size <= SUSPECTS_NAMED) {
      this.suspects.set(`${receiver.name}!${handler.name}`, handler.declaration?.at);
    }
    if (scheduler.rounds <= limits.rounds) return;
    const names = [...this.suspects.keys()];
    if (names.length > SUSPECTS_NAMED) names[SUSPECTS_NAMED] = 'and more';
    const message = `Time has stopped at ${formatTimespan(BigInt(this.time))}: after ${limits.rounds} rounds these handlers still run: ${names.join(', ')}. Put a delay in the loop, or raise the bound with --limit rounds=N.`;
    throw new Refusal(codes.timeStopped, message, [...this.suspects.values()].find(Boolean));
  }

  /** Reports an error, and gives the record of the reaction as far as it got. */
  private fail(error: unknown): Reaction | undefined {
    const { message, scheduler } = this.world;
    const { diagnostic } = this.refusalFor(error);
    this.status = 'failed';
    if (!this.reacting) {
      this.reporter.add(diagnostic);
      return undefined;
    }
    const tag = `${formatTimespan(BigInt(this.time))}, step ${Math.max(scheduler.step, 0)}`;
    const place = message ? `${message.receiver.name}!${message.handler.name}` : 'main';
    this.reporter.add({ ...diagnostic, message: `At ${tag}, in ${place}: ${diagnostic.message}` });
    return message ? this.record(message) : this.recordOfMain();
  }

  private refusalFor(error: unknown): Refusal {
    if (Refusal.is(error)) return error;
    const { limits, program, message } = this.world;
    const site = error instanceof Fault || error instanceof LimitFault ? error.site : -1;
    const at = program.positions[site] ?? message?.handler.declaration?.at;
    if (error instanceof Fault) return new Refusal(error.kind, error.message, at);
    if (error instanceof LimitFault) return limitPassed(limits, error.limit, error.message, at);
    if ((error as Error).name !== 'RangeError') throw error;
    const text = `The model needs more than JavaScript can hold (${(error as Error).message}).`;
    return new Refusal(codes.exhausted, text, at);
  }
}
