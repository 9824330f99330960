import {
  integerRange,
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
import {
  infix,
  invoke,
  isAggregate,
  isLiteral,
  isReal,
  prefix,
  textOf,
  tight,
  type Code,
} from '@mhub/core/program';
import type { Expressions } from './expressions.js';
import { quoted, timeUnit } from './literals.js';

const ORDERINGS = new Set(['<', '<=', '>', '>=']);
const UNCHECKED = new Set(['&&', '||', '&', '|', '^']);
/** The compiler gives these no narrower type than the declared one, until they are compared. */
const WIDE_KINDS = new Set(['name', 'member', 'index', 'call', 'binary']);

/** Stops the run if the result has left the range of its integer type, or that of a timespan. */
export const checked = (type: Type, code: Code): string => invoke(`m.${typeName(type)}`, code);

const rounded = (type: Type, code: Code): Code =>
  type.kind === 'float' ? invoke('Math.fround', code) : code;

function asReal(write: Expressions, node: Expression): Code {
  return isReal(typeOf(node)) ? write.of(node) : invoke('Number', write.of(node));
}

export function divisor(node: Expression, code: Code): Code {
  return isLiteral(node) && Number((node as { value: string }).value) >= 1
    ? code
    : invoke('m.divisor', code);
}

export function unary(write: Expressions, node: Unary): Code {
  const [operand, type] = [write.of(node.operand), typeOf(node)];
  if (node.operator === '~' && type.kind === 'integer' && !type.signed) {
    return infix(operand, '^', `0x${integerRange(type).max.toString(16)}n`);
  }
  const code = prefix(node.operator, operand);
  return node.operator === '-' && !isReal(type) ? checked(type, code) : code;
}

export function binary(write: Expressions, node: Binary): Code {
  const { operator, left, right } = node;
  const type = typeOf(node);
  if (operator === '==' || operator === '!=') return equality(write, node);
  if (ORDERINGS.has(operator)) return ordering(write, node);
  if (UNCHECKED.has(operator)) return infix(write.of(left), operator, write.of(right));
  if (type.kind === 'string') return infix(write.text(left), '+', write.text(right));
  if (operator === '<<' || operator === '>>') {
    const isSmall =
      right.kind === 'integer' && Number(right.value) >= 0 && Number(right.value) <= 64;
    const count = isSmall ? write.of(right) : invoke('m.shiftCount', write.of(right));
    const shifted = `${tight(write.of(left))} ${operator} ${tight(count)}`;
    return operator === '<<' ? checked(type, shifted) : `(${shifted})`;
  }

  const isExact = ![type, typeOf(left), typeOf(right)].some(isReal);
  const [a, b] = [left, right].map((operand) =>
    isExact ? write.of(operand) : asReal(write, operand),
  );
  const mayFail =
    (operator === '/' || operator === '%') && (isExact || typeOf(left).kind === 'timespan');
  const result = infix(a, operator, mayFail ? divisor(right, b) : b);
  if (isExact) return operator === '%' ? result : checked(type, result);
  return type.kind === 'timespan' ? invoke('m.nearestSpan', result) : rounded(type, result);
}

function ordering(write: Expressions, { left, operator, right }: Binary): Code {
  const [[a, b], { kind }] = [write.all([left, right]), typeOf(left)];
  if (kind === 'string' || kind === 'char')
    return infix(invoke('m.compareText', a, b), operator, '0');
  return kind === 'enum'
    ? infix(`${tight(a)}.code`, operator, `${tight(b)}.code`)
    : infix(a, operator, b);
}

/** The compiler refuses `===` between operands that it believes to be two different values. */
function equality(write: Expressions, { left, operator, right }: Binary): Code {
  const type = typeOf(left);
  const [a, b] = [left, right].map((operand) =>
    isAggregate(type) ? write.given(operand) : write.of(operand),
  );
  const isNarrow = (operand: Expression, code: Code): boolean =>
    !WIDE_KINDS.has(operand.kind) ||
    write.compared.has(textOf(code)) ||
    /^['`(]/.test(textOf(code));
  const hasLiteralTypes = !['enum', 'actor', 'connection', 'object', 'null'].includes(type.kind);
  const isRefused =
    type.kind === 'bool' ||
    [a, b].includes('NaN') ||
    (hasLiteralTypes && isNarrow(left, a) && isNarrow(right, b));
  write.compared.add(textOf(a)).add(textOf(b));
  if (!isRefused && !isAggregate(type)) return infix(a, `${operator}=`, b);
  return operator === '==' ? invoke('m.equal', a, b) : prefix('!', invoke('m.equal', a, b));
}

function toInteger(write: Expressions, operand: Expression, to: IntegerType): Code {
  const [code, from] = [write.of(operand), typeOf(operand)];
  switch (from.kind) {
    case 'integer': {
      const [inner, outer] = [integerRange(from), integerRange(to)];
      return inner.min >= outer.min && inner.max <= outer.max ? code : checked(to, code);
    }
    case 'enum':
      return checked(to, `${tight(code)}.code`);
    case 'char':
      return checked(to, invoke('m.codePointOf', code));
    case 'timespan':
      return checked(to, infix(code, '/', timeUnit(write.unit)));
    default:
      return checked(to, invoke('m.truncate', code));
  }
}

export function cast(write: Expressions, node: Cast): Code {
  const { unit } = write;
  const { operand } = node;
  const [from, to] = [typeOf(operand), typeOf(node)];
  const realUnit = `${Number(unit.model.timeUnit)}`;
  switch (to.kind) {
    case 'integer':
      return toInteger(write, operand, to);
    case 'float':
    case 'double':
      return rounded(
        to,
        from.kind === 'timespan'
          ? infix(asReal(write, operand), '/', realUnit)
          : asReal(write, operand),
      );
    case 'timespan':
      if (isReal(from)) return invoke('m.nearestSpan', infix(write.of(operand), '*', realUnit));
      return checked(to, infix(toInteger(write, operand, types.int), '*', timeUnit(unit)));
    case 'char':
      return invoke('m.toCharacter', write.of(operand));
    case 'enum':
      return invoke(`m.toMember<${unit.type(to)}>`, unit.descriptor(to), write.of(operand));
    case 'object':
      if (to.class && !unit.declarations.isKindOf(from, to.class)) {
        return invoke(
          `m.downcast<${unit.names.type(to.class)}>`,
          write.of(operand),
          quoted(to.class),
        );
      }
      return `(${tight(write.of(operand))} as ${unit.type(to)})`;
    default:
      return write.text(operand);
  }
}
