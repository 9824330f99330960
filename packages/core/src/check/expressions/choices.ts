import type { CasesExpression, Conditional, Expression } from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import type { Scope } from '../scope.js';
import { branchesOf, withBranches } from '../types/adapt.js';
import { checkAs, checkExpression, checkValue } from './expression.js';
import { gather } from './literals.js';
import { codes } from '../codes.js';

export function checkConditional(scope: Scope, node: Conditional): Expression {
  const condition = checkAs(scope, node.condition, types.bool);
  const given = [checkExpression(scope, node.then), checkExpression(scope, node.else)];
  const [[then, otherwise], type] = gather(scope.env, given);
  return { kind: 'conditional', condition, then, else: otherwise, type, at: node.at };
}

export function checkCasesExpression(scope: Scope, node: CasesExpression): Expression {
  const subject = checkValue(scope, node.subject);
  const checked: CasesExpression = {
    kind: 'cases',
    subject,
    cases: node.cases.map((alternative) => ({
      ...alternative,
      matches: checkMatches(scope, alternative.matches, subject),
      value: checkExpression(scope, alternative.value),
    })),
    ...(node.otherwise && { otherwise: checkExpression(scope, node.otherwise) }),
    at: node.at,
  };
  const branches = branchesOf(checked);
  if (branches.length === 0) {
    return scope.env.fail(codes.cannotInfer, "This 'cases' has no alternative.", node.at);
  }
  return withBranches(checked, ...gather(scope.env, branches));
}

export function checkMatches(
  scope: Scope,
  matches: Expression[],
  subject: Expression,
): Expression[] {
  return matches.map((match) => checkAs(scope, match, typeOf(subject)));
}
