// The ways in which drawings send signals and arm timers.
import {
  ir,
  isActorType,
  types,
  type Call,
  type Expression,
  type Statement,
  type TellStatement,
} from '@mhub/core';
import { codes } from '../codes.js';
import type { Send, SendRoute } from '../contract.js';
import { convert } from '../convert.js';
import { quoted } from '../guesses.js';
import { known, solved } from '../inference.js';
import { pathOf, type WrittenSend } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { assignedPlace } from './assignments.js';
import { argumentsOf, hookCall } from './calls.js';
import { converted, translate } from './expressions.js';
import { resolve } from './names.js';
import type { Pending, PendingStatements, Scope } from './scope.js';
import { translateTime } from './times.js';

const ARMING = new Set(['informIn', 'informEvery', 'informAt']);
const PORT_VERBS = new Set(['send', 'sendAt', 'reply', 'invoke', 'invokeAt']);
/** Functions whose first argument names a signal. */
const SENDERS = new Set(['send', 'raise', 'sendEvent', 'sendSignal', 'GEN', 'gen']);

interface Request {
  form: Send['form'];
  receiver?: Expression;
  signal: string;
  payload: Expression[];
  index?: Expression;
  reply?: boolean;
}

/** A call that is a statement, if it is a send that can be carried out. */
export function translateSendCall(scope: Scope, call: Call): PendingStatements | undefined {
  const { receiver, name } = call;
  const values = argumentsOf(call);
  if (receiver?.kind === 'call' && receiver.receiver && PORT_VERBS.has(name))
    return portSend(scope, receiver, call);
  if (receiver && (ARMING.has(name) || name === 'cancelTimer')) return timerCall(scope, call);
  const named = SENDERS.has(name) && values.length > 0 ? namedSend(scope, call) : undefined;
  if (named || !receiver || receiver.kind === 'self') return named;
  return send(scope, { form: 'call', receiver, signal: name, payload: values });
}

function portSend(scope: Scope, signal: Call, verb: Call): PendingStatements {
  const index = verb.name.endsWith('At') ? argumentsOf(verb)[0] : undefined;
  const reply =
    verb.name === 'reply' || (index !== undefined && scope.senderIndexes.has(pathOf(index) ?? ''));
  const request: Request = {
    form: 'port',
    receiver: signal.receiver,
    signal: signal.name,
    payload: argumentsOf(signal),
    ...(reply ? { reply } : { index }),
  };
  const port = pathOf(signal.receiver!) ?? giveUp('a port is not known');
  return send(scope, request) ?? unsent(scope, `${port}.${signal.name}`, request.payload);
}

/** `sendEvent("go")`, `ALH.sendSignal("go", target)` and `target->GEN(go(1))`. */
function namedSend(scope: Scope, call: Call): PendingStatements | undefined {
  const [first, ...rest] = argumentsOf(call);
  const signal =
    first.kind === 'string' ? first.value : first.kind === 'call' ? first.name : pathOf(first);
  if (signal === undefined || (first.kind === 'name' && resolve(scope, first))) return undefined;
  const helper = call.receiver && pathOf(call.receiver) === 'ALH';
  const receiver = helper ? rest.shift() : call.receiver;
  const payload = first.kind === 'call' ? argumentsOf(first) : rest;
  const request: Request = { form: 'clause', receiver, signal, payload };
  return call.name === 'raise' ? raise(scope, request) : send(scope, request);
}

export function translateTell(scope: Scope, tell: WrittenSend): PendingStatements {
  const { keyword, event: signal, arguments: payload } = tell;
  const receiver = tell.receiver.kind === 'null' ? undefined : tell.receiver;
  const request: Request = { form: 'clause', receiver, signal, payload };
  const isPlain = !tell.after && !tell.deadline && !tell.sender && !tell.extras?.length;
  const routed =
    keyword === 'raise' ? raise(scope, request) : isPlain ? send(scope, request) : undefined;
  if (routed) return routed;
  if (!keyword && (!isPlain || resolve(scope, tell.receiver))) return tellAsWritten(scope, tell);
  const target =
    receiver &&
    (receiver.kind === 'self' ? 'self' : (pathOf(receiver) ?? giveUp('a receiver is not known')));
  if (keyword === 'send' || keyword === 'raise') {
    const hook = `${keyword} ${signal}${target ? ` to ${target}` : ''}`;
    return target
      ? unsent(scope, hook, payload)
      : evaluating(hookCall(scope, hook, payload, false));
  }
  return unsent(scope, target ? `${target}.${signal}` : signal, payload);
}

function tellAsWritten(scope: Scope, tell: TellStatement): PendingStatements {
  const receiver = translate(scope, tell.receiver);
  const payload = tell.arguments.map((value) => translate(scope, value));
  const after = tell.after && converted(scope, tell.after, types.timespan);
  return () => [
    {
      ...tell,
      receiver: receiver.emit().expression,
      arguments: payload.map((value) => value.emit().expression),
      ...(after && { after: after() }),
    },
  ];
}

function evaluating(call: Pending): PendingStatements {
  return () => [ir.evaluate(call.emit().expression)];
}

function unsent(scope: Scope, hook: string, payload: Expression[]): PendingStatements {
  scope.remark(
    codes.notSent,
    `Nothing is known to receive ${quoted(hook)}. It is a hook, and sends no message.`,
  );
  return evaluating(hookCall(scope, hook, payload, false));
}

