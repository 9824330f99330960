// Builders of undecorated IR, exported together as `ir`.
import type {
  Argument,
  Assign,
  Binary,
  ClassDeclaration,
  Expression,
  Field,
  FunctionDeclaration,
  Handler,
  Model,
  Parameter,
  Position,
  Statement,
  TellStatement,
  Type,
  Unary,
} from './nodes.js';
import { types } from './types.js';
import { IR_VERSION } from './version.js';

/** The node, with its place in the source. */
export function at<Node extends { at?: Position }>(
  position: Position | undefined,
  node: Node,
): Node {
  return position ? { ...node, at: position } : node;
}

export function integer(value: number | bigint): Expression {
  return { kind: 'integer', value: BigInt(value).toString() };
}

export function real(value: number): Expression {
  return { kind: 'real', value: Object.is(value, -0) ? '-0' : String(value) };
}

export function bool(value: boolean): Expression {
  return { kind: 'bool', value };
}

export function string(value: string): Expression {
  return { kind: 'string', value };
}

export function timespan(nanoseconds: number | bigint): Expression {
  return { kind: 'timespan', value: BigInt(nanoseconds).toString() };
}

export function template(...parts: (Expression | string)[]): Expression {
  return {
    kind: 'template',
    parts: parts.map((part) => (typeof part === 'string' ? string(part) : part)),
  };
}

export function array(elements: Expression[]): Expression {
  return { kind: 'array', elements };
}

export function name(identifier: string): Expression {
  return { kind: 'name', name: identifier };
}

export function self(): Expression {
  return { kind: 'self' };
}

export function enumValue(enumeration: string, memberName: string): Expression {
  return { kind: 'enumValue', enum: enumeration, member: memberName };
}

export function member(target: Expression, fieldName: string): Expression {
  return { kind: 'member', target, name: fieldName };
}

export function index(target: Expression, position: Expression): Expression {
  return { kind: 'index', target, index: position };
}

export function call(callee: string, ...values: Expression[]): Expression {
  return { kind: 'call', name: callee, arguments: values.map((value) => ({ value })) };
}

export function construct(className: string, fields: Record<string, Expression> = {}): Expression {
  const given: Argument[] = Object.entries(fields).map(([key, value]) => ({ name: key, value }));
  return { kind: 'construct', name: className, arguments: given };
}

export function unary(operator: Unary['operator'], operand: Expression): Expression {
  return { kind: 'unary', operator, operand };
}

export function not(operand: Expression): Expression {
  return unary('!', operand);
}

export function binary(
  left: Expression,
  operator: Binary['operator'],
  right: Expression,
): Expression {
  return { kind: 'binary', operator, left, right };
}

/** True if there are no conditions. */
export function and(...conditions: Expression[]): Expression {
  return conditions.length ? joined('&&', conditions) : bool(true);
}

/** False if there are no conditions. */
export function or(...conditions: Expression[]): Expression {
  return conditions.length ? joined('||', conditions) : bool(false);
}

const LONGEST_CHAIN = 8;

/** One or more conditions. Many become a balanced tree, which stays within the limit on nesting. */
export function joined(operator: '&&' | '||', conditions: readonly Expression[]): Expression {
  if (conditions.length <= LONGEST_CHAIN)
    return conditions.reduce((a, b) => binary(a, operator, b));
  const half = conditions.length >> 1;
  const left = joined(operator, conditions.slice(0, half));
  return binary(left, operator, joined(operator, conditions.slice(half)));
}

export function conditional(
  condition: Expression,
  then: Expression,
  otherwise: Expression,
): Expression {
  return { kind: 'conditional', condition, then, else: otherwise };
}

export function cast(operand: Expression, to: Type): Expression {
  return { kind: 'cast', operand, to };
}

export function evaluate(expression: Expression): Statement {
  return at(expression.at, { kind: 'expression', expression } as Statement);
}

/** A call as a statement. */
export function invoke(callee: string, ...values: Expression[]): Statement {
  return evaluate(call(callee, ...values));
}

export function assign(
  target: Expression | string,
  value: Expression,
  operator?: Assign['operator'],
): Statement {
  const place = typeof target === 'string' ? name(target) : target;
  return evaluate({ kind: 'assign', target: place, ...(operator && { operator }), value });
}

export function variable(identifier: string, type: Type, value?: Expression): Statement {
  return { kind: 'variable', name: identifier, type, ...(value && { value }) };
}

export function ifThen(
  condition: Expression,
  then: Statement[],
  otherwise: Statement[] = [],
): Statement {
  return { kind: 'if', condition, then, ...(otherwise.length > 0 && { else: otherwise }) };
}

export function whileLoop(condition: Expression, body: Statement[]): Statement {
  return { kind: 'while', condition, body };
}

export function foreach(element: string, collection: Expression, body: Statement[]): Statement {
  return {
    kind: 'foreach',
    over: 'values',
    variables: [{ name: element, type: types.any }],
    collection,
    body,
  };
}

export function returns(value?: Expression): Statement {
  return { kind: 'return', ...(value && { value }) };
}

export function tell(
  receiver: Expression,
  event: string,
  payload: Expression[] = [],
  after?: Expression,
): TellStatement {
  return { kind: 'tell', receiver, event, arguments: payload, ...(after && { after }) };
}

export function cancel(...events: string[]): Statement {
  return { kind: 'cancel', events };
}

export function comment(text: string): Statement {
  return { kind: 'comment', text };
}

export function parameter(identifier: string, type: Type): Parameter {
  return { name: identifier, type };
}

export function field(identifier: string, type: Type, rest: Partial<Field> = {}): Field {
  return { name: identifier, type, ...rest };
}

export function func(
  identifier: string,
  parameters: Parameter[],
  result: Type,
  body: Statement[],
): FunctionDeclaration {
  return { name: identifier, parameters, result, body };
}

export function hook(identifier: string, parameters: Parameter[] = []): FunctionDeclaration {
  return { name: identifier, parameters, result: types.void };
}

export function handler(
  event: string,
  parameters: Parameter[],
  body: Statement[],
  rest: Partial<Handler> = {},
): Handler {
  return { name: event, parameters, ...rest, body };
}

export function actorClass(
  identifier: string,
  rest: Partial<ClassDeclaration> = {},
): ClassDeclaration {
  return { kind: 'actor', name: identifier, fields: [], functions: [], handlers: [], ...rest };
}

export function model(modelName: string, rest: Partial<Model> = {}): Model {
  const empty = { constants: [], types: [], functions: [], classes: [] };
  return { format: 'mhub-ir', version: IR_VERSION, name: modelName, ...empty, ...rest };
}
