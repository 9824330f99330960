import { ir, typeName, types, type Binary, type Expression, type Type } from '@mhub/core';
import { Unliftable } from '../code/tree.js';
import { wholeResult } from '../program/constants.js';
import { convert, fits, required } from './conversions.js';
import { show, textValue } from './text.js';
import { INT32, isNumeric, join } from './types.js';
import { literalOf, value, whole, type Body, type Value } from './values.js';

type Operator = Binary['operator'];

const BITWISE = new Set(['&', '|', '^', '<<', '>>']);
const ARITHMETIC = new Set(['+', '-', '*', '/', '//', '%', '**']);

export function arithmetic(body: Body, first: Value, operator: string, second: Value): Value {
  const strings = [first, second].filter(({ type }) => type.kind === 'string').length;
  if (operator === '+' && body.dialect !== 'c' && strings >= (body.dialect === 'python' ? 2 : 1)) {
    return textValue([show(body, first), show(body, second)]);
  }
  if (
    operator === '+' &&
    body.dialect === 'python' &&
    strings === 1 &&
    [first, second].some(({ type }) => isNumeric(type))
  ) {
    return value(
      body.helpers.raise('TypeError: a string and a number cannot be added.'),
      types.string,
    );
  }
  if (operator === '*' && first.items?.length === 1 && first.type.kind === 'array') {
    return { ...repeated(body, first.items[0], second), type: first.type };
  }
  const [left, right] = [first, second].map((operand) => promoted(body, required(body, operand)));
  if (
    !isNumeric(left.type) ||
    !isNumeric(right.type) ||
    !(ARITHMETIC.has(operator) || BITWISE.has(operator))
  ) {
    throw new Unliftable(`'${operator}' on ${typeName(left.type)} and ${typeName(right.type)}`);
  }
  const type = common(left, right);
  const exact = operator === '/' && body.dialect !== 'c';
  if (exact || type.kind === 'double' || type.kind === 'float') {
    return realArithmetic(body, left, operator, right, exact ? types.double : type);
  }
  return type.kind === 'timespan'
    ? timeArithmetic(body, left, operator, right)
    : wholeArithmetic(body, left, operator, right, type);
}

function repeated(body: Body, item: Value, count: Value): Value {
  if (!isNumeric(item.type) && item.type.kind !== 'string')
    throw new Unliftable('a list of shared values');
  return value(
    ir.call('repeat', item.code, convert(body, count, types.int)),
    types.array(item.type),
  );
}

function realArithmetic(
  body: Body,
  left: Value,
  operator: string,
  right: Value,
  type: Type,
): Value {
  const [a, b] = [convert(body, left, type), convert(body, right, type)];
  const real = (code: Expression): Value => value(code, types.double);
  const safe = body.dialect !== 'python' || (b.kind === 'real' && Number(b.value) !== 0);
  const quotient = (): Expression => (safe ? ir.binary(a, '/', b) : body.helpers.divide(a, b));
  if (BITWISE.has(operator)) throw new Unliftable(`'${operator}' on a real number`);
  if (operator === '/') return value(convert(body, real(quotient()), type), type);
  if (operator === '//') return real(ir.call('floor', quotient()));
  if (operator === '%') return real(body.helpers.realRemainder(a, b, body.dialect === 'python'));
  if (operator === '**') return real(ir.call('pow', a, b));
  return value(ir.binary(a, operator as Operator, b), type);
}

function timeArithmetic(body: Body, left: Value, operator: string, right: Value): Value {
  const count = (operand: Value): Value => value(convert(body, operand, types.int), types.int);
  const span = (operand: Value): Expression => convert(body, operand, types.timespan);
  const time = (code: Expression): Value => value(code, types.timespan);
  if (literalOf(left.code) === undefined || literalOf(right.code) === undefined) {
    if (operator === '+' && literalOf(left.code) === 0n) return time(span(right));
    if ((operator === '+' || operator === '-') && literalOf(right.code) === 0n)
      return time(span(left));
    if (operator === '+' || operator === '-')
      return time(ir.binary(span(left), operator, span(right)));
    if (operator === '*' && right.type.kind !== 'timespan')
      return time(ir.binary(left.code, '*', count(right).code));
    if (operator === '*' && left.type.kind !== 'timespan')
      return time(ir.binary(count(left).code, '*', right.code));
  }
  const result = wholeArithmetic(body, count(left), operator, count(right), types.int);
  return /^[-+*]$/.test(operator) ? time(span(result)) : result;
}

function wholeArithmetic(
  body: Body,
  left: Value,
  operator: string,
  right: Value,
  type: Type,
): Value {
  const [first, second] = [literalOf(left.code), literalOf(right.code)];
  const folded =
    first === undefined || second === undefined ? undefined : wholeResult(first, operator, second);
  if (folded !== undefined && !BITWISE.has(operator) && fits(folded, types.int))
    return fits(folded, type) ? value(ir.integer(folded), type) : whole(folded);
  // Unsigned arithmetic wraps in C, and shifts lose bits.
  const shifts = operator === '<<' || operator === '>>';
  const narrow = type.kind === 'integer' && type.bits < 64;
  if (narrow && (!type.signed || shifts)) {
    const wide = wholeArithmetic(body, left, operator, right, types.int);
    return value(convert(body, wide, type), type);
  }
  const [a, b] = [convert(body, left, type), convert(body, right, shifts ? types.int : type)];
  if (operator === '/') return value(ir.call('div', a, b), type);
  if (operator === '//') return value(body.helpers.floorDivide(a, b), type);
  if (operator === '%' && body.dialect === 'python')
    return value(body.helpers.floorModulo(a, b), type);
  if (operator === '**') {
    const power = realArithmetic(body, left, operator, right, types.double);
    return (literalOf(b) ?? -1n) < 0n ? power : value(ir.cast(power.code, type), type);
  }
  const code = ir.binary(a, operator as Operator, b);
  if (body.dialect !== 'typescript' || !BITWISE.has(operator)) return value(code, type);
  return value(ir.cast(convert(body, value(code, type), INT32), type), type);
}

/** Truth values, characters and short integers compute as `int`. */
export function promoted(body: Body, operand: Value): Value {
  const { type } = operand;
  if (type.kind !== 'bool' && type.kind !== 'char' && !(type.kind === 'integer' && type.bits < 32))
    return operand;
  const wider = body.dialect === 'c' ? INT32 : types.int;
  return value(convert(body, operand, wider), wider);
}

/** C's usual arithmetic conversions, which serve the other languages too. */
export function common({ type: a, code: left }: Value, { type: b, code: right }: Value): Type {
  if (a.kind !== 'integer' || b.kind !== 'integer') return join(a, b);
  const wider = a.bits === b.bits ? (a.signed ? b : a) : a.bits > b.bits ? a : b;
  const bothLiteral = literalOf(left) !== undefined && literalOf(right) !== undefined;
  return bothLiteral && wider.signed ? types.int : wider;
}
