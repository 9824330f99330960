// Branches whose depth stays small however many there are.
import type { NameScope } from '../text/names.js';
import * as ir from './build.js';
import type { Expression, Statement } from './nodes.js';
import { types } from './types.js';

/** As long as an `else if` chain that a person might write. */
const LONGEST_CHAIN = 32;

export interface Branch {
  /** Absent: it always holds. */
  condition: Expression | undefined;
  body: Statement[];
  /** True if later branches are tried even after this one ran. */
  goesOn?: boolean;
}

/** The branches up to the first that is always taken. */
export function reachable<Each extends Omit<Branch, 'body'>>(branches: Each[]): Each[] {
  const last = branches.findIndex(({ condition, goesOn }) => !condition && !goesOn);
  return last < 0 ? branches : branches.slice(0, last + 1);
}

/** Runs the first branch whose condition holds. Many become a row of tests, with a flag. */
export function firstOf(
  all: Branch[],
  names: NameScope,
  longestChain = LONGEST_CHAIN,
): Statement[] {
  const branches = reachable(all);
  if (branches.length <= longestChain && !branches.some((branch) => branch.goesOn)) {
    return branches.reduceRight<Statement[]>((rest, { condition, body }) => {
      if (!condition) return body;
      const isBare = body.length === 0 && rest.length > 0;
      return [isBare ? ir.ifThen(ir.not(condition), rest) : ir.ifThen(condition, body, rest)];
    }, []);
  }
  const open = names.fresh('undecided');
  const tests = branches.map(({ condition, body, goesOn }) => {
    const close = goesOn ? [] : [ir.assign(open, ir.bool(false))];
    const test = condition ? ir.and(ir.name(open), condition) : ir.name(open);
    return ir.ifThen(test, [...close, ...body]);
  });
  return [ir.variable(open, types.bool, ir.bool(true)), ...tests];
}
