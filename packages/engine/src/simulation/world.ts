import {
  DEFAULT_LIMITS,
  displayName,
  type DiagnosticCode,
  type Limits,
  type Model,
  type Reporter,
} from '@mhub/core';
import { codes } from '../codes.js';
import { compile } from '../compile/compile.js';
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
  Program,
} from '../compile/program.js';
import { Stream } from '../random/stream.js';
import {
  CONDITIONAL,
  EXTERNAL,
  INITIALIZE,
  PERIODIC,
  Resident,
  type Message,
  type Origin,
} from '../schedule/message.js';
import { Scheduler } from '../schedule/scheduler.js';
import { resolveSettings } from '../stimuli/settings.js';
import type { Surroundings } from '../values/admit.js';
import { LimitFault, NOWHERE, type Site } from '../values/fault.js';
import type { TypeTable } from '../values/type-table.js';
import type { Int, Value } from '../values/value.js';
import { findImplementation, invoke, type Implementation } from './externals.js';
import type { SimulationOptions } from './options.js';
import { Recorder } from './recorder.js';
import { drawsByActor, type ScriptedDraws } from './scripted-draws.js';
import { StimulusFeed } from './stimulus-feed.js';
import { nameOf, TieBreaker } from './tie-breaker.js';

/** The simulator as compiled code sees it: the actors, and the effects of the running reaction. */
export class World implements Host, Surroundings {
  readonly actors: Resident[] = [];
  /** By the index of their class. */
  readonly instances: Resident[][];
  readonly limits: Limits;
  readonly program: Program;
  readonly types: TypeTable;
  readonly scheduler: Scheduler;
  readonly feed = new StimulusFeed(this);
  readonly tieBreaker: TieBreaker | undefined;
  readonly scriptedDraws: Map<string, ScriptedDraws> | undefined;
  readonly recorder: Recorder;
  /** The message being handled, or else the last one. Undefined while `main` runs. */
  message: Message | undefined = undefined;
  terminated = false;

  tracing: boolean;
  private readonly seed: bigint;
  private readonly mainStream: Stream;
  private readonly classes: Map<string, CompiledClass>;
  private readonly namedInMain = new Map<string, Resident>();
  private readonly implementations = new Map<Hook, Implementation | null>();
  private readonly warned = new Set<string>();

  constructor(
    model: Model,
    readonly reporter: Reporter,
    private readonly options: SimulationOptions,
  ) {
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.tracing = (options.record ?? 'trace') === 'trace';
    this.seed = BigInt.asUintN(64, BigInt(options.seed ?? 0));
    this.mainStream = new Stream(this.seed, 0);
    this.scriptedDraws = options.script?.draws && drawsByActor(options.script.draws);
    const choices = options.script?.choices ?? [];
    const chance = options.seed === undefined ? undefined : this.mainStream;
    this.tieBreaker = chance || choices.length > 0 ? new TieBreaker(choices, chance) : undefined;
    this.scheduler = new Scheduler(this.actors, this.feed, this.tieBreaker, this.limits);
    this.program = compile(model, this, {
      limits: this.limits,
      constants: resolveSettings(model, options.set ?? {}, reporter),
      marks: options.observer?.mark !== undefined,
      queries: options.queries,
    });
    const { classes, types } = this.program;
    this.types = types;
    this.recorder = new Recorder(types, this.limits.elements);
    this.instances = classes.map(() => []);
    this.classes = new Map(classes.map((each) => [each.declaration.name, each]));
  }

  private get running(): Origin {
    return this.message === undefined ? 'main' : this.message.receiver;
  }

  classNamed(identifier: string): CompiledClass {
    return this.classes.get(identifier)!;
  }

  actor(name: string): Resident | undefined {
    const named = this.namedInMain.get(name);
    if (named) return named;
    const index = Number(name.slice(name.lastIndexOf('#') + 1)) - 1;
    return this.instances.find((all) => all[index]?.name === name)?.[index];
  }

  clock(): Int {
    return this.scheduler.time;
  }