function send(scope: Scope, request: Request): PendingStatements | undefined {
  const { form, signal, payload, reply } = request;
  const element = request.receiver?.kind === 'index' ? request.receiver : undefined;
  const receiver = element?.target ?? request.receiver;
  const index = element?.index ?? request.index;
  const target = receiver?.kind === 'self' ? 'self' : receiver && pathOf(receiver);
  if (receiver && target === undefined) return undefined;
  const asked: Send = {
    form,
    ...(target !== undefined && { target }),
    signal,
    argumentCount: payload.length,
    ...(index && { indexed: true }),
    ...(reply && { reply }),
    at: scope.at,
  };
  const route = scope.shared.context.route?.(asked) ?? defaultRoute(scope, request);
  if (!route || (route.parameters && route.parameters.length !== payload.length)) return undefined;
  const values = payload.map((value) =>
    translate(scope, value.kind === 'call' && value.name === '&' ? argumentsOf(value)[0] : value),
  );
  return carryOut(scope, route, values, index);
}

/** A send to oneself, or to a declared actor that takes the signal. */
function defaultRoute(scope: Scope, { form, receiver, signal }: Request): SendRoute | undefined {
  if (!receiver || receiver.kind === 'self') {
    const event = form === 'clause' ? scope.declared.events.find(signal) : undefined;
    return (
      event && {
        parameters: event.parameters,
        build: (payload) => [ir.tell(ir.self(), event.name, payload)],
      }
    );
  }
  const actor = resolve(scope, receiver);
  const type = actor && known(actor.term);
  if (!actor || !type || !isActorType(type) || !('class' in type)) return undefined;
  const owner = scope.declared.types.identified(type.class ?? '');
  const taken =
    owner && 'handlers' in owner ? [...owner.handlers, ...(owner.chart?.events ?? [])] : [];
  const event = taken.find(({ name, sourceName = name }) => sourceName === signal);
  return (
    event && {
      parameters: event.parameters,
      build: (payload) => [ir.tell(actor.emit().expression, event.name, payload)],
    }
  );
}

function raise(
  scope: Scope,
  { receiver, signal, payload }: Request,
): PendingStatements | undefined {
  const event = receiver ? undefined : scope.declared.events.find(signal);
  if (event?.parameters.length !== payload.length) return undefined;
  const build = (given: Expression[]): Statement[] => [
    { kind: 'raise', event: event.name, arguments: given },
  ];
  return carryOut(
    scope,
    { parameters: event.parameters, build },
    payload.map((value) => translate(scope, value)),
  );
}

function carryOut(
  scope: Scope,
  route: SendRoute,
  values: Pending[],
  writtenIndex?: Expression,
): PendingStatements {
  const terms = route.parameters?.map((parameter) => scope.shared.termOf(parameter));
  if (terms) values.forEach(({ term }, position) => scope.inference.flow(term, terms[position]));
  const index = writtenIndex && converted(scope, writtenIndex, types.int);
  return () => {
    const given = values.map((value) => value.emit());
    const payloadTypes = given.map(({ type }, position) =>
      terms?.[position] ? solved(terms[position]) : type,
    );
    const payload = given.map((value, position) => convert(value, payloadTypes[position]));
    const built = route
      .build(payload, { index: index?.(), payloadTypes })
      .map((one) => ir.at(scope.at, one));
    const tried = payload.map((value, position): Statement => ({
      kind: 'block',
      body: [ir.variable('payload', payloadTypes[position], value)],
    }));
    built.forEach((one, position) => scope.shared.standIns.set(one, position === 0 ? tried : []));
    return built;
  };
}

function timerCall(scope: Scope, call: Call): PendingStatements | undefined {
  const target = pathOf(call.receiver!);
  const [time] = ARMING.has(call.name) ? argumentsOf(call) : [];
  if (target === undefined) return undefined;
  const asked: Send = {
    form: 'timer',
    target,
    signal: call.name,
    argumentCount: time ? 1 : 0,
    at: scope.at,
  };
  const route = scope.shared.context.route?.(asked);
  if (!route) return undefined;
  const spans = (time ? [translateTime(scope, time)] : []).map((span) => ({
    term: types.timespan,
    emit: () => ({ expression: span(), type: types.timespan }),
  }));
  return carryOut(scope, { build: (payload, details) => route.build(payload, details) }, spans);
}

/** `id = timer.informIn(t)`. The timer is cancelled by its port, so the identifier only says that it was armed. */
export function translateTimerAssignment(
  scope: Scope,
  target: Expression,
  value: Expression,
): PendingStatements | undefined {
  const arming =
    value.kind === 'call' && value.receiver && ARMING.has(value.name)
      ? timerCall(scope, value)
      : undefined;
  const path = pathOf(target);
  if (!arming || path === undefined) return arming;
  const place = assignedPlace(scope, target);
  scope.inference.flow(types.bool, place.term);
  scope.shared.timerIds.add(path);
  return () => {
    const { expression, type } = place.emit();
    if (type.kind !== 'bool' && type.kind !== 'integer') return arming();
    return [
      ...arming(),
      ir.assign(expression, convert({ expression: ir.bool(true), type: types.bool }, type)),
    ];
  };
}
