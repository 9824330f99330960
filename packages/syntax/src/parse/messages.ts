// The statements that send and cancel messages.
import type { Argument, Expression, Position, Statement, TellStatement } from '@mhub/core';
import { IDENTIFIER, OWN_PROPERTIES } from '../grammar.js';
import { ATTACHED, TIGHT, type Cursor } from './cursor.js';
import { readExpression } from './expressions.js';

type WithClause = Pick<TellStatement, 'after' | 'deadline' | 'sender' | 'extras'>;

export function readTell(cursor: Cursor, receiver: Expression, at: Position): Statement {
  cursor.next(TIGHT);
  const event = cursor.word("the name of a handler after '!'");
  const payload = readPayload(cursor);
  const clause = cursor.accept('with') ? readWithClause(cursor) : {};
  cursor.terminate('the tell');
  return { kind: 'tell', receiver, event, arguments: payload, ...clause, at };
}

function readPayload(cursor: Cursor): Expression[] {
  if (!cursor.is('(')) return [];
  return cursor.list(cursor.next(ATTACHED), ')', () => {
    if (cursor.isWord() && cursor.is(':', 1)) {
      cursor.fail(
        "The arguments of a message have no names. Keys such as 'after' go in with(...).",
      );
    }
    return readExpression(cursor);
  });
}

function readWithClause(cursor: Cursor): WithClause {
  const clause: WithClause = {};
  const extras: Argument[] = [];
  const given = new Set<string>();
  cursor.list(cursor.expect('(', ATTACHED), ')', () => {
    const at = cursor.position();
    const own = OWN_PROPERTIES.with.find((key) => cursor.is(key));
    const name = cursor.word("a key, such as 'after'");
    if (given.has(name)) cursor.complain(`The key '${name}' is given twice.`, at);
    given.add(name);
    cursor.expect(':');
    const value = readExpression(cursor);
    if (own) clause[own] = value;
    else extras.push({ name, value, at });
  });
  return extras.length > 0 ? { ...clause, extras } : clause;
}

export function readCancel(cursor: Cursor, at: Position): Statement {
  cursor.next();
  const events = cursor.accept('*') ? undefined : cursor.separated(() => readEventName(cursor));
  cursor.terminate('the statement');
  return { kind: 'cancel', ...(events && { events }), at };
}

function readEventName(cursor: Cursor): string {
  const { kind, value } = cursor.token;
  if (kind === 'string' && IDENTIFIER.test(value)) return cursor.next().value;
  return cursor.word("the name of a handler, or '*'");
}

export function readRaise(cursor: Cursor, at: Position): Statement {
  cursor.next();
  const event = cursor.word('the name of an event');
  const payload = readPayload(cursor);
  cursor.terminate('the statement');
  return { kind: 'raise', event, arguments: payload, at };
}
