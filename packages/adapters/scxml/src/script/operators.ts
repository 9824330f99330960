import { ir, types, type Binary, type Expression } from '@mhub/core';
import { codes } from '../codes.js';
import { prelude, type Scope } from './scope.js';
import {
  BOOL,
  describe,
  DOUBLE,
  INT,
  isNumber,
  merge,
  STRING,
  UNKNOWN,
  type Shape,
  type Value,
} from './shapes.js';

const COMPARISONS = new Map<string, Binary['operator']>([
  ['===', '=='],
  ['!==', '!='],
  ...(['==', '!=', '<', '<=', '>', '>='] as const).map((same) => [same, same] as const),
]);

const BITWISE = new Set(['&', '|', '^', '<<', '>>']);

export function truthy(scope: Scope, value: Value): Expression {
  scope.suggest(value, BOOL);
  const { shape, code } = value;
  switch (shape.kind) {
    case 'int':
      return ir.binary(code, '!=', ir.integer(0));
    case 'double':
      return ir.binary(prelude('abs', code), '>', ir.real(0));
    case 'string':
      return ir.binary(code, '!=', ir.string(''));
    case 'bool':
    case 'unknown':
      return code;
    default:
      throw scope.unsupported(`Testing ${describe(shape)} for truth`);
  }
}

/** The value as part of a template, which prints scalars as ECMAScript does. */
export function asText(scope: Scope, value: Value): Expression {
  const { shape, code } = value;
  if (shape.kind === 'array' && shape.element.kind !== 'array' && shape.element.kind !== 'object') {
    return prelude('join', code, ir.string(','));
  }
  if (['array', 'object', 'void'].includes(shape.kind))
    throw scope.unsupported(`Making a string of ${describe(shape)}`);
  return code;
}

export function concatenate(scope: Scope, values: Value[]): Value {
  const parts = values
    .map((value) => asText(scope, value))
    .flatMap((code) => (code.kind === 'template' ? code.parts : code));
  const texts = parts.flatMap((part) =>
    part.kind === 'string' || part.kind === 'integer' ? part.value : [],
  );
  return {
    shape: STRING,
    parts: values,
    code: texts.length === parts.length ? ir.string(texts.join('')) : ir.template(...parts),
  };
}

/** The shape in which numbers are combined: whole only if all of them are. */
export function commonNumber(values: Value[]): Shape {
  if (values.some(({ shape }) => shape.kind === 'double')) return DOUBLE;
  return values.some(({ shape }) => shape.kind === 'unknown') ? UNKNOWN : INT;
}

export function asNumber(scope: Scope, value: Value, shape: Shape): Expression {
  return scope.expect(value, shape === UNKNOWN ? DOUBLE : shape);
}

/** A number outside 32 bits is a run-time error here, where ECMAScript would wrap it. */
export function asBits(scope: Scope, value: Value): Expression {
  return ir.cast(scope.expect(value, INT), types.integer(32));
}

export function binary(scope: Scope, left: Value, operator: string, right: Value): Value {
  const comparison = COMPARISONS.get(operator);
  if (comparison) return compare(scope, left, comparison, right);
  const sides = [left, right];
  if (operator === '+' && sides.some(({ shape }) => shape.kind === 'string')) {
    return concatenate(scope, sides);
  }
  if (BITWISE.has(operator)) {
    const code = ir.binary(
      asBits(scope, left),
      operator as Binary['operator'],
      asBits(scope, right),
    );
    return { shape: INT, code: ir.cast(code, types.int) };
  }

  const shape = operator === '/' || operator === '**' ? DOUBLE : commonNumber(sides);
  const [a, b] = sides.map((side) => asNumber(scope, side, shape));
  if (operator === '**') return { shape, code: prelude('pow', a, b) };
  if (operator === '%' && shape === DOUBLE)
    return { shape, code: scope.translation.functions.remainder(a, b) };
  if (!/^[-+*/%]$/.test(operator)) throw scope.unsupported(`The operator '${operator}'`);
  // An unknown side can still turn out to be a string.
  const isOpen = operator === '+' && sides.some((side) => side.shape === UNKNOWN);
  return { shape: isOpen ? UNKNOWN : shape, code: ir.binary(a, operator as Binary['operator'], b) };
}

function compare(scope: Scope, left: Value, operator: Binary['operator'], right: Value): Value {
  scope.suggest(left, right.shape);
  scope.suggest(right, left.shape);
  const shape = merge(left.shape, right.shape, 'This comparison', scope.at);
  const isOrdered = isNumber(shape) || shape.kind === 'string' || shape.kind === 'unknown';
  if (!isOrdered && !(shape.kind === 'bool' && ['==', '!='].includes(operator))) {
    throw scope.unsupported(`Comparing ${describe(shape)} with '${operator}'`);
  }
  const { types: table } = scope.translation;
  return {
    shape: BOOL,
    code: ir.binary(table.convert(left, shape), operator, table.convert(right, shape)),
  };
}

/** The value, ready to be stored in a place, which widens to take it. */
export function stored(scope: Scope, place: Value, value: Value): Expression {
  const { inference, reporter, types: table } = scope.translation;
  if (!place.admit)
    throw scope.unsupported('Assigning to something that is no variable, member or element');
  if (value.shape.kind === 'void')
    throw scope.unsupported('Using the result of a function that returns nothing');
  scope.suggest(value, place.shape);
  place.admit(value.shape);
  const isShared = value.admit && inference.facts('changed in place').has(value.shape.kind);
  if (isShared) {
    const message = `This copies ${describe(value.shape)}, where ECMAScript would share it: a later change to one does not show in the other.`;
    reporter.report(codes.approximated, message, scope.at);
  }
  return table.convert(value, place.shape);
}

export function assignment(scope: Scope, place: Value, value: Value): Value {
  return {
    shape: place.shape,
    code: { kind: 'assign', target: place.code, value: stored(scope, place, value) },
  };
}
