import type { Actor, Class, Handler, Model, Place } from '../behaviour/description.js';
import { DEFAULT_LIMITS, type Envelope, type Host, type Limits } from '../behaviour/host.js';
import { Stream } from '../behaviour/random.js';
import { CAUSE, type Message } from './message.js';
import { Population } from './population.js';
import { Recorder } from './recorder.js';
import { diagnostic, type Diagnostic, type Reaction } from './report.js';
import { Scheduler } from './scheduler.js';
import { Script } from './script.js';

export interface Options<Hooks = object> {
  hooks?: Hooks;
  /** Without one, draws use the seed 0 and ties go by the order of sending. */
  seed?: bigint;
  limits?: Partial<Limits>;
  /** Which reactions `onReaction` gets: all (the default), or those that print. The fewer, the faster. */
  record?: 'trace' | 'output';
  onReaction?: (reaction: Reaction) => void;
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/** A simulation as the code of the model sees it. */
export class World implements Host {
  readonly limits: Limits;
  readonly hooks: object;
  readonly notesCalls: boolean;
  readonly population = new Population();
  readonly recorder = new Recorder();
  readonly script: Script;
  readonly scheduler: Scheduler;
  /** The values that constants get from outside, by identifier. */
  readonly settings = new Map<string, unknown>();
  readonly diagnostics: Diagnostic[] = [];
  /** The one being handled. Undefined while `main` runs. */
  message: Message | undefined;
  isTerminated = false;

  private readonly model: Model;
  private readonly options: Options;
  private readonly mainStream: Stream;
  private readonly warned = new Set<string>();

  constructor(model: Model, options: Options) {
    this.model = model;
    this.options = options;
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.hooks = options.hooks ?? {};
    this.notesCalls = options.onReaction !== undefined && options.record !== 'output';
    this.mainStream = new Stream(options.seed ?? 0n, 0);
    this.script = new Script(this.population, (each) => this.report(each));
    const chance = options.seed === undefined ? undefined : this.mainStream;
    this.scheduler = new Scheduler(this.script, this.script.chooser(chance));
  }

  get now(): bigint {
    return this.scheduler.time;
  }

  get stream(): Stream {
    const receiver = this.message?.receiver;
    if (!receiver) return this.mainStream;
    return (receiver.stream ??= new Stream(this.options.seed ?? 0n, receiver.number));
  }

  get sender(): Actor | null {
    const sender =
      this.envelope?.sender === undefined ? this.message?.origin : this.envelope.sender;
    return typeof sender === 'object' ? sender : null;
  }

  get envelope(): Envelope | undefined {
    return this.message?.envelope;
  }

  adopt(actor: Actor, type: Class, name: string | null): void {
    this.population.add(actor, type, name);
    this.remind(actor, type.handlers[type.initialize] as Handler, CAUSE.initialize, 0n);
  }

  send(
    actor: Actor,
    handler: Handler,
    values: unknown[],
    delay: bigint,
    envelope?: Envelope,
  ): void {
    const [receiver, origin] = [
      this.population.of(actor),
      this.message?.receiver.actor ?? ('main' as const),
    ];
    this.scheduler.schedule(
      { receiver, handler, cause: CAUSE.tell, origin, values, envelope },
      delay,
    );
  }

  queueConditional(actor: Actor, handler: Handler): void {
    const ticket = this.scheduler.ticketFor(this.population.of(actor), handler);
    if (!ticket.isRaised) this.remind(actor, handler, CAUSE.condition, 0n);
    ticket.isRaised = true;
  }

  queuePeriodic(actor: Actor, handler: Handler, period: bigint): void {
    this.remind(actor, handler, CAUSE.period, period);
  }

  cancel(actor: Actor, handler: Handler): void {
    this.scheduler.cancel(this.population.of(actor), handler);
  }

  terminate(): void {
    this.isTerminated = true;
  }

  isSet(constant: string): boolean {
    return this.settings.has(constant);
  }

  print(text: string): void {
    if (this.options.onReaction) this.recorder.print(text);
  }

  noteCall(call: string): void {
    this.recorder.noteCall(call);
  }

  flag(outcome: 'discarded' | 'deferred'): void {
    if (this.notesCalls) this.recorder.outcome = outcome;
  }

  /** Once for each place, so that memory stays flat. */
  warn(code: string, message: string): void {
    const at = this.placeOf(new Error());
    const key = `${code} ${at?.join()}`;
    if (!this.warned.has(key)) this.report(diagnostic('warning', code, message, at));
    this.warned.add(key);
  }

  report(found: Diagnostic): void {
    if (this.options.onDiagnostic) this.options.onDiagnostic(found);
    else this.diagnostics.push(found);
  }

  /** Where a stack names no line of model.ts, as after compiling without source maps, it is the handler. */
  placeOf({ stack = '' }: Error): Place | undefined {
    const line = Number(/[/\\( ]model\.ts:(\d+):\d+\)?$/m.exec(stack)?.[1]);
    const origin = this.model.origins.filter(([from]) => from <= line).at(-1);
    return origin ? [origin[1], origin[2], origin[3]] : this.message?.handler.at;
  }

  private remind(actor: Actor, handler: Handler, cause: Message['cause'], delay: bigint): void {
    this.scheduler.schedule(
      { receiver: this.population.of(actor), handler, cause, origin: actor, values: [] },
      delay,
    );
  }
}
