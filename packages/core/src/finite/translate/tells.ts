import type * as M from '../../ir/nodes.js';
import { signatureOf, typeOf, types } from '../../ir/types.js';
import { displayName } from '../../text/names.js';
import { call, constant, op, term } from '../form/build.js';
import type { Constant, Expression, Statement } from '../form/nodes.js';
import type { ActorPart } from './actor.js';
import { translateAll } from './expressions.js';
import { scalar, type Value } from './layout.js';
import type { Reaction } from './reactions.js';
import type { Routine } from './routine.js';

/** A message whose parts have been evaluated. */
export interface Message {
  /** Who runs the tell. */
  origin: Constant;
  payload: Value[];
  delay: Expression;
  /** `sender` and the keys of `with`. Those that are left out are zero. */
  envelope: ReadonlyMap<string, Value>;
}

export function send(
  code: Routine,
  reaction: Reaction,
  { origin, payload, delay, envelope }: Message,
): void {
  const keys = [...reaction.part.envelope].map(
    ([key, { type }]) =>
      envelope.get(key) ?? code.encoding.value(code.translation.zeroOf(type), type, code.owner),
  );
  const cells = [...payload, ...keys].flatMap((value) => code.layout.cellsOf(value));
  code.emit(call(reaction.send, delay, origin, ...cells));
}

/** A message of an actor to itself that no tell sends. */
export function reminder(part: ActorPart, origin: Constant, delay: Expression): Message {
  return {
    origin,
    payload: [],
    delay,
    envelope: new Map([['sender', scalar(types.actor, term(part.actor.number))]]),
  };
}

/** Sends to the handler of that name, or to its `do[miss]` if the message is late. */
export function deliver(
  code: Routine,
  part: ActorPart,
  event: string,
  message: Message,
  isLate: Expression,
): void {
  const signature = signatureOf(message.payload.map(({ type }) => type));
  const sendTo = (handler: M.Handler | undefined) => (): void => {
    if (handler) send(code, part.reactionOf(handler), message);
    else code.fail('error', `the receiver has no handler '${event}'`);
  };
  const [usual, miss] = [false, true].map((each) => part.handlerOf(event, signature, each));
  code.when(miss ? isLate : false, sendTo(miss), sendTo(usual));
}

export function translateTell(code: Routine, node: M.TellStatement): void {
  const { translation } = code;
  const { dynamic, after, deadline, sender, extras = [] } = node;
  const nodes = [
    node.receiver,
    dynamic,
    ...node.arguments,
    after,
    deadline,
    sender,
    ...extras.map(({ value }) => value),
  ].filter((each) => each !== undefined);
  const values = new Map(translateAll(code, nodes).map((value, at) => [nodes[at], value]));
  const scalarOf = (part: M.Expression): Expression => code.short(values.get(part)!.leaves[0]);

  const wanted = after ? scalarOf(after) : term(0);
  const delay = code.checked(
    wanted,
    op(wanted, '<', 0),
    { min: 0, max: Infinity },
    'a negative delay',
  );
  const origin = constant(code.self?.actor.number ?? 0);
  const envelope = new Map(extras.map(({ name, value }) => [name!, values.get(value)!]));
  envelope.set('sender', sender ? values.get(sender)! : scalar(types.actor, origin));
  const message: Message = {
    origin,
    payload: node.arguments.map((each) => values.get(each)!),
    delay,
    envelope,
  };
  const isLate = deadline ? op(delay, '>', scalarOf(deadline)) : term(false);
  const failure = (text: string): Statement[] => code.block(() => code.fail('error', text));

  const signature = signatureOf(node.arguments.map(typeOf));
  const toActor = (part: ActorPart): void => {
    if (!dynamic) return deliver(code, part, node.event, message, isLate);
    const names = new Set(
      part.instance.declaration.handlers.flatMap((handler) => [handler.name, displayName(handler)]),
    );
    const cases = [...names]
      .filter((name) => part.handlerOf(name, signature, false))
      .map((name) => ({
        values: [code.encoding.symbol(name) as Constant],
        body: code.block(() => deliver(code, part, name, message, isLate)),
      }));
    code.emit({
      kind: 'switch',
      subject: scalarOf(dynamic),
      cases,
      otherwise: failure('the receiver has no such handler'),
    });
  };
  const receiver = scalarOf(node.receiver);
  if (receiver.kind === 'constant' && receiver.value > 0)
    return toActor(translation.parts[receiver.value - 1]);
  const candidates = translation.parts.filter(
    (part) => dynamic ?? part.handlerOf(node.event, signature, false),
  );
  const cases = candidates.map((part) => ({
    values: [constant(part.actor.number)],
    body: code.block(() => toActor(part)),
  }));
  code.emit({
    kind: 'switch',
    subject: receiver,
    cases,
    otherwise: failure(`the receiver of '${node.event}' is null or has no such handler`),
  });
}

export function translateCancel(code: Routine, { events }: M.CancelStatement): void {
  const part = code.self!;
  const handlers =
    events?.flatMap((name) => part.handlersNamed(name)) ?? part.instance.declaration.handlers;
  for (const handler of handlers)
    if (handler.every) code.set(part.reactionOf(handler).cancelled, true);
  code.emit(call(part.cancellationOf(handlers)));
}
