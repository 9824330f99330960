import { ir, types, visitExpression, type Expression } from '@mhub/core';
import type * as js from 'acorn';
import { call, systemMember, systemName } from './library.js';
import {
  asBits,
  asNumber,
  assignment,
  binary,
  commonNumber,
  concatenate,
  truthy,
} from './operators.js';
import { inWords, prelude, type Scope } from './scope.js';
import {
  BOOL,
  describe,
  DOUBLE,
  INT,
  merge,
  STRING,
  UNKNOWN,
  type Shape,
  type Value,
} from './shapes.js';

export function expression(scope: Scope, node: js.AnyNode): Value {
  return scope.nested(() => translate(scope, node));
}

/** An expression of which only the truth matters. */
export function condition(scope: Scope, node: js.AnyNode): Expression {
  if (node.type !== 'LogicalExpression' || node.operator === '??')
    return truthy(scope, expression(scope, node));
  const { left, operator, right } = node;
  return scope.nested(() => ir.binary(condition(scope, left), operator, condition(scope, right)));
}

function translate(scope: Scope, node: js.AnyNode): Value {
  switch (node.type) {
    case 'Literal':
      return literal(scope, node);
    case 'Identifier':
      return (
        (scope.find(node.name) ? undefined : systemName(scope, node.name)) ?? scope.read(node.name)
      );
    case 'TemplateLiteral':
      return template(scope, node);
    case 'ArrayExpression':
      return array(scope, node);
    case 'ObjectExpression':
      return object(scope, node);
    case 'MemberExpression':
      return member(scope, node);
    case 'CallExpression':
      return call(scope, node, (each) => expression(scope, each));
    case 'UnaryExpression':
      return unary(scope, node);
    case 'BinaryExpression':
      return binary(
        scope,
        expression(scope, node.left),
        node.operator,
        expression(scope, node.right),
      );
    case 'LogicalExpression':
      return logical(scope, node);
    case 'ConditionalExpression':
      return either(
        scope,
        condition(scope, node.test),
        expression(scope, node.consequent),
        expression(scope, node.alternate),
      );
    case 'AssignmentExpression':
      return assign(scope, node);
    case 'UpdateExpression':
      return update(scope, node);
    default:
      throw scope.unsupported(inWords(node.type));
  }
}

function literal(scope: Scope, { value, raw }: js.Literal): Value {
  if (typeof value === 'string') return { shape: STRING, code: ir.string(value) };
  if (typeof value === 'boolean') return { shape: BOOL, code: ir.bool(value) };
  if (typeof value !== 'number') throw scope.unsupported(`The value ${raw}`);
  const isWhole = Number.isSafeInteger(value) && !raw!.includes('.');
  return isWhole
    ? { shape: INT, code: ir.integer(value) }
    : { shape: DOUBLE, code: ir.real(value) };
}

function template(scope: Scope, { quasis, expressions }: js.TemplateLiteral): Value {
  const parts = quasis.flatMap(({ value, tail }, index): Value[] => [
    ...(value.cooked ? [{ shape: STRING, code: ir.string(value.cooked) }] : []),
    ...(tail ? [] : [expression(scope, expressions[index])]),
  ]);
  return concatenate(scope, parts);
}

function array(scope: Scope, node: js.ArrayExpression): Value {
  const { types: table } = scope.translation;
  const values = node.elements.map((element) => {
    if (!element) throw scope.unsupported('An array with a hole');
    return expression(scope, element);
  });
  const element = values.reduce(
    (all, { shape }) => merge(all, shape, 'This array', scope.at),
    UNKNOWN,
  );
  const shape: Shape = { kind: 'array', element };
  const widened = (wider: Shape): Expression =>
    values.length === 0
      ? table.zero(wider)
      : ir.array(
          values.map((value) =>
            table.convert(value, wider.kind === 'array' ? wider.element : element),
          ),
        );
  return literalOf(shape, widened);
}

function object(scope: Scope, node: js.ObjectExpression): Value {
  const members = new Map<string, Value>();
  for (const property of node.properties) {
    const key = property.type === 'Property' ? keyOf(property.key, property.computed) : undefined;
    if (key === undefined) throw scope.unsupported('A member whose name is computed');
    members.set(key, expression(scope, (property as js.Property).value));
  }
  const fields = new Map([...members].map(([key, { shape }]) => [key, shape]));
  const widened = (wider: Shape): Expression =>
    scope.translation.types.construct(members, wider.kind === 'object' ? wider.fields : fields);
  return Object.assign(literalOf({ kind: 'object', fields }, widened), { members });
}

/** Its code is written on demand, since a record is declared for each shape that is written. */
function literalOf(shape: Shape, widened: (shape: Shape) => Expression): Value {
  return {
    shape,
    widened,
    get code() {
      return widened(shape);
    },
  };
}

function keyOf(key: js.AnyNode, computed: boolean): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  return key.type === 'Literal' && typeof key.value === 'string' ? key.value : undefined;
}

/** `a.b['c']` gives a, b and c. */
function pathOf(node: js.AnyNode): string[] | undefined {
  if (node.type === 'Identifier') return [node.name];
  if (
    node.type !== 'MemberExpression' ||
    (node.object.type === 'MemberExpression' && node.object.object.type !== 'Identifier')
  ) {
    return undefined;
  }
  const path = pathOf(node.object);
  const key = keyOf(node.property, node.computed);
  return path && key !== undefined ? [...path, key] : undefined;
}

