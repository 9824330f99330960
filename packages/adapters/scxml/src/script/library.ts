// The built-in names of ECMAScript and of SCXML that have a counterpart in M's prelude.
import { didYouMean, ir, Refusal, types, type Expression } from '@mhub/core';
import type * as js from 'acorn';
import { codes } from '../codes.js';
import { asNumber, asText, commonNumber, concatenate, stored, truthy } from './operators.js';
import { prelude, type Scope } from './scope.js';
import {
  BOOL,
  describe,
  DOUBLE,
  INT,
  STRING,
  UNKNOWN,
  VOID,
  type Shape,
  type Value,
} from './shapes.js';

const CONSTANTS = new Map([
  ['Infinity', Infinity],
  ['NaN', NaN],
  ...(['PI', 'E', 'LN2', 'LN10', 'SQRT2'] as const).map(
    (name) => [`Math.${name}`, Math[name]] as const,
  ),
]);

/** Functions of doubles that have the same name in M, with the number of their arguments. */
const MATHS = new Map(
  Object.entries({ random: 0, sqrt: 1, exp: 1, log: 1, sin: 1, cos: 1, tan: 1, pow: 2, atan2: 2 }),
);

const ROUNDINGS = new Map<string, (value: Expression) => Expression>([
  ['floor', (value) => prelude('floor', value)],
  ['ceil', (value) => prelude('ceil', value)],
  ['round', (value) => prelude('floor', ir.binary(value, '+', ir.real(0.5)))],
  ['trunc', (value) => value],
]);

/** For each method of a string: the function in M, its result and its parameters. */
const STRING_METHODS = new Map<string, [string, Shape, ...Shape[]]>([
  ['toUpperCase', ['toUpper', STRING]],
  ['toLowerCase', ['toLower', STRING]],
  ['trim', ['trim', STRING]],
  ['startsWith', ['startsWith', BOOL, STRING]],
  ['endsWith', ['endsWith', BOOL, STRING]],
  ['includes', ['contains', BOOL, STRING]],
  ['indexOf', ['indexOf', INT, STRING]],
  ['substring', ['substring', STRING, INT, INT]],
  ['split', ['split', { kind: 'array', element: STRING }, STRING]],
]);

export function systemName(scope: Scope, name: string): Value | undefined {
  if (name === '_sessionid') return { shape: STRING, code: ir.string('1') };
  if (name === '_name') return { shape: STRING, code: ir.string(scope.translation.name) };
  if (['undefined', '_event', '_ioprocessors', '_x'].includes(name))
    throw scope.unsupported(`The value '${name}'`);
  return systemMember(scope, [name]);
}

export function systemMember(scope: Scope, path: string[]): Value | undefined {
  const constant = CONSTANTS.get(path.join('.'));
  if (constant !== undefined) return { shape: DOUBLE, code: ir.real(constant) };
  const [first, second, key] = path;
  if (first !== '_event') return undefined;
  if (second === 'data') return scope.translation.events.readData(scope, key);
  if (second === 'name')
    return key === undefined ? scope.translation.events.readName(scope) : undefined;
  throw scope.unsupported(`'_event.${second}'`);
}

export function call(
  scope: Scope,
  node: js.CallExpression,
  translate: (node: js.AnyNode) => Value,
): Value {
  const { callee } = node;
  const values = (): Value[] => node.arguments.map(translate);
  if (callee.type === 'Identifier') {
    return (
      scope.translation.functions.call(scope, callee.name, values) ??
      globalFunction(scope, callee.name, values())
    );
  }
  if (
    callee.type !== 'MemberExpression' ||
    callee.computed ||
    callee.property.type !== 'Identifier'
  ) {
    throw scope.unsupported('A call of a computed function');
  }
  const method = callee.property.name;
  const { object } = callee;
  if (
    object.type === 'Identifier' &&
    /^[A-Z]|^console$/.test(object.name) &&
    !scope.find(object.name)
  ) {
    const name = `${object.name}.${method}`;
    const result =
      name === 'console.log'
        ? log(scope, values())
        : object.name === 'Math' && maths(scope, method, values());
    if (!result) throw scope.unsupported(`This call of '${name}'`);
    return result;
  }
  const holder = translate(object);
  const result = methodCall(scope, holder, method, values());
  if (!result) throw scope.unsupported(`This call of '${method}' on ${describe(holder.shape)}`);
  return result;
}

function log(scope: Scope, values: Value[]): Value {
  const parts = values.flatMap(({ code }) => [ir.string(' '), code]).slice(1);
  return { shape: VOID, code: ir.at(scope.at, prelude('println', ir.template(...parts))) };
}

