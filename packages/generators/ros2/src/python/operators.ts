import {
  integerRange,
  isActorType,
  typeName,
  typeOf,
  types,
  type Binary,
  type Cast,
  type Expression,
  type IntegerType,
  type Type,
  type Unary,
} from '@mhub/core';
import { isAggregate, isReal } from '@mhub/core/program';
import { infix, invoke, not, prefix, quantity, type Code } from './code.js';
import type { Expressions } from './expressions.js';
import { quoted, real, timespan } from './literals.js';

const LOGICAL = new Map([
  ['&&', 'and'],
  ['||', 'or'],
]);
const UNCHECKED = new Set(['<', '<=', '>', '>=', '&', '|', '^']);

/** Stops the run if a whole number has left its type, and rounds a float. */
export function within(type: Type, code: Code): Code {
  if (type.kind === 'double') return code;
  return invoke(type.kind === 'float' ? 'm.float32' : `m.${typeName(type)}`, code);
}

function asReal(write: Expressions, node: Expression): Code {
  return isReal(typeOf(node)) ? write.of(node) : invoke('float', write.of(node));
}

const timeUnit = ({ unit }: Expressions): bigint => BigInt(unit.model.timeUnit!);

export function inTimeUnits(write: Expressions, span: Code): Code {
  return infix(invoke('float', span), '/', real(Number(timeUnit(write))));
}

export function unary(write: Expressions, node: Unary): Code {
  const [operand, type] = [write.of(node.operand), typeOf(node)];
  if (node.operator === '!') return not(operand);
  if (node.operator === '-')
    return isReal(type) ? prefix('-', operand) : within(type, prefix('-', operand));
  if (type.kind !== 'integer' || type.signed) return prefix('~', operand);
  return infix(`${integerRange(type).max}`, '-', operand);
}

function equality(write: Expressions, { left, operator, right }: Binary): Code {
  const [[a, b], type] = [write.all([left, right]), typeOf(left)];
  if (isAggregate(type))
    return operator === '==' ? invoke('m.equal', a, b) : not(invoke('m.equal', a, b));
  const isReference = isActorType(type) || type.kind === 'object' || type.kind === 'null';
  if (!isReference) return infix(a, operator, b);
  return infix(a, operator === '==' ? 'is' : 'is not', b);
}

function wholeArithmetic(a: Code, operator: string, b: Code, type: Type): Code {
  switch (operator) {
    case '%':
      return invoke('m.remainder', a, b);
    case '>>':
      return invoke('m.shift_right', a, b);
    case '<<':
      return within(type, invoke('m.shift_left', a, b));
    case '/':
      return within(type, invoke('m.div', a, b));
    default:
      return within(type, infix(a, operator, b));
  }
}

function realArithmetic(write: Expressions, { left, operator, right }: Binary): Code {
  const [a, b] = [asReal(write, left), asReal(write, right)];
  if (operator !== '/') return infix(a, operator, b);
  const isNonZero =
    (right.kind === 'real' || right.kind === 'integer') && Math.fround(Number(right.value)) !== 0;
  if (isNonZero) return infix(a, '/', b);
  return typeOf(left).kind === 'timespan'
    ? infix(a, '/', invoke('m.divisor', b))
    : invoke('m.divide', a, b);
}

/** The operands of `a + b + c`, for strings. */
function joined(node: Expression): Expression[] {
  const isJoining = node.kind === 'binary' && typeOf(node).kind === 'string';
  return isJoining ? [...joined(node.left), node.right] : [node];
}

export function binary(write: Expressions, node: Binary): Code {
  const { left, operator, right } = node;
  const type = typeOf(node);
  if (operator === '==' || operator === '!=') return equality(write, node);
  if (LOGICAL.has(operator) || UNCHECKED.has(operator)) {
    return infix(write.of(left), LOGICAL.get(operator) ?? operator, write.of(right));
  }
  if (type.kind === 'string')
    return invoke('m.concat', ...joined(node).map((part) => write.text(part)));
  if (![type, typeOf(left), typeOf(right)].some(isReal)) {
    return wholeArithmetic(write.of(left), operator, write.of(right), type);
  }
  const value = realArithmetic(write, node);
  return type.kind === 'timespan' ? invoke('m.nearest_span', value) : within(type, value);
}

function toInteger(write: Expressions, operand: Expression, to: IntegerType): Code {
  const [code, from] = [write.of(operand), typeOf(operand)];
  switch (from.kind) {
    case 'integer': {
      const [inner, outer] = [integerRange(from), integerRange(to)];
      return inner.min >= outer.min && inner.max <= outer.max ? code : within(to, code);
    }
    case 'enum':
      return within(to, invoke('int', code));
    case 'char':
      return within(to, invoke('ord', code));
    case 'timespan':
      return within(to, invoke('m.div', code, timespan(timeUnit(write))));
    default:
      return within(to, invoke('m.truncate', code));
  }
}

export function cast(write: Expressions, node: Cast): Code {
  const { operand } = node;
  const [from, to] = [typeOf(operand), typeOf(node)];
  switch (to.kind) {
    case 'integer':
      return toInteger(write, operand, to);
    case 'float':
    case 'double':
      return within(
        to,
        from.kind === 'timespan' ? inTimeUnits(write, write.of(operand)) : asReal(write, operand),
      );
    case 'timespan':
      if (isReal(from))
        return invoke(
          'm.nearest_span',
          infix(write.of(operand), '*', real(Number(timeUnit(write)))),
        );
      return within(
        to,
        infix(toInteger(write, operand, types.int), '*', quantity(timespan(timeUnit(write)))),
      );
    case 'char':
      return invoke('m.character_of', write.of(operand));
    case 'enum':
      return invoke('m.member_of', write.unit.names.type(to.name), write.of(operand));
    case 'object':
      if (!to.class || write.unit.declarations.isKindOf(from, to.class)) return write.of(operand);
      return invoke('m.downcast', write.of(operand), quoted(to.class));
    default:
      return to.kind === 'string' ? write.text(operand) : write.of(operand);
  }
}
