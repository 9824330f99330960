// Finding the handler that a tell reaches.
import { displayName, formatTimespan, signatureOf } from '@mhub/core';
import { codes } from '../codes.js';
import type { Actor, CompiledClass, CompiledHandler, Host, Payload } from '../compile/program.js';
import { Fault, type Site } from '../values/fault.js';
import { excerpt } from '../values/text.js';
import type { Int, Value } from '../values/value.js';
import { delay } from './checks.js';

/** An event with the types of its payload, and the handler that it reaches in each class. */
export class Selector {
  readonly handlers = new Map<CompiledClass, CompiledHandler>();
  readonly missHandlers = new Map<CompiledClass, CompiledHandler>();
  /** The last one reached, since most tells go to one class. */
  recent: CompiledHandler | undefined = undefined;

  constructor(
    readonly event: string,
    readonly signature: string,
  ) {}
}

export class Selectors {
  private readonly all = new Map<string, Selector>();

  get(event: string, signature: string): Selector {
    const key = `${signature}:${event}`;
    if (!this.all.has(key)) this.all.set(key, new Selector(event, signature));
    return this.all.get(key)!;
  }

  /** For a name that the model computed, and which therefore must not be kept. */
  find(event: string, signature: string): Selector {
    return this.all.get(`${signature}:${event}`) ?? new Selector(excerpt(event), signature);
  }

  register(handler: CompiledHandler): void {
    const { declaration, owner } = handler;
    if (!declaration) return;
    const signature = signatureOf(handler.parameters);
    const tableOf = (event: string): Selector['handlers'] =>
      this.get(event, signature)[declaration.miss ? 'missHandlers' : 'handlers'];
    tableOf(declaration.name).set(owner, handler);
    const bySourceName = tableOf(displayName(declaration));
    if (!bySourceName.has(owner)) bySourceName.set(owner, handler);
  }
}

export function route(receiver: Actor | null, selector: Selector, site: Site): CompiledHandler {
  const { recent } = selector;
  if (receiver !== null && recent !== undefined && recent.owner === receiver.type) return recent;
  return search(receiver, selector, site);
}

function search(receiver: Actor | null, selector: Selector, site: Site): CompiledHandler {
  if (receiver === null) {
    throw new Fault(codes.null, `The receiver of '${selector.event}' is null.`, site);
  }
  selector.recent = selector.handlers.get(receiver.type);
  if (selector.recent) return selector.recent;
  const message = `'${receiver.name}' has no handler ${selector.event}(${selector.signature}).`;
  throw new Fault(codes.noHandler, message, site);
}

/** A tell with more in its `with` clause than a delay. */
export function tellWith(
  host: Host,
  receiver: Actor | null,
  selector: Selector,
  payload: Payload,
  after: Int,
  deadline: Int | undefined,
  sender: Actor | null | undefined,
  extras: Record<string, Value> | undefined,
  site: Site,
): void {
  delay(after, site);
  const late = deadline !== undefined && after > deadline;
  const miss = late && receiver ? selector.missHandlers.get(receiver.type) : undefined;
  const handler = miss ?? route(receiver, selector, site);
  if (late && !miss) {
    const [taken, longest] = [after, deadline].map((span) => formatTimespan(BigInt(span)));
    const message = `'${handler.name}' takes ${taken} and misses its deadline of ${longest}. It is delivered as usual, since ${handler.owner.name} has no do[miss] ${selector.event}.`;
    host.warn(codes.missedDeadline, message, site);
  }
  const envelope = sender === undefined && !extras ? undefined : { sender, extras };
  host.send(receiver!, payload, after, handler, envelope, site);
}
