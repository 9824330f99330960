import {
  ir,
  types,
  type ClassDeclaration,
  type Expression,
  type Field,
  type Handler,
  type Statement,
} from '@mhub/core';
import type { Definition } from '../network/definitions.js';
import type { Destination } from '../network/flatten.js';
import type { Emission } from './context.js';
import { Links } from './links.js';
import { handlerScope, HANDLERS, memberScope } from './names.js';

export interface RootActor {
  declaration: ClassDeclaration;
  arguments: [string, Expression][];
}

/**
 * The actor for the root's ports and the experiment's end. It gathers the stimuli of one time and
 * forwards them together with the output of the imminent models, so that they share a step.
 */
export function rootActor(
  root: Definition,
  routes: Map<string, Destination[]>,
  end: Statement[],
  emission: Emission,
): RootActor {
  const { class: named, ports } = emission.namesOf(root);
  const members = memberScope().reserve(['value', 'receiver', 'forwarding']);
  const handlerNames = handlerScope().reserve([...ports.values()].map(({ name }) => name));
  const links = new Links([routes], members, emission);
  const value = ir.name('value');
  const planForward = [
    ir.assign('forwarding', ir.bool(true)),
    ir.tell(ir.self(), HANDLERS.forward),
  ];

  const fields: Field[] = [];
  const handlers: Handler[] = [];
  const forward: Statement[] = [];
  for (const port of root.inputs.values()) {
    const bag = members.fresh(`${port.name}_bag`);
    const body = [
      ir.invoke('add', ir.name(bag), value),
      ir.ifThen(ir.not(ir.name('forwarding')), planForward),
    ];
    fields.push(ir.field(bag, types.array(port.type)));
    handlers.push({
      ...handlerNames.declare(port.name),
      parameters: [ir.parameter('value', port.type)],
      access: 'open',
      body,
      at: port.at,
    });
    forward.push(
      ir.foreach('value', ir.name(bag), links.send(port, value, 'receiver')),
      ir.invoke('clear', ir.name(bag)),
    );
  }
  for (const { name, type, at } of root.outputs.values()) {
    handlers.push({
      ...ports.get(name)!,
      parameters: [ir.parameter('value', type)],
      access: 'private',
      body: [],
      at,
    });
  }

  const hasInputs = root.inputs.size > 0;
  if (hasInputs) {
    fields.push(ir.field('forwarding', types.bool));
    handlers.push(
      ir.handler(HANDLERS.forward, [], [...forward, ir.assign('forwarding', ir.bool(false))], {
        access: 'internal',
      }),
    );
  }
  if (end.length > 0)
    handlers.push(ir.handler(HANDLERS.end, [], [ir.invoke('terminate')], { access: 'private' }));
  // Stimuli at time 0 queue behind `initialize`, and would otherwise be forwarded a tag late.
  const start = [...(hasInputs ? planForward : []), ...end];
  if (start.length > 0) handlers.unshift(ir.handler('initialize', [], start));

  return {
    declaration: {
      kind: 'actor',
      ...named,
      fields: [...links.fields(), ...fields],
      functions: [],
      handlers,
      at: root.at,
    },
    arguments: links.argumentsOf(routes),
  };
}
