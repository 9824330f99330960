// Literals, names, calls and the other expressions that have no operator at their top.
import {
  parseTimespan,
  TIME_UNITS,
  type Expression,
  type ExpressionCase,
  type MapEntry,
  type Position,
} from '@mhub/core';
import { codes } from '../codes.js';
import { LITERAL_WORDS, PRELUDE_QUALIFIER } from '../grammar.js';
import { readAlternatives } from './alternatives.js';
import { ATTACHED, PREFIX, type Cursor } from './cursor.js';
import { readArguments, readExpression, readParenthesised } from './expressions.js';

export function readPrimary(cursor: Cursor): Expression {
  const at = cursor.position();
  const { kind, value } = cursor.token;
  switch (kind) {
    case 'integer':
    case 'real':
    case 'timespan':
      if (kind === 'timespan' || TIME_UNITS.has(cursor.spelling(1)))
        return readTimespan(cursor, at);
      cursor.next();
      return { kind, value, at };
    case 'string':
    case 'char':
      cursor.next();
      return { kind, value, at };
    case 'templateHead':
      return readTemplate(cursor, at);
    default:
      return readKeywordForm(cursor, at) ?? readNamed(cursor, at);
  }
}

/** The parts of a timespan, and a number and its unit, may stand apart: `1m 30 s`. */
function readTimespan(cursor: Cursor, at: Position): Expression {
  let total = 0n;
  for (;;) {
    const { kind, value, start, end } = cursor.token;
    if (kind === 'timespan') total += BigInt(value);
    else if ((kind === 'integer' || kind === 'real') && TIME_UNITS.has(cursor.spelling(1))) {
      const part = parseTimespan(cursor.text.slice(start, end) + cursor.spelling(1));
      if (part === undefined)
        cursor.report(codes.badLiteral, 'Write a timespan in plain decimals.', at);
      total += part ?? 0n;
      cursor.next();
    } else return { kind: 'timespan', value: total.toString(), at };
    cursor.next();
  }
}

/** Neighbouring texts become one, as the printer writes them. */
function readTemplate(cursor: Cursor, at: Position): Expression {
  const parts: Expression[] = [];
  const add = (part: Expression): void => {
    const last = parts.at(-1);
    if (part.kind === 'string' && last?.kind === 'string') last.value += part.value;
    else if (part.kind !== 'string' || part.value !== '') parts.push(part);
  };
  for (;;) {
    const piece = cursor.next();
    add({ kind: 'string', value: piece.value, at: cursor.position(piece) });
    if (piece.kind === 'templateTail') break;
    add(readExpression(cursor));
    const { kind } = cursor.token;
    if (kind !== 'templateMiddle' && kind !== 'templateTail') cursor.expected("'}' to close '${'");
  }
  const [first = { kind: 'string', value: '' }] = parts;
  return parts.length < 2 && first.kind === 'string'
    ? { ...first, at }
    : { kind: 'template', parts, at };
}

function readKeywordForm(cursor: Cursor, at: Position): Expression | undefined {
  const word = cursor.spelling();
  switch (word) {
    case '(':
      return readParenthesised(cursor);
    case '[':
      return {
        kind: 'array',
        elements: cursor.list(cursor.next(), ']', () => readExpression(cursor)),
        at,
      };
    case '{':
      return {
        kind: 'map',
        entries: cursor.list(cursor.next(PREFIX), '}', () => readEntry(cursor)),
        at,
      };
    case 'true':
    case 'false':
      cursor.next();
      return { kind: 'bool', value: word === 'true', at };
    case 'Infinity':
    case 'NaN':
      cursor.next();
      return { kind: 'real', value: word, at };
    case 'null':
    case 'self':
      cursor.next();
      return { kind: word, at };
    case 'cases':
      return readCasesExpression(cursor, at);
    case '::':
      return readQualified(cursor, at);
    case PRELUDE_QUALIFIER:
      return cursor.is('::', 1) ? readQualified(cursor, at) : undefined;
    case 'in':
      return cursor.is('(', 1) ? readInState(cursor) : undefined;
    case 'message':
      if (!cursor.is('.', 1) || cursor.is('(', 3)) return undefined;
      cursor.next();
      cursor.next();
      return { kind: 'message', key: cursor.word("a key, such as 'sender'"), at };
    default:
      return LITERAL_WORDS.has(word) && cursor.is('(', 1) ? readCollection(cursor, at) : undefined;
  }
}

function readNamed(cursor: Cursor, at: Position): Expression {
  if (!cursor.isName()) cursor.expected('an expression');
  if (cursor.is('new') && cursor.isName(1))
    cursor.fail("M has no 'new'. Write Name(field: value).");
  if (cursor.is('string') && cursor.is('.', 1) && cursor.is('format', 2)) {
    cursor.next();
    cursor.next();
  }
  const name = cursor.next().value;
  if (!cursor.is('(')) return { kind: 'name', name, at };
  return { kind: 'call', name, arguments: readArguments(cursor), at };
}

/** `::x` and `::f()` are the model's, and `mcore::f()` the prelude's, whatever hides them here. */
function readQualified(cursor: Cursor, at: Position): Expression {
  const inPrelude = cursor.accept(PRELUDE_QUALIFIER, PREFIX);
  cursor.next(PREFIX);
  const name = cursor.word('the name of a constant or a function');
  if (!inPrelude && !cursor.is('(')) return { kind: 'name', name, scope: 'constant', at };
  const scope = inPrelude ? 'prelude' : 'model';
  return { kind: 'call', name, arguments: readArguments(cursor), scope, at };
}

function readCollection(cursor: Cursor, at: Position): Expression {
  const kind = cursor.next().value as 'array' | 'list' | 'set' | 'tuple' | 'map';
  const opening = cursor.next(ATTACHED);
  if (kind === 'map')
    return { kind, entries: cursor.list(opening, ')', () => readEntry(cursor)), at };
  return { kind, elements: cursor.list(opening, ')', () => readExpression(cursor)), at };
}

function readEntry(cursor: Cursor): MapEntry {
  const key = readExpression(cursor);
  if (!cursor.accept(':')) cursor.expected("':' and the value for this key");
  return { key, value: readExpression(cursor) };
}

/** `in(State)`, `in("source name")`, and `actor.in(State)`, which is also written `in(actor.State)`. */
export function readInState(cursor: Cursor, receiver?: Expression): Expression {
  const at = receiver?.at ?? cursor.position();
  cursor.next();
  const opening = cursor.next(ATTACHED);
  let actor = receiver;
  if (!actor && cursor.isName() && (cursor.is('.', 1) || cursor.is(',', 1))) {
    actor = { kind: 'name', name: cursor.token.value, at: cursor.position() };
    cursor.next();
    cursor.next();
  }
  const state =
    cursor.token.kind === 'string' ? cursor.next().value : cursor.word('the name of a state');
  cursor.close(')', opening);
  return { kind: 'inState', state, ...(actor && { actor }), at };
}

function readCasesExpression(cursor: Cursor, at: Position): Expression {
  const { subject, alternatives, otherwise } = readAlternatives(cursor, () => {
    const value = readExpression(cursor);
    if (!cursor.is('}')) cursor.terminate('this alternative');
    return value;
  });
  cursor.casesEnd = cursor.previous;
  const cases = alternatives.map(({ matches, result, at: place }): ExpressionCase => ({
    matches,
    value: result,
    at: place,
  }));
  return { kind: 'cases', subject, cases, ...(otherwise && { otherwise }), at };
}
