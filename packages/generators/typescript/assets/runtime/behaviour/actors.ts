// What the code of an actor does to the world around it.
import type { Actor, Class, Event, Handler } from './description.js';
import { excerpt, RunError } from './errors.js';
import { running, type Envelope } from './host.js';
import { text, timeText } from './text.js';
import type { Type } from './types.js';

const classes = new WeakMap<object, Class>();
/** By the signature and name of an event. */
const routes = new WeakMap<Class, Map<string, Handler>>();

const routeKey = (signature: string, name: string, miss = false): string =>
  `${miss} (${signature}) ${name}`;

/** Ties a class to what hosts have to know about it. */
export function describe<Self extends Actor>(
  constructor: new () => Self,
  type: Class<Self>,
): Class {
  const table = new Map<string, Handler>();
  // An identifier goes before a source name that is spelt the same.
  for (const handler of [...type.handlers].reverse()) {
    if (handler.event)
      table.set(routeKey(handler.event.signature, handler.name, handler.miss), handler);
  }
  for (const handler of type.handlers) {
    const { event, miss } = handler;
    if (event) table.set(routeKey(event.signature, event.identifier, miss), handler);
  }
  classes.set(constructor, type);
  routes.set(type, table);
  return type;
}

function handlerOf(
  actor: Actor,
  { signature, identifier }: Event,
  miss = false,
): Handler | undefined {
  return routes.get(actor.identity.type)?.get(routeKey(signature, identifier, miss));
}

/** A new actor, which the host owns. Without a name it is called after its class. */
export function spawn<Self extends Actor>(actor: Self, name: string | null): Self {
  running.host.adopt(actor, classes.get(actor.constructor) as Class, name);
  return actor;
}

/** For a host: one reaction. */
export function deliver(receiver: Actor, handler: Handler, values: unknown[]): void {
  const { type } = receiver.identity;
  running.passes = running.depth = 0;
  running.series = handler;
  type.before?.(receiver);
  handler.react?.(receiver, ...values);
  type.after?.(receiver);
  running.series?.next?.(receiver);
}

export function event<Payload extends unknown[]>(
  identifier: string,
  signature: string,
): Event<Payload> {
  return { identifier, signature };
}

/** The `with` clause of a tell. */
export interface With {
  after?: bigint;
  deadline?: bigint;
  sender?: Actor | null;
  keys?: [key: string, value: unknown][];
}

export function tell<Payload extends unknown[]>(
  receiver: Actor | null,
  sent: Event<Payload>,
  values: NoInfer<Payload>,
  { after = 0n, deadline = after, sender, keys }: With = {},
): void {
  const name = excerpt(sent.identifier);
  if (after < 0n)
    throw new RunError('run-negative-delay', `The delay ${timeText(after)} is negative.`);
  if (receiver === null) throw new RunError('run-null', `The receiver of '${name}' is null.`);
  const handler =
    (after > deadline && handlerOf(receiver, sent, true)) || handlerOf(receiver, sent);
  if (!handler) {
    throw new RunError(
      'run-no-handler',
      `'${receiver.identity.name}' has no handler ${name}(${sent.signature}).`,
    );
  }
  if (after > deadline && !handler.miss) {
    const lateness = `'${handler.name}' takes ${timeText(after)} and misses its deadline of ${timeText(deadline)}`;
    const outcome = `It is delivered as usual, since ${receiver.identity.type.name} has no do[miss] ${name}`;
    running.host.warn('run-missed-deadline', `${lateness}. ${outcome}.`);
  }
  const envelope: Envelope | undefined =
    sender !== undefined || keys ? { sender, keys: new Map(keys) } : undefined;
  running.host.send(receiver, handler, values, after, envelope);
}

/** Without an event, all the actor's waiting messages. */
export function cancel(self: Actor, only?: Event): void {
  const handlers = only
    ? [handlerOf(self, only), handlerOf(self, only, true)]
    : self.identity.type.handlers;
  for (const handler of handlers) {
    if (!handler?.cancellable) continue;
    if (running.series === handler) running.series = undefined;
    running.host.cancel(self, handler);
  }
}

export function queueConditional(self: Actor, conditional: Event): void {
  running.host.queueConditional(self, handlerOf(self, conditional) as Handler);
}

export function queuePeriodic(self: Actor, periodic: Event, period: bigint): void {
  if (period <= 0n)
    throw new RunError('run-period', `The period ${timeText(period)} is not positive.`);
  running.host.queuePeriodic(self, handlerOf(self, periodic) as Handler, period);
}

export function messageKey<Value>(key: string, absent: Value): Value {
  return (running.host.envelope?.keys?.get(key) as Value | undefined) ?? absent;
}

export const sender = (): Actor | null => running.host.sender;
export const clock = (): bigint => running.host.now;
export const terminate = (): void => running.host.terminate();
export const markDiscarded = (): void => running.host.flag('discarded');
export const markDeferred = (): void => running.host.flag('deferred');
export const isSet = (constant: string): boolean => running.host.isSet(constant);
export const print = (output: string): void => running.host.print(output);
export const println = (output = ''): void => running.host.print(`${output}\n`);

/** Puts the call of a hook into the trace, and gives the host's hooks. */
export function noteCall<Hooks>(hook: string, ...values: [unknown, Type][]): Hooks {
  const { host } = running;
  if (host.notesCalls)
    host.noteCall(`${hook}(${values.map(([value, type]) => text(value, type)).join(', ')})`);
  return host.hooks as Hooks;
}

export function warnUnimplemented(hook: string): void {
  running.host.warn(
    'run-unimplemented',
    `Nothing implements '${hook}', so its result is the zero value.`,
  );
}
