// The statements that queue and cancel messages.
import { typeOf, type CancelStatement, type RaiseStatement, type TellStatement } from '@mhub/core';
import type { HandlerPlan } from '@mhub/core/program';
import type { Value } from '../mlir/syntax.js';
import { payloadType } from '../module/description.js';
import { evaluate, kept, keptAll, newTuple } from './expressions.js';
import type { Frame } from './frame.js';

function checkDelay(frame: Frame, { after }: TellStatement, delay: Value, at: Value): void {
  if (!after || (after.kind === 'timespan' && BigInt(after.value) >= 0n)) return;
  frame.failIf(frame.compare('slt', delay, frame.integer(0)), 'm_fail_delay', delay, at);
}

/** The runtime keeps the clause for the next tell, so all its parts are evaluated first. */
function writeClause(frame: Frame, node: TellStatement): void {
  const [deadline, sender] = [node.deadline, node.sender].map(
    (part) => part && evaluate(frame, part),
  );
  const extras = (node.extras ?? []).map(({ name, value }) => ({
    name: name!,
    value: kept(frame, value),
  }));
  if (deadline) frame.runtime('m_with_deadline', deadline);
  if (sender) frame.runtime('m_with_sender', sender);
  for (const { name, value } of extras) {
    const key = frame.module.messageKeys.get(name);
    if (key !== undefined) frame.runtime('m_with_key', frame.integer(key, `key.${name}`), value);
  }
}

export function tell(frame: Frame, node: TellStatement): void {
  const at = frame.siteOf(node);
  const types = node.arguments.map(typeOf);
  const receiver = evaluate(frame, node.receiver);
  const name = node.dynamic && evaluate(frame, node.dynamic);
  const values = keptAll(frame, node.arguments);
  const payload = values.length > 1 ? newTuple(frame, payloadType(types)!, values) : values.at(0);
  const delay = node.after ? evaluate(frame, node.after) : frame.integer(0);
  writeClause(frame, node);
  checkDelay(frame, node, delay, at);
  const known = frame.integer(
    frame.module.description.event(node.event, types),
    `event.${node.event}`,
  );
  const event = name ? frame.runtime('m_event_named', receiver, name, known, at) : known;
  frame.runtime('m_tell', receiver, event, payload ?? frame.integer(0), delay, at);
}

function handlersNamed(frame: Frame, name: string): [Value, HandlerPlan][] {
  const handlers = frame.module.layout.class(frame.routine.owner!).handlers.get(name) ?? [];
  return handlers.map(([index, handler]) => [frame.integer(index, `handler.${name}`), handler]);
}

export function cancel(frame: Frame, { events }: CancelStatement): void {
  if (!events) frame.runtime('m_cancel_all', frame.self);
  for (const [index] of events?.flatMap((event) => handlersNamed(frame, event)) ?? []) {
    frame.runtime('m_cancel', frame.self, index);
  }
}

export function raise(frame: Frame, node: RaiseStatement): void {
  const [index] = handlersNamed(frame, node.event).find(
    ([, { declaration }]) => !declaration!.miss,
  )!;
  if (node.arguments.length === 0) return void frame.runtime('m_raise', frame.self, index);
  const [period, at] = [evaluate(frame, node.arguments[0]), frame.siteOf(node)];
  frame.failIf(frame.compare('sle', period, frame.integer(0)), 'm_fail_period', period, at);
  frame.runtime('m_queue_period', frame.self, index, period, at);
}
