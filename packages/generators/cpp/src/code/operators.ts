import {
  integerRange,
  typeOf,
  types,
  type Binary,
  type Cast,
  type Expression,
  type IntegerType,
  type Type,
  type Unary,
} from '@mhub/core';
import {
  infix,
  invoke,
  isAggregate,
  isLiteral,
  isReal,
  prefix,
  textOf,
  type Code,
} from '@mhub/core/program';
import type { Expressions } from './expressions.js';
import { timespan } from './literals.js';

const CHECKED = new Map([
  ['+', 'm::add'],
  ['-', 'm::subtract'],
  ['*', 'm::multiply'],
  ['/', 'm::divide'],
  ['%', 'm::remainder'],
  ['<<', 'm::shiftLeft'],
  ['>>', 'm::shiftRight'],
]);
const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const BITWISE = new Set(['&', '|', '^']);

const staticCast = (type: string, code: Code): string => invoke(`static_cast<${type}>`, code);

/** C++ widens small integers before it works on their bits. */
function inOwnWidth(write: Expressions, type: Type, code: Code): Code {
  return type.kind === 'integer' && type.bits < 32 ? staticCast(write.unit.type(type), code) : code;
}

export function timeUnit({ unit }: Expressions): string {
  return timespan(BigInt(unit.model.timeUnit!));
}

export function unary(write: Expressions, node: Unary): Code {
  const [operand, type] = [write.exact(node.operand), typeOf(node)];
  if (node.operator === '-' && !isReal(type)) return invoke('m::negate', operand);
  return inOwnWidth(write, type, prefix(node.operator, operand));
}

export function binary(write: Expressions, node: Binary): Code {
  const { operator, left, right } = node;
  const type = typeOf(node);
  if (COMPARISONS.has(operator)) return comparison(write, node);
  if (operator === '&&' || operator === '||')
    return infix(write.of(left), operator, write.of(right));
  if (BITWISE.has(operator)) {
    return inOwnWidth(write, type, infix(write.exact(left), operator, write.of(right)));
  }
  if (type.kind === 'string') {
    return infix(
      isLiteral(right) ? write.exactText(left) : write.text(left),
      '+',
      write.text(right),
    );
  }
  if (typeOf(left).kind === 'timespan') return timespanOperation(write, left, operator, right);
  if (typeOf(right).kind === 'timespan') return timespanOperation(write, right, operator, left);
  if (isReal(type)) return infix(asReal(write, left), operator, asReal(write, right));
  return invoke(CHECKED.get(operator)!, write.exact(left), write.of(right));
}

function asReal(write: Expressions, node: Expression): Code {
  return isReal(typeOf(node)) ? write.of(node) : staticCast('double', write.of(node));
}

function timespanOperation(
  write: Expressions,
  span: Expression,
  operator: string,
  other: Expression,
): Code {
  const values = write.all([span, other]);
  if (isReal(typeOf(other)))
    return invoke(operator === '*' ? 'm::scale' : 'm::scaleDown', ...values);
  const isRatio = operator === '/' && typeOf(other).kind === 'timespan';
  return invoke(isRatio ? 'm::ratio' : CHECKED.get(operator)!, ...values);
}

/** Whether a compiler may see that the result is always the same, and warn of it. */
function mayBeForegone({ left, operator, right }: Binary): boolean {
  const type = typeOf(left);
  if (left.kind === 'self' || right.kind === 'self') return true;
  if (type.kind !== 'integer' && type.kind !== 'char') return false;
  if (!isLiteral(left) && !isLiteral(right)) return false;
  const other = isLiteral(left) ? right : left;
  const isBitwise = other.kind === 'binary' && BITWISE.has(other.operator);
  if (isBitwise || ['cast', 'unary', 'conditional'].includes(other.kind)) return true;
  const isInt = type.kind === 'integer' && type.signed && type.bits === 64;
  return !isInt && operator !== '==' && operator !== '!=';
}

function comparison(write: Expressions, node: Binary): Code {
  const { left, operator, right } = node;
  const type = typeOf(left);
  const isEquality = operator === '==' || operator === '!=';
  const [a, b] = [write.exact(left), write.of(right)];
  if (type.kind === 'enum' && !isEquality) {
    return infix(invoke('m::codeOf', a), operator, invoke('m::codeOf', b));
  }
  const isDoubtful = mayBeForegone(node) || (textOf(a) === textOf(b) && !isReal(type));
  if (!isDoubtful && !isAggregate(type))
    return infix(isLiteral(right) ? a : write.of(left), operator, b);
  if (!isEquality) return infix(invoke('m::compare', a, b), operator, '0');
  return operator === '==' ? invoke('m::equal', a, b) : prefix('!', invoke('m::equal', a, b));
}

function toInteger(write: Expressions, operand: Expression, to: IntegerType): Code {
  const [code, from, target] = [write.exact(operand), typeOf(operand), write.unit.type(to)];
  const narrowed = (value: Code, held: IntegerType): Code => {
    const [inner, outer] = [integerRange(held), integerRange(to)];
    if (inner.min < outer.min || inner.max > outer.max)
      return invoke(`m::narrow<${target}>`, value);
    return held.bits === to.bits ? value : staticCast(target, value);
  };
  switch (from.kind) {
    case 'integer':
      return narrowed(code, from);
    case 'enum':
      return narrowed(invoke('m::codeOf', code), types.int);
    case 'char':
      return narrowed(staticCast('m::Int', code), types.int);
    case 'timespan': {
      const units = invoke('m::divide', invoke('m::nanoseconds', code), write.unit.model.timeUnit!);
      return narrowed(units, types.int);
    }
    default:
      return invoke(`m::truncate<${target}>`, code);
  }
}

export function cast(write: Expressions, node: Cast): Code {
  const { unit } = write;
  const { operand } = node;
  const [from, to] = [typeOf(operand), typeOf(node)];
  switch (to.kind) {
    case 'integer':
      return toInteger(write, operand, to);
    case 'float':
    case 'double': {
      if (from.kind === 'float') return staticCast('double', write.of(operand));
      const isSpan = from.kind === 'timespan';
      const real = isSpan
        ? invoke('m::ratio', write.of(operand), timeUnit(write))
        : asReal(write, operand);
      return to.kind === 'float' ? staticCast('float', real) : real;
    }
    case 'timespan':
      if (isReal(from)) return invoke('m::scale', timeUnit(write), write.of(operand));
      return invoke('m::multiply', timeUnit(write), toInteger(write, operand, types.int));
    case 'char':
      return invoke('m::toCharacter', write.exact(operand));
    case 'enum':
      return invoke(`m::toMember<${unit.type(to)}>`, write.exact(operand));
    case 'object': {
      const isSafe = !to.class || unit.declarations.isKindOf(from, to.class);
      return invoke(
        isSafe ? unit.type(to) : `m::downcast<${unit.names.type(to.class!)}>`,
        write.of(operand),
      );
    }
    default:
      return write.exactText(operand);
  }
}