function member(scope: Scope, node: js.MemberExpression, isAssigned = false): Value {
  const path = pathOf(node);
  const builtIn = path && !scope.find(path[0]) && systemMember(scope, path);
  if (builtIn) return builtIn;

  const holder = expression(scope, node.object);
  const { shape } = holder;
  const key = keyOf(node.property, node.computed);
  if (isAssigned)
    scope.translation.inference.learn('changed in place', key === undefined ? 'array' : 'object');
  if (key === undefined) return element(scope, holder, expression(scope, node.property));
  if (key === 'length' && (shape.kind === 'array' || shape.kind === 'string')) {
    return { shape: INT, code: prelude('length', holder.code) };
  }
  const known = shape.kind === 'object' ? shape.fields.get(key) : undefined;
  if (!known && shape.kind !== 'unknown' && !(isAssigned && shape.kind === 'object')) {
    throw scope.unsupported(`The member '${key}' of ${describe(shape)}, which nothing assigns,`);
  }
  const admit = (inner: Shape): void =>
    holder.admit!({ kind: 'object', fields: new Map([[key, inner]]) });
  const code = ir.member(holder.code, scope.translation.types.member(key).name);
  return { shape: known ?? UNKNOWN, code, admit: holder.admit && admit };
}

function element(scope: Scope, holder: Value, position: Value): Value {
  const { shape } = holder;
  if (shape.kind === 'object') throw scope.unsupported('A member whose name is computed');
  const code = ir.index(holder.code, scope.expect(position, INT));
  if (shape.kind === 'string') return { shape, code: ir.template(code) };
  if (shape.kind !== 'array' && shape.kind !== 'unknown')
    throw scope.unsupported(`An element of ${describe(shape)}`);
  const admit = (inner: Shape): void => holder.admit!({ kind: 'array', element: inner });
  return {
    shape: shape.kind === 'array' ? shape.element : UNKNOWN,
    code,
    admit: holder.admit && admit,
  };
}

function unary(scope: Scope, { operator, argument }: js.UnaryExpression): Value {
  if (operator === '!') return { shape: BOOL, code: ir.not(condition(scope, argument)) };
  if (!['+', '-', '~'].includes(operator)) throw scope.unsupported(`The operator '${operator}'`);
  const value = expression(scope, argument);
  if (operator === '~')
    return { shape: INT, code: ir.cast(ir.unary('~', asBits(scope, value)), types.int) };
  const shape = commonNumber([value]);
  const code = asNumber(scope, value, shape);
  return { shape, code: operator === '-' ? ir.unary('-', code) : code };
}

/** `a || b` is `a` itself if that is true, which only matters for values other than booleans. */
function logical(scope: Scope, node: js.LogicalExpression): Value {
  const { operator } = node;
  if (operator === '??') throw scope.unsupported("The operator '??'");
  const left = expression(scope, node.left);
  const right = expression(scope, node.right);
  if (left.shape.kind === 'bool')
    return { shape: BOOL, code: ir.binary(left.code, operator, scope.expect(right, BOOL)) };
  scope.suggest(left, right.shape);
  if (hasEffects(left.code))
    throw scope.unsupported(`'${operator}' after a call or an assignment that gives no boolean`);
  const test = truthy(scope, left);
  return operator === '||' ? either(scope, test, left, right) : either(scope, test, right, left);
}

function either(scope: Scope, test: Expression, a: Value, b: Value): Value {
  const { types: table } = scope.translation;
  const shape = merge(a.shape, b.shape, 'This expression', scope.at);
  return { shape, code: ir.conditional(test, table.convert(a, shape), table.convert(b, shape)) };
}

/** What an assignment writes to. */
export function place(scope: Scope, node: js.AnyNode): Value {
  if (pathOf(node)?.[0] === '_event') throw scope.unsupported('Changing _event');
  return node.type === 'MemberExpression' ? member(scope, node, true) : expression(scope, node);
}

function assign(scope: Scope, { left, operator, right }: js.AssignmentExpression): Value {
  if (operator === '=' && left.type === 'Identifier' && !scope.find(left.name))
    scope.translation.data.imply(left.name);
  const target = place(scope, left);
  const value = expression(scope, right);
  if (operator === '=') return assignment(scope, target, value);
  if (hasEffects(target.code))
    throw scope.unsupported(`'${operator}' on a place whose index has an effect`);
  return assignment(scope, target, binary(scope, target, operator.slice(0, -1), value));
}

function update(scope: Scope, { argument, operator, prefix }: js.UpdateExpression): Value {
  const target = place(scope, argument);
  if (!target.admit) throw scope.unsupported(`'${operator}' on something that is no variable`);
  target.admit(INT);
  return {
    shape: target.shape,
    code: { kind: 'increment', target: target.code, operator, ...(prefix && { prefix }) },
  };
}

function hasEffects(code: Expression): boolean {
  let found = false;
  visitExpression(code, {
    expression: (each) => {
      const changes =
        each.kind === 'call' &&
        (each.scope !== 'prelude' || ['removeAt', 'random'].includes(each.name));
      found ||= changes || each.kind === 'assign' || each.kind === 'increment';
    },
  });
  return found;
}
