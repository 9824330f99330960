// Conditions and branches whose depth stays small however many parts they have.
import * as ir from '../../ir/build.js';
import type { Expression, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import type { NameScope } from '../../text/names.js';

const LONGEST_CHAIN = 8;

/** Absent: it always holds. */
export type Condition = Expression | undefined;

export interface Branch {
  condition: Condition;
  body: Statement[];
  /** True if later branches are tried even after this one ran. */
  goesOn?: boolean;
}

export function allOf(conditions: Condition[]): Condition {
  const parts = conditions.filter((condition) => condition !== undefined);
  return parts.length > 0 ? combine('&&', parts) : undefined;
}

export function anyOf(parts: Expression[]): Expression {
  return parts.length > 0 ? combine('||', parts) : ir.bool(false);
}

function combine(operator: '&&' | '||', parts: Expression[]): Expression {
  if (parts.length <= LONGEST_CHAIN) return parts.reduce((a, b) => ir.binary(a, operator, b));
  const half = parts.length >> 1;
  const left = combine(operator, parts.slice(0, half));
  return ir.binary(left, operator, combine(operator, parts.slice(half)));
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

/** The branches up to the first that is always taken. */
export function reachable<Each extends Omit<Branch, 'body'>>(branches: Each[]): Each[] {
  const last = branches.findIndex(({ condition, goesOn }) => !condition && !goesOn);
  return last < 0 ? branches : branches.slice(0, last + 1);
}

/** Runs the first branch whose condition holds. */
export function firstOf(all: Branch[], names: NameScope): Statement[] {
  const branches = reachable(all);
  if (branches.length <= LONGEST_CHAIN && !branches.some((branch) => branch.goesOn)) {
    return branches.reduceRight<Statement[]>((rest, { condition, body }) => {
      if (!condition) return body;
      const isBare = body.length === 0 && rest.length > 0;
      return [isBare ? ir.ifThen(ir.not(condition), rest) : ir.ifThen(condition, body, rest)];
    }, []);
  }
  const open = names.fresh('undecided');
  const tests = branches.map(({ condition, body, goesOn }) => {
    const close = goesOn ? [] : [ir.assign(open, ir.bool(false))];
    return ir.ifThen(allOf([ir.name(open), condition])!, [...close, ...body]);
  });
  return [ir.variable(open, types.bool, ir.bool(true)), ...tests];
}
