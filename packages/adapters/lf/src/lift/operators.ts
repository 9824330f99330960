import { ir, sameType, typeName, types, visitExpression } from '@mhub/core';
import type { Binary, Expression } from '@mhub/core';
import { Unliftable, type Term, type TermOf } from '../code/tree.js';
import { toValue } from './access.js';
import { arithmetic, common, promoted } from './arithmetic.js';
import { convert, required, truth } from './conversions.js';
import { percentFormat } from './text.js';
import { INT32, isNumeric, join } from './types.js';
import { assuming, literalOf, negate, value, type Body, type Value } from './values.js';

type Operator = Binary['operator'];

const ORDERINGS = new Set(['<', '<=', '>', '>=']);
const EQUALITIES = new Set(['==', '!=', '===', '!==']);

const bool = (code: Expression): Value => value(code, types.bool);

/** A term where only its truth counts. */
export function condition(body: Body, term: Term): Expression {
  if (term.kind === 'unary' && term.operator === '!') return negate(condition(body, term.operand));
  if (term.kind !== 'binary' || (term.operator !== '&&' && term.operator !== '||')) {
    const meaning = body.meaning(term);
    if (meaning.kind === 'handle' && body.dialect === 'c') return ir.bool(true);
    const tested = toValue(body, meaning);
    const isObject = body.dialect === 'typescript' && /array|timespan/.test(tested.type.kind);
    return isObject ? (tested.defined ?? ir.bool(true)) : truth(tested);
  }
  const left = condition(body, term.left);
  const reached = term.operator === '&&' ? left : negate(left);
  return ir.binary(
    left,
    term.operator,
    assuming(body, reached, () => condition(body, term.right)),
  );
}

export function unary(body: Body, term: TermOf<'unary'>): Value {
  const { operator } = term;
  if (operator === '!') return bool(condition(body, term));
  const operand = promoted(body, body.value(term.operand));
  if (operator === '+' && isNumeric(operand.type)) return operand;
  if (operator === '-' && operand.code.kind === 'real')
    return value(ir.real(-Number(operand.code.value)), operand.type);
  const unsigned = operand.type.kind === 'integer' && !operand.type.signed;
  if (operator === '-' && (unsigned || literalOf(operand.code) !== undefined)) {
    return arithmetic(body, value(ir.integer(0), INT32), '-', operand);
  }
  if (
    (operator === '-' && isNumeric(operand.type)) ||
    (operator === '~' && operand.type.kind === 'integer')
  ) {
    return value(ir.unary(operator, operand.code), operand.type);
  }
  throw new Unliftable(operator === '&' ? 'an address' : `the operator '${operator}'`);
}

export function binary(body: Body, term: TermOf<'binary'>): Value {
  const { operator } = term;
  if (operator === '&&' || operator === '||' || operator === '??') return shortCircuit(body, term);
  if (EQUALITIES.has(operator)) {
    const equal = equality(body, term);
    if (!operator.startsWith('!')) return bool(equal);
    return bool(
      equal.kind === 'binary' && equal.operator === '=='
        ? { ...equal, operator: '!=' }
        : negate(equal),
    );
  }
  if (
    operator === '%' &&
    body.dialect === 'python' &&
    term.left.kind === 'constant' &&
    term.left.constant.kind === 'string'
  ) {
    const values = term.right.kind === 'list' && term.right.tuple ? term.right.items : [term.right];
    return percentFormat(body, term.left, values);
  }
  const [left, right] = [body.optional(term.left), body.optional(term.right)];
  if (ORDERINGS.has(operator))
    return bool(compare(body, required(body, left), operator as Operator, required(body, right)));
  if (operator === 'in' || operator === 'notin') {
    const { type, code } = required(body, right);
    const element = convert(
      body,
      required(body, left),
      type.kind === 'array' ? type.element : types.string,
    );
    if (type.kind !== 'array' && type.kind !== 'string')
      throw new Unliftable(`'in' on ${typeName(type)}`);
    const found = ir.call('contains', code, element);
    return bool(operator === 'in' ? found : ir.not(found));
  }
  return arithmetic(body, left, operator, right);
}

