// Checked nodes, and questions about them.
import type { Call, Expression, Position, Statement, Type } from '../ir/nodes.js';
import { typeOf, types } from '../ir/types.js';

const LITERALS = new Set('integer real bool string char timespan null enumValue'.split(' '));
const AGGREGATES = new Set('array list set map tuple record'.split(' '));
const MUTATORS = new Set('add insert removeAt remove clear'.split(' '));

export const isLiteral = (node: Expression): boolean => LITERALS.has(node.kind);
export const isAggregate = (type: Type): boolean => AGGREGATES.has(type.kind);
export const isReal = (type: Type): boolean => type.kind === 'double' || type.kind === 'float';
export const isSynthetic = (name: string): boolean => name.includes('#');

export const isMutator = (node: Expression): boolean =>
  node.kind === 'call' && node.scope === 'prelude' && MUTATORS.has(node.name);

export const argumentsOf = (node: Pick<Call, 'arguments'>): Expression[] =>
  node.arguments.map(({ value }) => value);

/** The collection, tuple, record or string that holds this directly, if it is a part of one. */
export function holderOf(part: Expression): Expression | undefined {
  if (part.kind === 'index') return part.target;
  return part.kind === 'member' && typeOf(part.target).kind === 'record' ? part.target : undefined;
}

/** The variable, or the field of an instance, that this is or is a part of. */
export function rootOf(part: Expression): Expression {
  const holder = holderOf(part);
  return holder ? rootOf(holder) : part;
}

export function local(name: string, type: Type): Expression {
  return { kind: 'name', name, scope: 'local', type };
}

export function field({ name, type }: { name: string; type: Type }): Expression {
  return { kind: 'name', name, scope: 'field', type };
}

export function whole(value: number, type: Type = types.int): Expression {
  return { kind: 'integer', value: `${value}`, type };
}

export function text(value: string): Expression {
  return { kind: 'string', value, type: types.string };
}

export function truth(value: boolean): Expression {
  return { kind: 'bool', value, type: types.bool };
}

export function not(operand: Expression): Expression {
  if (operand.kind === 'unary' && operand.operator === '!') return operand.operand;
  return { kind: 'unary', operator: '!', operand, type: types.bool };
}

export function equals(left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator: '==', left, right, type: types.bool };
}

export function call(scope: Call['scope'], name: string, type: Type, values: Expression[]): Call {
  return { kind: 'call', scope, name, arguments: values.map((value) => ({ value })), type };
}

export function prelude(name: string, type: Type, ...values: Expression[]): Call {
  return call('prelude', name, type, values);
}

export function evaluate(expression: Expression, at?: Position): Statement {
  return { kind: 'expression', expression, at: expression.at ?? at };
}

export function assign(target: Expression, value: Expression, at?: Position): Statement {
  return evaluate({ kind: 'assign', target, value, type: typeOf(target) }, at);
}

/** Whether running the statements always ends in a `return`. */
export function alwaysReturns(body: readonly Statement[] | undefined): boolean {
  const last = body?.findLast(({ kind }) => kind !== 'comment' && kind !== 'mark');
  switch (last?.kind) {
    case 'block':
      return alwaysReturns(last.body);
    case 'if':
      return alwaysReturns(last.then) && alwaysReturns(last.else);
    case 'cases':
      return last.cases.every((each) => alwaysReturns(each.body)) && alwaysReturns(last.otherwise);
    default:
      return last?.kind === 'return';
  }
}