  create(instance: Instance, given: string | undefined, site: Site): Actor {
    const { actors, scheduler } = this;
    if (actors.length >= this.limits.actors) {
      throw new LimitFault('actors', 'The number of actors', site);
    }
    const { type } = instance;
    const siblings = this.instances[type.index];
    const keepsName = given !== undefined && !this.namedInMain.has(given);
    const name = keepsName ? given : `${type.name}#${siblings.length + 1}`;
    const actor = new Resident(actors.length + 1, name, type, instance);
    if (keepsName) this.namedInMain.set(name, actor);
    actors.push(actor);
    siblings.push(actor);
    scheduler.schedule(this.reminder(INITIALIZE, actor, type.initialize), 0, site);
    return actor;
  }

  private reminder(kind: number, actor: Resident, handler: CompiledHandler): Message {
    return this.scheduler.message(kind, actor, actor, handler, undefined, undefined);
  }

  send(
    receiver: Resident,
    payload: Payload,
    delay: Int,
    handler: CompiledHandler,
    envelope: Envelope | undefined,
    site: Site,
  ): void {
    const { scheduler } = this;
    const message = scheduler.message(EXTERNAL, this.running, receiver, handler, payload, envelope);
    scheduler.schedule(message, delay, site);
  }

  raise(actor: Resident, handler: CompiledHandler): void {
    const ticket = this.scheduler.ticket(actor, handler);
    if (ticket.raised) return;
    ticket.raised = true;
    this.scheduler.schedule(this.reminder(CONDITIONAL, actor, handler), 0, NOWHERE);
  }

  repeat(actor: Resident, handler: CompiledHandler, period: Int, site: Site): void {
    this.scheduler.schedule(this.reminder(PERIODIC, actor, handler), period, site);
  }

  cancel(actor: Resident, handler?: CompiledHandler): void {
    if (handler !== undefined) this.scheduler.cancel(actor, handler);
    else for (const each of actor.type.handlers) this.scheduler.cancel(actor, each);
  }

  terminate(): void {
    this.terminated = true;
  }

  sender(): Actor | null {
    if (this.message === undefined) return null;
    const { envelope, origin } = this.message;
    if (envelope?.sender !== undefined) return envelope.sender;
    return typeof origin === 'string' ? null : origin;
  }

  extras(): Envelope['extras'] {
    return this.message?.envelope?.extras;
  }

  draws(): Draws {
    return this.message?.receiver.draws ?? this.findDraws();
  }

  private findDraws(): Draws {
    const actor = this.message?.receiver;
    const stream = actor ? new Stream(this.seed, actor.number) : this.mainStream;
    const scripted = this.scriptedDraws?.get(nameOf(this.running));
    if (scripted) scripted.stream = stream;
    const draws = scripted ?? stream;
    if (actor) actor.draws = draws;
    return draws;
  }

  print(text: string, site: Site): void {
    if (this.options.record !== 'nothing') this.recorder.print(text, site);
  }

  call(hook: Hook, values: Value[]): Value | undefined {
    if (this.tracing) this.recorder.call(hook, values);
    if (this.options.externals === undefined && hook.result.kind === 'void') return undefined;
    if (!this.implementations.has(hook)) this.implementations.set(hook, this.implement(hook));
    const implementation = this.implementations.get(hook);
    if (!implementation) return undefined;
    const caller = { actor: nameOf(this.running), time: this.clock() };
    return invoke(implementation, hook, values, caller, this);
  }

  private implement(hook: Hook): Implementation | null {
    const found = findImplementation(this.options.externals ?? {}, hook);
    if (!found && hook.result.kind !== 'void' && !hook.declaration.resultInput) {
      const message = `Nothing implements '${displayName(hook.declaration)}', so its result is the zero value. Give it with --externals.`;
      this.warn(codes.unimplemented, message, hook.site);
    }
    return found ?? null;
  }

  mark(owner: CompiledClass, mark: number): void {
    this.options.observer?.mark?.(owner.declaration, mark);
  }

  flag(outcome: 'discarded' | 'deferred'): void {
    if (this.tracing) this.recorder.outcome = outcome;
  }

  /** Once for each place, so that memory stays flat. */
  warn(code: DiagnosticCode, message: string, site: Site): void {
    const key = `${code.code} ${site}`;
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.reporter.report(code, message, this.program.positions[site]);
  }
}
