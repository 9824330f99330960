// Rebecs share nothing, so what an actor and the scheduler both use travels in their messages.
import { blocksOf, calleesOf, eachVariable, type Finite } from '@mhub/core/finite';

/** RMC does not find a message server that takes a longer array. */
export const LONGEST_ARRAY = 127;

export interface Uses {
  all: Set<Finite.Variable>;
  written: Set<Finite.Variable>;
}

export interface Side {
  actor: Finite.Actor;
  procedures: Finite.Procedure[];
  uses: Uses;
  /** The scheduler's procedures that the actor calls. The calls wait in its outbox, by position here. */
  requests: Finite.Procedure[];
  outbox: number;
  /** Sent to the actor with each message. */
  lent: Finite.Variable[];
  /** Sent back after each reaction. */
  reported: Finite.Variable[];
  /** The scheduler's state variables, of which the actor keeps nothing between reactions. */
  borrowed: Finite.Variable[];
}

export function usesOf(bodies: readonly { body: readonly Finite.Statement[] }[]): Uses {
  const uses: Uses = { all: new Set(), written: new Set() };
  for (const { body } of bodies) {
    eachVariable(body, (variable, isWritten) => {
      uses.all.add(variable);
      if (isWritten) uses.written.add(variable);
    });
  }
  return uses;
}

export function sideOf(model: Finite.FiniteModel, actor: Finite.Actor, scheduler: Uses): Side {
  const procedures = model.procedures.filter(({ owner }) => owner === actor);
  const uses = usesOf(procedures);
  const shared = [...uses.all].filter(
    (each) => scheduler.all.has(each) && each.storage !== 'constant',
  );
  const borrowed = shared.filter((each) => !each.owner || scheduler.written.has(each));
  const needs = new Map<Finite.Procedure, number>();
  for (const procedure of procedures) needs.set(procedure, outboxOf(procedure.body, needs));
  return {
    actor,
    procedures,
    uses,
    requests: calleesOf(procedures.flatMap(({ body }) => body)).filter(({ owner }) => !owner),
    outbox: Math.min(
      [...needs.values()].reduce((a, b) => Math.max(a, b), 0),
      LONGEST_ARRAY,
    ),
    // No reaction starts after a fault.
    lent: borrowed.filter((each) => each !== model.fault),
    reported: shared.filter((each) => uses.written.has(each) && each.storage === 'state'),
    borrowed: borrowed.filter(({ storage }) => storage === 'state'),
  };
}

function outboxOf(
  statements: readonly Finite.Statement[],
  needs: ReadonlyMap<Finite.Procedure, number>,
): number {
  return statements.reduce((sum, node) => {
    if (node.kind === 'call') return sum + (needs.get(node.procedure) ?? 1 + node.arguments.length);
    const most = blocksOf(node).reduce(
      (others, body) => Math.max(others, outboxOf(body, needs)),
      0,
    );
    if (node.kind === 'while') return sum + (most > 0 ? LONGEST_ARRAY : 0);
    return sum + most * (node.kind === 'repeat' ? node.counter.range.max : 1);
  }, 0);
}
