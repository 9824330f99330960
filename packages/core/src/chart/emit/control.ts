// Conditions and tests for lowered charts.
import { firstOf as firstOfAny, type Branch } from '../../ir/branches.js';
import * as ir from '../../ir/build.js';
import type { Expression, Statement } from '../../ir/nodes.js';
import type { NameScope } from '../../text/names.js';

/** Short, since the branches of a chart hold further branches. */
const LONGEST_CHAIN = 8;

/** Absent: it always holds. */
export type Condition = Expression | undefined;

export function allOf(conditions: Condition[]): Condition {
  const parts = conditions.filter((condition) => condition !== undefined);
  return parts.length > 0 ? ir.joined('&&', parts) : undefined;
}

export function anyOf(parts: Expression[]): Expression {
  return parts.length > 0 ? ir.joined('||', parts) : ir.bool(false);
}

export function when(condition: Condition, body: Statement[]): Statement[] {
  return condition ? [ir.ifThen(condition, body)] : body;
}

export function equals(left: Expression, right: Expression | number): Expression {
  return ir.binary(left, '==', typeof right === 'number' ? ir.integer(right) : right);
}

/** A call that no function of the model can hide. */
export function prelude(name: string, ...values: Expression[]): Expression {
  return { kind: 'call', name, scope: 'prelude', arguments: values.map((value) => ({ value })) };
}

export function perform(name: string, ...values: Expression[]): Statement {
  return ir.evaluate(prelude(name, ...values));
}

/** A `cases` statement without its empty alternatives. */
export function select(subject: Expression, options: [Expression, Statement[]][]): Statement[] {
  const filled = options.filter(([, body]) => body.length > 0);
  if (filled.length <= 1)
    return filled.map(([match, body]) => ir.ifThen(equals(subject, match), body));
  const cases = filled.map(([match, body]) => ({ matches: [match], body }));
  return [{ kind: 'cases', subject, cases }];
}

export function firstOf(branches: Branch[], names: NameScope): Statement[] {
  return firstOfAny(branches, names, LONGEST_CHAIN);
}
