import { cell, choice, not, op } from './build.js';
import type { Expression, Procedure, Read, Statement, Variable } from './nodes.js';

export function blocksOf(node: Statement): Statement[][] {
  if (node.kind === 'if') return [node.then, node.else];
  if (node.kind === 'switch') return [...node.cases.map(({ body }) => body), node.otherwise];
  return 'body' in node ? [node.body] : [];
}

/** Those that the statement itself evaluates. */
export function expressionsOf(node: Statement): Expression[] {
  switch (node.kind) {
    case 'assign':
      return node.target.index ? [node.target.index, node.value] : [node.value];
    case 'switch':
      return [node.subject, ...node.cases.flatMap(({ values }) => values)];
    case 'repeat':
      return [node.count];
    case 'call':
      return node.arguments;
    default:
      return [node.condition];
  }
}

export function eachStatement(
  statements: readonly Statement[],
  visit: (node: Statement) => void,
): void {
  for (const node of statements) {
    visit(node);
    for (const block of blocksOf(node)) eachStatement(block, visit);
  }
}

export function eachPart(node: Expression, visit: (part: Expression) => void): void {
  visit(node);
  if (node.kind === 'read' && node.index) eachPart(node.index, visit);
  if (node.kind === 'not') eachPart(node.operand, visit);
  if (node.kind === 'operation') for (const part of [node.left, node.right]) eachPart(part, visit);
  if (node.kind === 'choice')
    for (const part of [node.condition, node.then, node.else]) eachPart(part, visit);
}

export function eachVariable(
  statements: readonly Statement[],
  visit: (variable: Variable, isWritten: boolean) => void,
): void {
  eachStatement(statements, (node) => {
    for (const expression of expressionsOf(node)) {
      eachPart(expression, (part) => part.kind === 'read' && visit(part.variable, false));
    }
    if (node.kind === 'assign') visit(node.target.variable, true);
    if (node.kind === 'repeat') visit(node.counter, true);
  });
}

/** The node built anew from its changed parts. */
export function mapParts(node: Expression, change: (part: Expression) => Expression): Expression {
  switch (node.kind) {
    case 'read':
      return node.index ? cell(node.variable, change(node.index)) : node;
    case 'not':
      return not(change(node.operand));
    case 'operation':
      return op(change(node.left), node.operator, change(node.right));
    case 'choice':
      return choice(change(node.condition), change(node.then), change(node.else));
    default:
      return node;
  }
}

export function mapExpressions(
  node: Statement,
  change: (part: Expression) => Expression,
): Statement {
  switch (node.kind) {
    case 'assign':
      return { ...node, target: mapParts(node.target, change) as Read, value: change(node.value) };
    case 'switch':
      return { ...node, subject: change(node.subject) };
    case 'repeat':
      return { ...node, count: change(node.count) };
    case 'call':
      return { ...node, arguments: node.arguments.map((each) => change(each)) };
    default:
      return { ...node, condition: change(node.condition) };
  }
}

export function mapBlocks(node: Statement, change: (block: Statement[]) => Statement[]): Statement {
  if (node.kind === 'if') return { ...node, then: change(node.then), else: change(node.else) };
  if (node.kind !== 'switch') return 'body' in node ? { ...node, body: change(node.body) } : node;
  const cases = node.cases.map(({ values, body }) => ({ values, body: change(body) }));
  return { ...node, cases, otherwise: change(node.otherwise) };
}

export function calleesOf(statements: readonly Statement[]): Procedure[] {
  const callees = new Set<Procedure>();
  eachStatement(statements, (node) => node.kind === 'call' && callees.add(node.procedure));
  return [...callees];
}

/** The roots and all that they call, callers first where there is a choice. */
export function reachedFrom(roots: readonly Procedure[]): Procedure[] {
  const reached = new Set(roots);
  for (const { body } of reached) for (const callee of calleesOf(body)) reached.add(callee);
  return [...reached];
}

/** The roots and all that they call, each after those that it calls. None may be recursive. */
export function calleesFirst(roots: readonly Procedure[]): Procedure[] {
  const ordered = new Set<Procedure>();
  const add = (procedure: Procedure): void => {
    if (ordered.has(procedure)) return;
    calleesOf(procedure.body).forEach(add);
    ordered.add(procedure);
  };
  roots.forEach(add);
  return [...ordered];
}
