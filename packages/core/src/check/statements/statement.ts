import type {
  CasesStatement,
  ForeachStatement,
  ReturnStatement,
  Statement,
  Type,
  VariableStatement,
} from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { checkRaise } from '../charts.js';
import { codes } from '../codes.js';
import { checkMatches } from '../expressions/choices.js';
import { checkAs, checkExpression, checkValue } from '../expressions/expression.js';
import { keyAndValueOf } from '../prelude/collections.js';
import type { Scope } from '../scope.js';
import type { Slot } from '../symbols.js';
import { bind, declareSlot, initialise, settle } from '../types/coerce.js';
import { fill } from '../types/inference.js';
import { describe, equal, isOpen, isUnknown, UNKNOWN } from '../types/predicates.js';
import { resolveType } from '../types/resolve.js';
import { checkCancel } from './cancel.js';
import { checkTell } from './tell.js';

export function checkBlock(scope: Scope, statements: readonly Statement[]): Statement[] {
  scope.enterBlock();
  const checked = statements.map((statement) => checkStatement(scope, statement));
  scope.leaveBlock();
  return checked;
}

export function checkStatement(scope: Scope, node: Statement): Statement {
  const { env } = scope;
  const { at } = node;
  switch (node.kind) {
    case 'variable':
      return checkVariable(scope, node, declareSlot(env, node, scope.library));
    case 'expression': {
      const checked = checkExpression(scope, node.expression);
      const expression = isOpen(typeOf(checked)) ? settle(env, checked) : checked;
      return { kind: 'expression', expression, at };
    }
    case 'block':
      return { kind: 'block', body: checkBlock(scope, node.body), at };
    case 'if': {
      const condition = checkAs(scope, node.condition, types.bool);
      const then = checkBlock(scope, node.then);
      if (!node.else) return { kind: 'if', condition, then, at };
      return { kind: 'if', condition, then, else: checkBlock(scope, node.else), at };
    }
    case 'cases':
      return checkCases(scope, node);
    case 'while':
    case 'doWhile': {
      const condition = checkAs(scope, node.condition, types.bool);
      return { kind: node.kind, condition, body: checkLoopBody(scope, node.body), at };
    }
    case 'foreach':
      return checkForeach(scope, node);
    case 'break':
    case 'continue':
      if (scope.loops === 0) {
        const message = `'${node.kind}' is allowed only in a loop. The alternatives of 'cases' do not fall through.`;
        env.report(codes.misplaced, message, at);
      }
      return node;
    case 'return':
      return checkReturn(scope, node);
    case 'tell':
      return checkTell(scope, node);
    case 'cancel':
      return checkCancel(scope, node);
    case 'raise':
      return checkRaise(scope, node);
    case 'mark':
      if (!scope.owner?.declaration.marks?.[node.mark]) {
        env.report(codes.unknownName, `The enclosing class has no mark ${node.mark}.`, at);
      }
      return node;
    case 'comment':
      return node;
  }
}

export function checkVariable(
  scope: Scope,
  node: VariableStatement,
  slot: Slot,
): VariableStatement {
  const { env } = scope;
  const value = node.value && initialise(env, slot, checkExpression(scope, node.value));
  if (node.constant && !value) {
    env.report(codes.misplaced, `The constant '${node.name}' needs a value.`, node.at);
  }
  slot.constant = node.constant;
  scope.declare(slot);
  const type = env.inference.typeOf(slot);
  return value ? { ...node, type, value } : { ...node, type };
}

function checkCases(scope: Scope, node: CasesStatement): Statement {
  const subject = checkValue(scope, node.subject);
  const cases = node.cases.map((alternative) => ({
    ...alternative,
    matches: checkMatches(scope, alternative.matches, subject),
    body: checkBlock(scope, alternative.body),
  }));
  const otherwise = node.otherwise && checkBlock(scope, node.otherwise);
  return { kind: 'cases', subject, cases, ...(otherwise && { otherwise }), at: node.at };
}

function checkLoopBody(scope: Scope, body: Statement[]): Statement[] {
  scope.loops++;
  const checked = checkBlock(scope, body);
  scope.loops--;
  return checked;
}

function checkForeach(scope: Scope, node: ForeachStatement): Statement {
  const { env, library } = scope;
  const { over, at } = node;
  const collection = checkValue(scope, node.collection);
  const taken = typesTaken(scope, node, typeOf(collection));
  const conversions: Statement[] = [];
  scope.enterBlock();
  const variables = node.variables.map((variable, index) => {
    const { name, at: place = at } = variable;
    const given = taken[index] ?? UNKNOWN;
    const declared = fill(resolveType(env, variable.type, { library, at: place }), given);
    const isExact = equal(declared, given);
    // A variable of another type is a second one, which the first initialises.
    if (!isExact) {
      const value = { kind: 'name', name, at: place } as const;
      conversions.push({ kind: 'variable', name, type: variable.type, value, at: place });
    }
    const slot = { name, type: isExact ? declared : given, key: variable, at: place };
    env.flow.store(slot, collection);
    scope.declare(slot);
    return { ...variable, type: slot.type };
  });
  const written: Statement[] =
    conversions.length === 0 ? node.body : [...conversions, { kind: 'block', body: node.body, at }];
  const body = checkLoopBody(scope, written);
  scope.leaveBlock();
  return { kind: 'foreach', over, variables, collection, body, at };
}

function typesTaken({ env }: Scope, { over, variables, at }: ForeachStatement, type: Type): Type[] {
  const pair = keyAndValueOf(type);
  if (variables.length !== (over === 'pairs' ? 2 : 1)) {
    const message = 'A foreach takes two variables for pairs, and one for keys or values.';
    env.report(codes.arguments, message, at);
  } else if (pair) {
    return over === 'values' ? [pair[1]] : pair;
  } else if (!isUnknown(type)) {
    const advice = type.kind === 'string' ? ' split(text, "") gives its characters.' : '';
    env.report(
      codes.typeMismatch,
      `foreach needs a collection, not ${describe(type)}.${advice}`,
      at,
    );
  }
  return [];
}

function checkReturn(scope: Scope, { value, at }: ReturnStatement): Statement {
  const { env, result } = scope;
  const hasResult = result !== undefined && result.type.kind !== 'void';
  if (hasResult && value) {
    return { kind: 'return', value: bind(env, result, checkExpression(scope, value)), at };
  }
  if (hasResult) {
    env.report(codes.missingReturn, `'${result.name}' must return a value.`, at);
  } else if (value) {
    const message = result
      ? `'${result.name}' has no result. Declare its type: function ${result.name}(...): type.`
      : 'Only a function can return a value.';
    env.report(codes.typeMismatch, message, at);
  } else if (scope.place === 'main') {
    env.report(codes.misplaced, "'return' is not allowed in main.", at);
  }
  return { kind: 'return', at };
}