function globalFunction(scope: Scope, name: string, values: Value[]): Value {
  const [value] = values;
  const isText = value?.shape.kind === 'string';
  switch (values.length === 1 ? name : undefined) {
    case 'In':
      return isIn(scope, value);
    case 'String':
      return concatenate(scope, values);
    case 'Boolean':
      return { shape: BOOL, code: truthy(scope, value) };
    case 'parseInt':
      return {
        shape: INT,
        code: isText ? prelude('parseInt', value.code) : scope.expect(value, INT),
      };
    case 'Number':
    case 'parseFloat':
      return {
        shape: DOUBLE,
        code: isText ? prelude('parseReal', value.code) : scope.expect(value, DOUBLE),
      };
    default:
      throw scope.unsupported(`This call of '${name}', which no script declares,`);
  }
}

function isIn(scope: Scope, { code }: Value): Value {
  const { byId, names } = scope.translation.outline;
  if (code.kind !== 'string') throw scope.unsupported('In() with a computed name');
  const state = byId.get(code.value);
  if (state && state.name !== 'history' && state.name !== 'initial') {
    return { shape: BOOL, code: { kind: 'inState', state: names.get(state)!.name } };
  }
  throw new Refusal(
    codes.invalid,
    `No state has the id '${code.value}'.${didYouMean(code.value, byId.keys())}`,
    scope.at,
  );
}

function maths(scope: Scope, name: string, values: Value[]): Value | undefined {
  const doubles = (): Expression[] => values.map((value) => scope.expect(value, DOUBLE));
  if (MATHS.get(name) === values.length)
    return { shape: DOUBLE, code: prelude(name, ...doubles()) };
  const rounding = values.length === 1 && ROUNDINGS.get(name);
  if (rounding) return { shape: INT, code: ir.cast(rounding(doubles()[0]), types.int) };

  const shape = commonNumber(values);
  const numbers = values.map((value) => asNumber(scope, value, shape));
  if (name === 'abs' && values.length === 1) return { shape, code: prelude(name, numbers[0]) };
  if ((name !== 'min' && name !== 'max') || values.length === 0) return undefined;
  return { shape, code: numbers.reduce((a, b) => prelude(name, a, b)) };
}

function methodCall(
  scope: Scope,
  holder: Value,
  method: string,
  values: Value[],
): Value | undefined {
  const { shape } = holder;
  if (method === 'toString' && values.length === 0) return concatenate(scope, [holder]);
  if (shape.kind === 'array') return arrayMethod(scope, holder, shape.element, method, values);
  const signature = STRING_METHODS.get(method);
  if (shape.kind === 'unknown') {
    scope.suggest(holder, signature ? STRING : { kind: 'array', element: UNKNOWN });
    return { shape, code: holder.code };
  }
  if (shape.kind !== 'string' || signature?.length !== values.length + 2) return undefined;
  const [name, result, ...parameters] = signature;
  return {
    shape: result,
    code: prelude(
      name,
      holder.code,
      ...values.map((value, index) => scope.expect(value, parameters[index])),
    ),
  };
}

function arrayMethod(
  scope: Scope,
  holder: Value,
  element: Shape,
  method: string,
  values: Value[],
): Value | undefined {
  const [value] = values;
  const { code } = holder;
  const admit = (shape: Shape): void => holder.admit!({ kind: 'array', element: shape });
  const item = (): Expression =>
    stored(scope, { shape: element, code, admit: holder.admit && admit }, value);
  const sought = (): Expression =>
    element.kind === 'unknown' ? value.code : scope.expect(value, element);
  if (['push', 'unshift', 'pop', 'shift'].includes(method))
    scope.translation.inference.learn('changed in place', 'array');
  switch (`${method}/${values.length}`) {
    case 'push/1':
      return { shape: VOID, code: prelude('add', code, item()) };
    case 'unshift/1':
      return { shape: VOID, code: prelude('insert', code, ir.integer(0), item()) };
    case 'pop/0':
      return {
        shape: element,
        code: prelude('removeAt', code, ir.binary(prelude('length', code), '-', ir.integer(1))),
      };
    case 'shift/0':
      return { shape: element, code: prelude('removeAt', code, ir.integer(0)) };
    case 'includes/1':
    case 'indexOf/1': {
      if (element.kind === 'array' || element.kind === 'object') return undefined;
      const among =
        element.kind === 'int' && value.shape.kind === 'double'
          ? ir.cast(code, types.array(types.double))
          : code;
      const found = among === code ? sought() : value.code;
      return method === 'indexOf'
        ? { shape: INT, code: prelude(method, among, found) }
        : { shape: BOOL, code: prelude('contains', among, found) };
    }
    case 'join/0':
      return { shape: STRING, code: asText(scope, holder) };
    case 'join/1':
      return { shape: STRING, code: prelude('join', code, scope.expect(value, STRING)) };
    default:
      return undefined;
  }
}
