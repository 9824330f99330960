import { ir, types, type Assign, type Binary, type Expression } from '@mhub/core';
import { giveUp } from '../unliftable.js';
import { Cursor } from './cursor.js';
import { numberLiteral, quotedLiteral } from './literals.js';
import { readTypeText } from './type-text.js';
import { foreign, isRepeatable, type ScopedMember } from './written.js';

const WORD_OPERATORS = new Map(
  Object.entries({ and: '&&', AND: '&&', or: '||', OR: '||', mod: '%', MOD: '%' }),
);
const ORDERINGS = ['<', '<=', '>', '>='];
const COMPOUND = ['+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>='];
const ARITHMETIC = [
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%', '//'],
];

function precedences(levels: string[][]): Map<string, number> {
  return new Map(levels.flatMap((level, rank) => level.map((operator) => [operator, rank])));
}

const C_PRECEDENCE = precedences([
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ORDERINGS,
  ...ARITHMETIC,
]);
const PYTHON_PRECEDENCE = precedences([
  ['||'],
  ['&&'],
  ['==', '!=', 'in', 'is', ...ORDERINGS],
  ['|'],
  ['^'],
  ['&'],
  ...ARITHMETIC,
]);
/** The word `not` takes in all that binds tighter than `and`. */
const BELOW_NOT = 2;

const CONSTANTS = new Map<string, Expression>([
  ...['true', 'True', 'TRUE'].map((word) => [word, ir.bool(true)] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, ir.bool(false)] as const),
  ...['null', 'NULL', 'nullptr', 'None'].map((word) => [word, { kind: 'null' }] as const),
  ...['this', 'self'].map((word) => [word, ir.self()] as const),
]);

const RESERVED = new Set(
  'if else for while do switch case return break continue and or'.split(' '),
);

export function readExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const target = readConditional(cursor);
    if (cursor.take('=', ':=')) return { kind: 'assign', target, value: readExpression(cursor) };
    if (!cursor.sees(...COMPOUND)) return target;
    const operator = cursor.next().text.slice(0, -1) as Assign['operator'];
    return { kind: 'assign', target, operator, value: readExpression(cursor) };
  });
}

function readConditional(cursor: Cursor): Expression {
  const first = readBinary(cursor, 0);
  if (cursor.take('?')) {
    const then = readExpression(cursor);
    cursor.expect(':');
    return ir.conditional(first, then, readExpression(cursor));
  }
  if (cursor.atLineStart || !cursor.take('if')) return first;
  const condition = readBinary(cursor, 0);
  cursor.expect('else');
  return ir.conditional(condition, first, readExpression(cursor));
}

function operatorAt(cursor: Cursor): string {
  const { text } = cursor.peek();
  if (text === '=' && cursor.equalsCompares) return '==';
  // On a new line, `^` starts a send.
  if (text === '^' && cursor.atLineStart) return '';
  return WORD_OPERATORS.get(text) ?? text;
}

function readBinary(cursor: Cursor, lowest: number): Expression {
  const precedence = cursor.dialect === 'python' ? PYTHON_PRECEDENCE : C_PRECEDENCE;
  let left = readUnary(cursor);
  let compared: { operand: Expression; rank: number } | undefined;
  for (;;) {
    const operator = operatorAt(cursor);
    const rank = precedence.get(operator);
    if (rank === undefined || rank < lowest) return left;
    if (cursor.next().text === '=') cursor.comparedWithEquals = true;
    cursor.deepen();
    const negated = operator === 'is' && cursor.take('not');
    const right = readBinary(cursor, rank + 1);
    const written = negated ? '!=' : operator;
    left =
      compared?.rank === rank
        ? ir.and(left, combine(chained(cursor, compared.operand), written, right))
        : combine(left, written, right);
    const compares = rank === precedence.get('<') || rank === precedence.get('==');
    compared = compares ? { operand: right, rank } : undefined;
  }
}

/** The middle of `0 < x < 9`, which is compared twice. */
function chained(cursor: Cursor, middle: Expression): Expression {
  const asInMaths = cursor.dialect === 'python' || cursor.dialect === 'common';
  return asInMaths && isRepeatable(middle) ? middle : giveUp('comparisons are chained');
}

function combine(left: Expression, operator: string, right: Expression): Expression {
  if (operator === '//') return foreign('//', left, right);
  if (operator === 'in') return foreign('is in', left, right);
  return ir.binary(left, operator === 'is' ? '==' : (operator as Binary['operator']), right);
}

function readUnary(cursor: Cursor): Expression {
  const operand = (): Expression => cursor.nested(() => readUnary(cursor));
  if (cursor.take('not', 'NOT')) {
    return ir.not(
      cursor.dialect === 'c' ? operand() : cursor.nested(() => readBinary(cursor, BELOW_NOT)),
    );
  }
  if (cursor.take('!')) return ir.not(operand());
  if (cursor.take('~')) return ir.unary('~', operand());
  if (cursor.take('-')) return negate(operand());
  if (cursor.take('+')) return operand();
  if (cursor.take('&')) return foreign('&', operand());
  if (cursor.take('*')) return foreign('*', operand());
  if (cursor.sees('++', '--')) {
    const operator = cursor.next().text as '++' | '--';
    return { kind: 'increment', operator, prefix: true, target: operand() };
  }
  const value = readCast(cursor, operand) ?? readPostfix(cursor);
  return cursor.take('**') ? foreign('**', value, operand()) : value;
}

