// Which handlers have a topic.
import { signatureOf, typeOf, visit } from '@mhub/core';
import type { HandlerPlan, Program } from '@mhub/core/program';
import { Messages } from './messages.js';
import { RosNames } from './names.js';

export interface Topic {
  /** Under the name of the receiver's node. */
  name: string;
  message: string;
  /** Another actor may send it. */
  isTold: boolean;
  /** It may come from outside the model. */
  isPublic: boolean;
}

export interface Interfaces {
  messages: Messages;
  /** By the identifier of each class that has actors, and the position of the handler. */
  topics: ReadonlyMap<string, ReadonlyMap<number, Topic>>;
}

const ANY_NAME = '*';

/**
 * What `main` sends needs no topic, since each process runs it. Nor does a tell to `self`, unless
 * it runs while another actor constructs that one.
 */
function eventsBetweenActors({ model }: Program): Set<string> {
  const events = new Set<string>();
  const collect = (code: object[], withSelf: boolean): void =>
    visit(code, {
      statement(node) {
        if (node.kind !== 'tell' || (node.receiver.kind === 'self' && !withSelf)) return;
        events.add(
          `${node.dynamic ? ANY_NAME : node.event}(${signatureOf(node.arguments.map(typeOf))})`,
        );
      },
    });
  collect(model.functions, true);
  for (const { fields, functions, handlers } of model.classes) {
    let callsMethods = false;
    const initials = [
      ...fields.map(({ value }) => ({ value })),
      ...handlers.map(({ every }) => ({ every })),
    ];
    visit(initials, {
      expression: (node) => void (callsMethods ||= node.kind === 'call' && node.scope === 'class'),
    });
    collect(functions, callsMethods);
    collect(handlers, false);
  }
  return events;
}

const isPublic = (handler: HandlerPlan): boolean =>
  handler.input !== undefined ||
  (handler.isPublic === true && handler.declaration?.name !== 'initialize');

export function interfacesOf(program: Program): Interfaces {
  const messages = new Messages(program.model);
  const told = eventsBetweenActors(program);
  const topics = new Map<string, Map<number, Topic>>();
  for (const { declaration, handlers } of program.classes) {
    if (declaration.kind === 'object' || !program.factories.has(declaration.name)) continue;
    const [names, own] = [RosNames.ofTopics(), new Map<number, Topic>()];
    for (const [position, handler] of handlers.entries()) {
      const { event, input, parameters } = handler;
      const isTold =
        event !== undefined &&
        [event.name, ANY_NAME].some((name) => told.has(`${name}(${event.signature})`));
      if (!isTold && !isPublic(handler)) continue;
      const title = event?.name ?? `set_${input!.name}`;
      own.set(position, {
        name: names.fresh(handler.declaration?.miss ? `${title}_missed` : title),
        message: messages.forArguments(title, parameters),
        isTold,
        isPublic: isPublic(handler),
      });
    }
    topics.set(declaration.name, own);
  }
  return { messages, topics };
}
