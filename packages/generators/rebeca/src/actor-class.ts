import { block, paragraphs, type Lines } from '@mhub/core';
import { form, localsOf, plain, type Finite } from '@mhub/core/finite';
import type { Members } from './members.js';
import type { Side } from './sides.js';

export const OUTBOX_MESSAGE = 'a reaction sends more than its outbox holds';

export interface Rebec extends Side {
  className: string;
  instance: string;
  members: Members;
  /** By the procedure of a reaction. */
  servers: Map<Finite.Procedure, string>;
  /** The scheduler's message server that ends a reaction. */
  done: string;
}

export function printActorClass(rebec: Rebec): Lines {
  const { className, members, procedures, uses, servers, outbox, lent, reported, borrowed } = rebec;
  const locals = localsOf(procedures, lent);
  const hidden = new Set([...locals.flat(), ...procedures.flatMap(({ parameters }) => parameters)]);
  const variables = [...uses.all].filter((each) => !hidden.has(each));
  const transient = variables.filter(
    (each) => each.storage === 'scratch' || borrowed.includes(each),
  );
  const { parameters, stores } = members.receive(lent);
  const printServer = (procedure: Finite.Procedure, at: number): Lines => {
    const own = procedure.parameters.map((each) => members.typed(each));
    const body = [
      members.declare(locals[at]),
      stores,
      members.statements(procedure.body),
      'report();',
    ];
    return block(`msgsrv ${servers.get(procedure)}(${[...own, ...parameters].join(', ')})`, body);
  };
  const results = [
    ...(outbox > 0 ? ['outbox', 'sent'] : []),
    ...reported.map((each) => members.names.nameOf(each)),
  ];
  const clearing = (used: string): Lines => [
    outbox > 0 && [`for (at = 0; at < ${used}; at++) outbox[at] = 0;`, 'sent = 0;'],
    transient.map((each) => members.fill(each)),
  ];
  const report = ['int at;', `scheduler.${rebec.done}(${results.join(', ')});`, clearing('sent')];
  const parts = paragraphs(
    block('knownrebecs', 'Scheduler scheduler;'),
    block('statevars', [
      members.declare(variables),
      outbox > 0 && [`int[${outbox}] outbox;`, 'int sent;'],
    ]),
    block(`${className}()`, [
      members.initialise(variables.filter((each) => !transient.includes(each))),
      clearing(String(outbox)),
    ]),
    ...procedures.map((each, at) => servers.has(each) && printServer(each, at)),
    ...procedures.map((each, at) => !servers.has(each) && members.method(each, locals[at])),
    ...rebec.requests.map((each, at) => printRequest(rebec, each, at)),
    block('void report()', report),
  );
  return [`/* ${plain(rebec.actor.name)} */`, block(`reactiveclass ${className}(1)`, parts)];
}

function printRequest(
  { members, outbox }: Rebec,
  request: Finite.Procedure,
  number: number,
): Lines {
  const cells = [
    String(number),
    ...members.values(request.parameters.map((each) => form.asNumber(form.term(each)))),
  ];
  return block(members.heading(request), [
    `assertion(sent + ${cells.length} <= ${outbox}, "${OUTBOX_MESSAGE}");`,
    cells.map((value, at) => `outbox[sent${at > 0 ? ` + ${at}` : ''}] = ${value};`),
    `sent = sent + ${cells.length};`,
  ]);
}