function negate(operand: Expression): Expression {
  if (operand.kind === 'integer') return ir.integer(-BigInt(operand.value));
  return operand.kind === 'real' ? ir.real(-Number(operand.value)) : ir.unary('-', operand);
}

function readCast(cursor: Cursor, operand: () => Expression): Expression | undefined {
  const start = cursor.position;
  const named = cursor.sees('static_cast') && cursor.peek(1).text === '<';
  if (!named && !cursor.sees('(')) return undefined;
  cursor.position += named ? 2 : 1;
  const written = readTypeText(cursor);
  if (written && cursor.take(named ? '>' : ')') && startsOperand(cursor, written.text)) {
    if (written.indirect || written.type?.kind === 'void') return operand();
    if (written.type) return ir.cast(operand(), written.type);
  }
  cursor.position = start;
  return undefined;
}

/** `(number) - 1` subtracts, `(int) - 1` casts. */
function startsOperand(cursor: Cursor, typeText: string): boolean {
  const { kind, text } = cursor.peek();
  if (kind === 'symbol') {
    if (['-', '+', '*', '&'].includes(text))
      return /^(?:int|long|short|float|double|char)\b|_t$/.test(typeText);
    return ['(', '!', '~'].includes(text);
  }
  return !cursor.atLineStart && !WORD_OPERATORS.has(text) && !RESERVED.has(text);
}

function readPostfix(cursor: Cursor): Expression {
  return cursor.nested(() => {
    let value = readPrimary(cursor);
    for (; ; cursor.deepen()) {
      if (cursor.sees('.', '->', '::')) value = readMember(cursor, value);
      else if (cursor.atLineStart) return value;
      else if (cursor.sees('(')) value = readCall(cursor, value);
      else if (cursor.take('[')) {
        value = ir.index(value, readExpression(cursor));
        cursor.expect(']');
      } else if (cursor.sees('++', '--')) {
        value = { kind: 'increment', operator: cursor.next().text as '++' | '--', target: value };
      } else return value;
    }
  });
}

function readMember(cursor: Cursor, target: Expression): Expression {
  const separator = cursor.next().text;
  const name = cursor.word();
  const holder = target.kind === 'name' ? target.name : undefined;
  if (holder === 'std' && separator === '::') return ir.name(name);
  // C has no `this`: the frameworks for state machines call it `me`.
  if (holder === 'me' && separator === '->') return ir.member(ir.self(), name);
  const member: ScopedMember = { kind: 'member', target, name, scoped: separator === '::' };
  return member;
}

function readCall(cursor: Cursor, callee: Expression): Expression {
  cursor.expect('(');
  const values = readList(cursor, ')');
  if (callee.kind === 'name') return ir.call(callee.name, ...values);
  if (callee.kind !== 'member') return giveUp('it calls the result of an expression');
  const { target: receiver, ...member } = callee;
  return { ...member, kind: 'call', receiver, arguments: values.map((value) => ({ value })) };
}

/** Expressions between commas, up to and with the closing bracket. */
export function readList(cursor: Cursor, closing: string): Expression[] {
  const values: Expression[] = [];
  while (!cursor.take(closing)) {
    if (values.length > 0) cursor.expect(',');
    if (closing === ')' && values.length > 255) giveUp('a call has too many arguments');
    const value = readExpression(cursor);
    if (value.kind === 'assign') giveUp('an argument is named or assigned');
    values.push(value);
  }
  return values;
}

function readPrimary(cursor: Cursor): Expression {
  const { kind, text } = cursor.peek();
  if (kind === 'number') return numberLiteral(cursor.next().text, cursor.dialect);
  if (kind === 'quoted') return readQuoted(cursor);
  if (cursor.take('[')) return ir.array(readList(cursor, ']'));
  if (cursor.take('(')) {
    const inner = readExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  if (RESERVED.has(text)) cursor.unexpected();
  const word = cursor.word();
  if (cursor.peek().kind === 'word' && !cursor.atLineStart) {
    if (word === 'new' && cursor.peek(1).text === '(') return ir.name(cursor.word());
    if (word === 'in') return { kind: 'inState', state: cursor.word() };
  }
  const conversion = cursor.sees('(') ? conversionTo(word, cursor) : undefined;
  return conversion ?? CONSTANTS.get(word) ?? ir.name(word);
}

/** `int(x)` and `float(x)`, of C++ and Python. */
function conversionTo(word: string, cursor: Cursor): Expression | undefined {
  if (!['int', 'float', 'double', 'bool'].includes(word)) return undefined;
  const to = types[word === 'float' && cursor.dialect !== 'c' ? 'double' : (word as 'int')];
  return ir.cast(
    cursor.nested(() => readPrimary(cursor)),
    to,
  );
}

function readQuoted(cursor: Cursor): Expression {
  const literal = quotedLiteral(cursor.next().text, cursor.dialect, (hole) => {
    const inner = new Cursor(hole, cursor.options);
    const value = readExpression(inner);
    return inner.atEnd ? value : inner.unexpected();
  });
  if (literal.kind !== 'string' || cursor.peek().kind !== 'quoted') return literal;
  const rest = cursor.nested(() => readQuoted(cursor));
  return rest.kind === 'string' ? ir.string(literal.value + rest.value) : cursor.unexpected();
}