export function choice(body: Body, test: Expression, then: Value, otherwise: Value): Value {
  const type =
    body.dialect === 'c' && isNumeric(then.type)
      ? common(then, otherwise)
      : join(then.type, otherwise.type);
  const code = ir.conditional(test, convert(body, then, type), convert(body, otherwise, type));
  // A choice between literals would be an int64 to the checker.
  return value(
    type.kind === 'integer' && !sameType(type, types.int) ? ir.cast(code, type) : code,
    type,
  );
}

/** Outside C these operators give one of their operands. */
function shortCircuit(body: Body, term: TermOf<'binary'>): Value {
  const left = body.optional(term.left);
  if (term.operator === '??') {
    const present = { ...left, defined: undefined };
    return left.defined ? choice(body, left.defined, present, body.value(term.right)) : left;
  }
  if (
    body.dialect === 'c' ||
    (left.type.kind === 'bool' && body.optional(term.right).type.kind === 'bool')
  ) {
    return bool(condition(body, term));
  }
  const [test, right] = [condition(body, term.left), body.value(term.right)];
  assertPure(test);
  if (term.operator === '||') return choice(body, test, { ...left, defined: undefined }, right);
  return choice(body, test, right, required(body, left));
}

function equality(body: Body, term: TermOf<'binary'>): Expression {
  const [left, right] = [body.optional(term.left), body.optional(term.right)];
  if (left.type.kind === 'void' || right.type.kind === 'void') {
    const [none, other, tested] =
      left.type.kind === 'void' ? [term.left, term.right, right] : [term.right, term.left, left];
    if (body.dialect === 'c') return negate(truth(tested));
    // An absent port is undefined, which is not strictly equal to null.
    const isNull =
      none.kind === 'constant' && none.constant.kind === 'none' && none.constant.isNull;
    if (isNull && term.operator.length === 3 && body.meaning(other).kind === 'handle')
      return ir.bool(false);
    return negate(tested.defined ?? ir.bool(true));
  }
  const isReference =
    /array|named/.test(left.type.kind) || (body.dialect === 'c' && left.type.kind === 'string');
  if (isReference && body.dialect !== 'python') throw new Unliftable('a comparison of addresses');
  const equal = compare(body, left, '==', right);
  if (left.defined && right.defined) {
    return ir.conditional(
      ir.and(left.defined, right.defined),
      equal,
      ir.binary(left.defined, '==', right.defined),
    );
  }
  const defined = left.defined ?? right.defined;
  return defined ? ir.and(defined, equal) : equal;
}

export function compare(body: Body, left: Value, operator: Operator, right: Value): Expression {
  if (operator === '==' && left.type.kind === 'bool' && right.code.kind === 'bool') {
    return right.code.value ? left.code : negate(left.code);
  }
  if (operator !== '==' && body.reactor.table.isTag(left.type) && sameType(left.type, right.type)) {
    return ir.binary(
      body.helpers.compareTags(left.code, right.code, left.type),
      operator,
      ir.integer(0),
    );
  }
  const alike = sameType(left.type, right.type) && (operator === '==' || left.type.kind !== 'bool');
  const [a, b] = alike ? [left, right] : [promoted(body, left), promoted(body, right)];
  const type =
    isNumeric(a.type) && isNumeric(b.type) && !alike ? common(a, b) : join(a.type, b.type);
  if (operator !== '==' && /array|named/.test(type.kind))
    throw new Unliftable(`'${operator}' on ${typeName(type)}`);
  return ir.binary(convert(body, a, type), operator, convert(body, b, type));
}

/** Refuses code with a side effect where the translation would evaluate it twice, or not at all. */
export function assertPure(code: Expression): void {
  visitExpression(code, {
    expression(part) {
      const changes = part.kind === 'call' && (part.scope === 'class' || part.name === 'removeAt');
      if (part.kind === 'assign' || part.kind === 'increment' || changes) {
        throw new Unliftable('a side effect in this place');
      }
    },
  });
}
