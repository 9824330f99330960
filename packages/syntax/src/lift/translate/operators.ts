import { ir, typeName, types, type Binary, type Expression, type Unary } from '@mhub/core';
import { codes } from '../codes.js';
import { commonType, convert, isWhole, prelude, promoted, type Value } from '../convert.js';
import { isNumber, isReal, known, Unknown, type Term } from '../inference.js';
import { dividesWhole, isScript } from '../read/dialect.js';
import { isRepeatable, pathOf } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { concatenation, condition, translate } from './expressions.js';
import type { Pending, Scope } from './scope.js';

type Operator = Binary['operator'];

const BITWISE = new Set(['&', '|', '^', '<<', '>>']);
const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);

export function translateUnary(scope: Scope, { operator, operand: written }: Unary): Pending {
  if (operator === '!') {
    const test = condition(scope, written);
    return { term: types.bool, emit: () => ({ expression: ir.not(test()), type: types.bool }) };
  }
  const operand = translate(scope, written);
  if (operator === '~') scope.inference.whole(operand.term);
  const emit = (): Value => {
    const value = operand.emit();
    const type = isWhole(value.type) ? types.int : value.type;
    return { expression: ir.unary(operator, convert(value, type)), type };
  };
  return { term: scope.inference.arithmetic('*', operand.term, types.int), emit };
}

export function translateBinary(scope: Scope, written: Binary): Pending {
  const { operator } = written;
  if (operator === '&&' || operator === '||') return translateLogic(scope, written);
  const [left, right] = [translate(scope, written.left), translate(scope, written.right)];
  if (!COMPARISONS.has(operator)) return calculation(scope, operator, left, right);
  scope.shared.variables.noteTest(pathOf(written.left), pathOf(written.right));
  return comparison(scope, operator, left, right);
}

function translateLogic(scope: Scope, written: Binary): Pending {
  if (!isScript(scope.dialect)) {
    const test = condition(scope, written);
    return { term: types.bool, emit: () => ({ expression: test(), type: types.bool }) };
  }
  // Here `a or b` is one of its operands, which is a truth value only if they are.
  const operands = [translate(scope, written.left), translate(scope, written.right)];
  for (const { term } of operands) scope.inference.condition(term);
  const emit = (): Value => {
    const [left, right] = operands.map((operand) => operand.emit());
    if (left.type.kind !== 'bool' || right.type.kind !== 'bool') giveUp('and or or picks a value');
    return {
      expression: ir.binary(left.expression, written.operator, right.expression),
      type: types.bool,
    };
  };
  return { term: types.bool, emit };
}

export function comparison(
  scope: Scope,
  operator: Operator,
  left: Pending,
  right: Pending,
): Pending {
  const orders = operator !== '==' && operator !== '!=';
  scope.inference.compare(left.term, right.term);
  if (orders) for (const { term } of [left, right]) scope.inference.ordered(term);
  const emit = (): Value => {
    const [a, b] = [left.emit(), right.emit()];
    const common = commonType(a, b);
    const type = orders && (common.kind === 'enum' || common.kind === 'bool') ? types.int : common;
    return {
      expression: ir.binary(convert(a, type), operator, convert(b, type)),
      type: types.bool,
    };
  };
  return { term: types.bool, emit };
}

/** Arithmetic, an operation on bits, or the joining of strings. */
export function calculation(
  scope: Scope,
  operator: Operator,
  left: Pending,
  right: Pending,
): Pending {
  const emit = (): Value => calculate(scope, operator, left.emit(), right.emit());
  return { term: resultTerm(scope, operator, left.term, right.term), emit };
}

function resultTerm(scope: Scope, operator: Operator, left: Term, right: Term): Term {
  const { inference } = scope;
  const kinds = [left, right].map((term) => known(term)?.kind);
  if (operator === '+' && kinds.includes('string')) return types.string;
  if (kinds.includes('any')) return types.any;
  if (BITWISE.has(operator)) {
    const isLogic = kinds.includes('bool') && operator.length === 1;
    for (const term of [left, right]) {
      if (isLogic) inference.condition(term);
      else inference.whole(term);
    }
    return isLogic ? types.bool : types.int;
  }
  if (operator === '%')
    for (const term of [left, right]) if (term instanceof Unknown) term.whole = true;
  const result = inference.arithmetic(operator, left, right);
  result.real ||= operator === '/' && !dividesWhole(scope.dialect);
  return result;
}

function calculate(scope: Scope, operator: Operator, a: Value, b: Value): Value {
  const kinds = [a.type.kind, b.type.kind];
  if (operator === '+' && kinds.includes('string'))
    return concatenation([a.expression, b.expression]);
  if (kinds.includes('any'))
    return { expression: ir.binary(a.expression, operator, b.expression), type: types.any };
  if (kinds.includes('timespan')) return calculateTime(operator, a, b);
  if (kinds.every((kind) => kind === 'bool') && ['&', '|', '^'].includes(operator))
    return logic(operator, a, b);
  for (const { type } of [a, b]) {
    if (!isNumber(type) && !isWhole(type)) giveUp(`${operator} is applied to a ${typeName(type)}`);
  }
  const type = promoted(a, b);
  const shifts = operator === '<<' || operator === '>>';
  const [left, right] = [convert(a, type), convert(b, shifts ? types.int : type)];
  if (operator === '/' && !isReal(type)) return divideIntegers(scope, left, right, type);
  if (operator === '%' && scope.dialect === 'python')
    return { expression: pythonRemainder(left, right), type };
  return { expression: ir.binary(left, operator, right), type };
}

function divideIntegers(
  scope: Scope,
  left: Expression,
  right: Expression,
  type: Value['type'],
): Value {
  if (!dividesWhole(scope.dialect))
    return { expression: ir.binary(left, '/', right), type: types.double };
  if (scope.dialect === 'common') {
    const message =
      'A division of integers drops the remainder, as in C. To keep it, write a number as 2.0.';
    scope.remark(codes.integerDivision, message);
  }
  return { expression: prelude('div', left, right), type };
}

/** It has the sign of the divisor. */
function pythonRemainder(dividend: Expression, divisor: Expression): Expression {
  if (!isRepeatable(divisor)) giveUp('the divisor of % has an effect');
  return ir.binary(ir.binary(ir.binary(dividend, '%', divisor), '+', divisor), '%', divisor);
}

/** `&` and `|` evaluate both operands, so they are `&&` and `||` only if the second has no effect. */
function logic(operator: Operator, a: Value, b: Value): Value {
  if (operator === '^')
    return { expression: ir.binary(a.expression, '!=', b.expression), type: types.bool };
  const expression = isRepeatable(b.expression)
    ? ir.binary(a.expression, operator === '&' ? '&&' : '||', b.expression)
    : ir.binary(
        ir.binary(convert(a, types.int), operator, convert(b, types.int)),
        '!=',
        ir.integer(0),
      );
  return { expression, type: types.bool };
}

function calculateTime(operator: Operator, a: Value, b: Value): Value {
  const isRatio = operator === '/' && a.type.kind === b.type.kind;
  const scales = operator === '*' || operator === '/';
  const [left, right] = [a, b].map((value) => {
    if (!scales || value.type.kind === 'timespan') return convert(value, types.timespan);
    return convert(value, isReal(value.type) ? types.double : types.int);
  });
  return {
    expression: ir.binary(left, operator, right),
    type: isRatio ? types.double : types.timespan,
  };
}
