// The class of a reactor: its variables and reactions, and the bookkeeping around them.
import { displayName, ir, types } from '@mhub/core';
import type { ClassDeclaration, FunctionDeclaration, Handler, Statement } from '@mhub/core';
import { reactionName } from '../program/levels.js';
import type { Draft } from './draft.js';
import { emitEvent } from './events.js';
import { emitLifecycle } from './lifecycle.js';
import { membersFrom } from './m-text.js';
import { emitPort } from './ports.js';
import { emitVariable } from './variables.js';

export interface Surroundings {
  /** The class of the scheduler, and the variable of `main` that holds it. */
  scheduler: { type: string; variable: string };
  /** The indexes of the reactions that a requirement speaks of. */
  watched: ReadonlySet<number>;
}

/** The class without a name of its own, and without the values of `draft.varying`. */
export function reactorClass(draft: Draft, { scheduler, watched }: Surroundings): ClassDeclaration {
  const { reactor, names, plan } = draft;
  const { definition } = reactor;
  for (const variable of [...reactor.globals.values(), ...reactor.variables.values()])
    emitVariable(draft, variable);
  if (reactor.readsPosition)
    draft.vary(names.of('bank_position'), types.int, (it) => ir.integer(it.position));
  if (definition.reactions.length > 0 || definition.events.length > 0 || plan.endsTags(reactor)) {
    draft.vary(draft.scheduler, types.named(scheduler.type), () => ir.name(scheduler.variable));
    draft.vary(names.of('slot'), types.int, (instance) => ir.integer(plan.slots.get(instance)!));
  }
  if (reactor.readsMicrostep) draft.field(types.int, 'microstep');
  for (const signal of reactor.events) emitEvent(draft, signal);
  for (const signal of reactor.ports) emitPort(draft, signal);
  emitLifecycle(draft);

  const hooks: FunctionDeclaration[] = [];
  const reactions = definition.reactions.map((_, index) =>
    reactionHandler(draft, index, watched.has(index), hooks),
  );
  const own = membersFrom(draft.members, definition.at);
  const routines = [...reactor.functions.values()].filter(
    (it): it is FunctionDeclaration => !!it && !(it instanceof Error),
  );
  const triggers = new Map(
    [...reactor.signals.keys()].map((name) => [names.trigger(name).name, names.trigger(name)]),
  );
  return ir.actorClass(definition.name, {
    fields: [...[...draft.varying.values()].map(({ field }) => field), ...own.fields],
    functions: [...hooks, ...routines, ...own.functions],
    handlers: [
      ...reactions,
      ...own.handlers.map((handler) => ({ ...handler, ...triggers.get(handler.name) })),
    ],
    at: definition.at,
  });
}

function reactionHandler(
  draft: Draft,
  index: number,
  watched: boolean,
  hooks: FunctionDeclaration[],
): Handler {
  const { reactor, names, plan } = draft;
  const { at } = reactor.definition.reactions[index];
  const named = names.reaction(reactionName(reactor, index));
  let body = plan.lifted.bodies.get(reactor)![index];
  if (!body) {
    const hook = names.of(reactor.definition.name, displayName(named));
    hooks.push(ir.at(at, ir.hook(hook)));
    body = [ir.at(at, ir.invoke(hook))];
  }
  const opening: Statement[] = [];
  const step = reactor.readsMicrostep ? names.of('tag', 'microstep') : undefined;
  if (step) opening.push(ir.assign(names.of('microstep'), ir.name(step)));
  if (watched) {
    const ran = draft.field(types.bool, named.name, 'ran');
    const over = names.of(named.name, 'over');
    draft.members.push(`do[internal] ${over}() { ${ran} = false; }`);
    opening.push(ir.assign(ran, ir.bool(true)), ir.tell(ir.self(), over));
  }
  const parameters = step ? [ir.parameter(step, types.int)] : [];
  return ir.handler(named.name, parameters, [...opening, ...body], {
    ...named,
    access: 'private',
    at,
  });
}
