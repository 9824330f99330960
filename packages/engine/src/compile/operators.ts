import type { Binary, Type, Unary } from '@mhub/core';
import type { Site } from '../values/fault.js';
import { isAggregate } from '../values/type-table.js';
import type { Code, Unit } from './unit.js';

export interface Operand {
  code: Code;
  type: Type;
}

const EXACT_OPERATIONS: Partial<Record<Binary['operator'], string>> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
};
const BIT_OPERATIONS = { '&': 'bitAnd', '|': 'bitOr', '^': 'bitXor' };

export const isReal = (type: Type): boolean => type.kind === 'double' || type.kind === 'float';
export const isText = (type: Type): boolean => type.kind === 'string' || type.kind === 'char';

export function asReal({ code, type }: Operand): Code {
  return isReal(type) ? code : `Number(${code})`;
}

export function rounded(code: Code, type: Type): Code {
  return type.kind === 'float' ? `Math.fround(${code})` : `(${code})`;
}

export function enumCode(unit: Unit, position: Code, enumeration: string): Code {
  return `${unit.refer(unit.types.enumeration(enumeration).codes)}[${position}]`;
}

export function unary(unit: Unit, operator: Unary['operator'], of: Operand, site: Site): Code {
  const { code, type } = of;
  if (operator === '!') return `(!${code})`;
  if (operator === '~') return `bitNot(${code}, ${unit.range(type)}, ${site})`;
  return isReal(type) ? `(-${code})` : `subtract(0, ${code}, ${unit.range(type)}, ${site})`;
}

export function binary(
  unit: Unit,
  left: Operand,
  operator: Binary['operator'],
  right: Operand,
  result: Type,
  site: () => Site,
): Code {
  const [a, b] = [left.code, right.code];
  switch (operator) {
    case '&&':
      return `(${a} && ${b})`;
    case '||':
      return `(${a} || ${b})`;
    case '==':
      return isAggregate(left.type) ? `equal(${a}, ${b})` : `(${a} === ${b})`;
    case '!=':
      return isAggregate(left.type) ? `(!equal(${a}, ${b}))` : `(${a} !== ${b})`;
    case '<':
      return comparison(unit, left, '<', right);
    case '<=':
      return comparison(unit, left, '<=', right);
    case '>':
      return comparison(unit, left, '>', right);
    case '>=':
      return comparison(unit, left, '>=', right);
    case '&':
    case '|':
    case '^':
      if (result.kind === 'bool') return `(${BIT_OPERATIONS[operator]}(+${a}, +${b}) === 1)`;
      return `${BIT_OPERATIONS[operator]}(${a}, ${b})`;
  }
  if (result.kind === 'string') {
    const joined = `${unit.text(a, left.type)} + ${unit.text(b, right.type)}`;
    return `bounded(${joined}, ${unit.room(site())})`;
  }
  if (!isReal(result) && !isReal(left.type) && !isReal(right.type)) {
    return `${EXACT_OPERATIONS[operator]}(${a}, ${b}, ${unit.range(result)}, ${site()})`;
  }
  const checked = operator === '%' || (operator === '/' && left.type.kind === 'timespan');
  const second = checked ? `divisor(${asReal(right)}, ${site()})` : asReal(right);
  const value = `${asReal(left)} ${REAL_OPERATORS.get(operator)} ${second}`;
  return result.kind === 'timespan' ? `nearestSpan(${value}, ${site()})` : rounded(value, result);
}

/** Looked up, so that not even an operator passes from the IR into code. */
const REAL_OPERATORS = new Map(['+', '-', '*', '/', '%'].map((operator) => [operator, operator]));

function comparison(unit: Unit, left: Operand, operator: Code, right: Operand): Code {
  const { type } = left;
  if (isText(type)) return `(compareText(${left.code}, ${right.code}) ${operator} 0)`;
  const ordinal = (code: Code): Code =>
    type.kind === 'enum' ? enumCode(unit, code, type.name) : code;
  return `(${ordinal(left.code)} ${operator} ${ordinal(right.code)})`;
}
