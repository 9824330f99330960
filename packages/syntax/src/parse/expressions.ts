// Operators, from the loosest to the tightest. Their operands are in primaries.ts.
import type { Argument, Assign, Binary, Expression, Type } from '@mhub/core';
import { BINARY_PRECEDENCE, Precedence } from '../grammar.js';
import { ATTACHED, PREFIX, TIGHT, type Cursor } from './cursor.js';
import { readInState, readPrimary } from './primaries.js';
import { readOptionalType, readType } from './types.js';

const ASSIGNMENTS = new Set('= += -= *= /= %= &= |= ^= <<= >>='.split(' '));

export function readExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const target = readConditional(cursor);
    if (!ASSIGNMENTS.has(cursor.spelling())) return target;
    const operator = cursor.next().value.slice(0, -1) as Assign['operator'] | '';
    const value = readExpression(cursor);
    return { kind: 'assign', target, ...(operator && { operator }), value, at: target.at };
  });
}

function readConditional(cursor: Cursor): Expression {
  const condition = readBinary(cursor, Precedence.or);
  if (!cursor.accept('?')) return condition;
  const then = readExpression(cursor);
  cursor.expect(':', { spaceBefore: true });
  return { kind: 'conditional', condition, then, else: readExpression(cursor), at: condition.at };
}

function readBinary(cursor: Cursor, loosest: number): Expression {
  const chain = cursor.startChain();
  let left = readPrefix(cursor);
  while (cursor.accept('as')) {
    cursor.extendChain();
    left = { kind: 'cast', operand: left, to: readType(cursor), at: left.at };
  }
  for (;;) {
    const precedence = BINARY_PRECEDENCE.get(cursor.spelling());
    if (precedence === undefined || precedence < loosest) break;
    cursor.extendChain();
    const operator = cursor.next().value as Binary['operator'];
    const right = cursor.nested(() => readBinary(cursor, precedence + 1));
    left = { kind: 'binary', operator, left, right, at: left.at };
  }
  cursor.endChain(chain);
  return left;
}

function readPrefix(cursor: Cursor): Expression {
  const operator = cursor.spelling();
  const isStep = operator === '++' || operator === '--';
  if (!isStep && operator !== '-' && operator !== '+' && operator !== '!' && operator !== '~') {
    return readPostfix(cursor);
  }
  const at = cursor.position();
  // Without its space, `- -x` would become `--x`.
  cursor.next(
    cursor.spelling(1).startsWith(operator[0]) && /[-+]/.test(operator) ? undefined : PREFIX,
  );
  const beforeNumber = isNumber(cursor);
  if (operator === '+' && !beforeNumber) cursor.expected("a number after the sign '+'");
  const operand = cursor.nested(() => readPrefix(cursor));
  if (isStep) return { kind: 'increment', target: operand, operator, prefix: true, at };
  if (operator === '+') return operand;
  const { kind } = operand;
  if (
    operator === '-' &&
    beforeNumber &&
    (kind === 'integer' || kind === 'real' || kind === 'timespan')
  ) {
    // The sign is part of the literal, or the smallest int64 could not be written.
    const value = kind === 'real' ? `-${operand.value}` : (-BigInt(operand.value)).toString();
    return { kind, value, at };
  }
  return { kind: 'unary', operator, operand, at };
}

function isNumber(cursor: Cursor): boolean {
  return ['integer', 'real', 'timespan'].includes(cursor.token.kind) || cursor.is('Infinity');
}

function readPostfix(cursor: Cursor): Expression {
  // Its semicolon may be left out, so what follows a `cases` expression is the next statement.
  if (cursor.is('cases')) return readPrimary(cursor);
  const chain = cursor.startChain();
  let target = readPrimary(cursor);
  for (let longer; (longer = readTrailer(cursor, target)); target = longer) cursor.extendChain();
  cursor.endChain(chain);
  return target;
}

function readTrailer(cursor: Cursor, target: Expression): Expression | undefined {
  const symbol = cursor.spelling();
  if (symbol === '.') return readSelection(cursor, target);
  if (symbol === '++' || symbol === '--') {
    cursor.next(ATTACHED);
    return { kind: 'increment', target, operator: symbol, at: target.at };
  }
  if (symbol !== '[') return undefined;
  const opening = cursor.next(ATTACHED);
  const index = readExpression(cursor);
  cursor.close(']', opening);
  return { kind: 'index', target, index, at: target.at };
}

function readSelection(cursor: Cursor, target: Expression): Expression {
  cursor.next(TIGHT);
  if (cursor.is('in') && cursor.is('(', 1)) return readInState(cursor, target);
  const name = cursor.word('the name of a field or a function');
  const { at } = target;
  if (!cursor.is('(')) return { kind: 'member', target, name, at };
  return { kind: 'call', name, receiver: target, arguments: readArguments(cursor), at };
}

/** `(1, 2)` or `(x: 1, y: 2)`. */
export function readArguments(cursor: Cursor): Argument[] {
  return cursor.list(cursor.expect('(', ATTACHED), ')', () => {
    const at = cursor.position();
    if (!cursor.isWord() || !cursor.is(':', 1)) return { value: readExpression(cursor), at };
    const name = cursor.next().value;
    cursor.next();
    return { name, value: readExpression(cursor), at };
  });
}

/** The `: type = value` after a variable's name. Both halves are optional. */
export function readTypeAndValue(cursor: Cursor): { type: Type; value?: Expression } {
  const type = readOptionalType(cursor);
  return cursor.accept('=') ? { type, value: readExpression(cursor) } : { type };
}

/** The `(expression)` after `if`, `while` or `cases`. */
export function readParenthesised(cursor: Cursor): Expression {
  const opening = cursor.expect('(');
  const expression = readExpression(cursor);
  cursor.close(')', opening);
  return expression;
}
