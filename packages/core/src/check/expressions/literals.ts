import type { Expression, MapLiteral, SequenceLiteral, Type } from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import type { Scope } from '../scope.js';
import { fitsInteger, realText, unify } from '../types/adapt.js';
import { settle } from '../types/coerce.js';
import {
  isOpen,
  isUnknown,
  MIXED,
  NULL,
  OPEN,
  somePart,
  UINT64,
  UNKNOWN,
  withoutAliases,
} from '../types/predicates.js';
import { checkComposite } from '../types/resolve.js';
import { checkExpression } from './expression.js';

type Scalar = Expression & {
  kind: 'integer' | 'real' | 'bool' | 'string' | 'char' | 'timespan' | 'null';
};

/** Any number with fewer digits fits in int64. */
const INT64_DIGITS = 19;

export function checkScalar(env: Environment, node: Scalar): Expression {
  const { at } = node;
  switch (node.kind) {
    case 'integer': {
      const value = canonicalDigits(node.value);
      return { kind: 'integer', value, type: integerTypeOf(value), at };
    }
    case 'real':
      return { kind: 'real', value: realText(Number(node.value)), type: types.double, at };
    case 'bool':
      return { kind: 'bool', value: node.value, type: types.bool, at };
    case 'timespan': {
      const value = canonicalDigits(node.value);
      if (integerTypeOf(value) === types.int) {
        return { kind: 'timespan', value, type: types.timespan, at };
      }
      return env.fail(codes.outOfRange, 'A timespan can be at most 292 years.', at);
    }
    case 'null':
      return { kind: 'null', type: NULL, at };
    default:
      if (node.kind === 'char' && !/^.$/su.test(node.value)) {
        return env.fail(codes.outOfRange, 'A char is exactly one character. Use a string.', at);
      }
      return { kind: node.kind, value: node.value, type: types[node.kind], at };
  }
}

function canonicalDigits(digits: string): string {
  const mayHaveZeros = digits.length > 1 && (digits[0] === '0' || digits[0] === '-');
  return mayHaveZeros ? digits.replace(/^(-?)0+(?=\d)/, '$1').replace(/^-0$/, '0') : digits;
}

function integerTypeOf(digits: string): Type {
  if (digits.length < INT64_DIGITS || fitsInteger(digits, types.int)) return types.int;
  return fitsInteger(digits, UINT64) ? UINT64 : MIXED;
}

/** The values in their common type. Without one, the context may still supply it. */
export function gather(env: Environment, given: Expression[]): [Expression[], Type] {
  if (given.length === 0) return [given, OPEN];
  const values = given.map((value) => (typeOf(value).kind === 'void' ? settle(env, value) : value));
  const found = values.map(typeOf);
  if (found.some(isUnknown)) return [values, UNKNOWN];
  const unified = unify(env, values);
  if (unified) return [unified, withoutAliases(typeOf(unified[0]))];
  const lacksContextOnly = found.every(
    (type) => isOpen(type) && !somePart(type, (part) => part === MIXED),
  );
  return [values, lacksContextOnly ? found[0] : MIXED];
}

export function checkSequence(scope: Scope, node: SequenceLiteral): Expression {
  const { env } = scope;
  const { kind, at } = node;
  const given = node.elements.map((element) => checkExpression(scope, element));
  if (kind === 'tuple') {
    if (given.length === 0) return env.fail(codes.badType, 'A tuple cannot be empty.', at);
    const elements = given.map((value) => (isOpen(typeOf(value)) ? value : settle(env, value)));
    const places = elements.map((element) => withoutAliases(typeOf(element)));
    return { kind, elements, type: checkComposite(env, { kind, elements: places }, at), at };
  }
  const [elements, element] = gather(env, given);
  return { kind, elements, type: checkComposite(env, { kind, element }, at), at };
}

export function checkMap(scope: Scope, node: MapLiteral): Expression {
  const { env } = scope;
  const [keys, key] = gather(
    env,
    node.entries.map((entry) => checkExpression(scope, entry.key)),
  );
  const [values, value] = gather(
    env,
    node.entries.map((entry) => checkExpression(scope, entry.value)),
  );
  const entries = keys.map((checkedKey, index) => ({ key: checkedKey, value: values[index] }));
  const type = checkComposite(env, types.map(key, value), node.at);
  return { kind: 'map', entries, type, at: node.at };
}
