import type { Expression, Statement } from './nodes.js';

/** Members that hold lists of statements, in whichever node has them. */
const STATEMENT_LISTS = new Set([
  'body',
  'main',
  'then',
  'else',
  'otherwise',
  'entry',
  'exit',
  'activity',
  'effect',
]);

/** Members that hold an expression or a list of them, unless they hold statements. */
const EXPRESSIONS = new Set([
  'actor',
  'after',
  'arguments',
  'collection',
  'condition',
  'deadline',
  'dynamic',
  'elements',
  'else',
  'every',
  'expression',
  'guard',
  'index',
  'key',
  'left',
  'matches',
  'on',
  'operand',
  'otherwise',
  'parts',
  'receiver',
  'response',
  'right',
  'sender',
  'subject',
  'target',
  'then',
  'time',
  'value',
  'within',
]);

/** Members that hold no code that runs. */
const SKIPPED = new Set(['at', 'type', 'to', 'result', 'properties', 'annotations', 'marks']);

type Node = Record<string, unknown>;

/** Callbacks run before a node's children. Returning false skips those. */
export interface Visitor {
  expression?(expression: Expression): boolean | void;
  statement?(statement: Statement): boolean | void;
}

/** Callbacks run after a node's children were rewritten, and give what replaces the node. */
export interface Rewriter {
  expression?(expression: Expression): Expression;
  statement?(statement: Statement): Statement | Statement[];
}

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null;
const holdsStatements = (key: string, value: unknown): boolean =>
  STATEMENT_LISTS.has(key) && Array.isArray(value);
const isExpression = (key: string, node: Node): boolean => EXPRESSIONS.has(key) && 'kind' in node;

/** Visits all code below a model, a declaration, a chart or a list of such. */
export function visit(container: object, visitor: Visitor): void {
  for (const key in container) {
    if (!SKIPPED.has(key)) visitMember(key, (container as Node)[key], visitor);
  }
}

export function visitStatements(statements: readonly Statement[], visitor: Visitor): void {
  for (const statement of statements) {
    if (visitor.statement?.(statement) !== false) visit(statement, visitor);
  }
}

export function visitExpression(expression: Expression, visitor: Visitor): void {
  if (visitor.expression?.(expression) !== false) visit(expression, visitor);
}

function visitMember(key: string, value: unknown, visitor: Visitor): void {
  if (!isNode(value)) return;
  if (holdsStatements(key, value)) visitStatements(value as unknown as Statement[], visitor);
  else if (Array.isArray(value)) for (const element of value) visitMember(key, element, visitor);
  else if (isExpression(key, value)) visitExpression(value as unknown as Expression, visitor);
  else visit(value, visitor);
}

/** A copy of a model, a declaration or a chart, with all code below it rewritten. */
export function rewrite<Container extends object>(
  container: Container,
  rewriter: Rewriter,
): Container {
  const copy = { ...container } as Node;
  for (const key in copy) {
    if (!SKIPPED.has(key)) copy[key] = rewriteMember(key, copy[key], rewriter);
  }
  return copy as Container;
}

export function rewriteStatements(
  statements: readonly Statement[],
  rewriter: Rewriter,
): Statement[] {
  return statements.flatMap((statement) => {
    const copy = rewrite(statement, rewriter);
    return rewriter.statement?.(copy) ?? copy;
  });
}

export function rewriteExpression(expression: Expression, rewriter: Rewriter): Expression {
  const copy = rewrite(expression, rewriter);
  return rewriter.expression?.(copy) ?? copy;
}

function rewriteMember(key: string, value: unknown, rewriter: Rewriter): unknown {
  if (!isNode(value)) return value;
  if (holdsStatements(key, value))
    return rewriteStatements(value as unknown as Statement[], rewriter);
  if (Array.isArray(value)) return value.map((element) => rewriteMember(key, element, rewriter));
  if (isExpression(key, value)) return rewriteExpression(value as unknown as Expression, rewriter);
  return rewrite(value, rewriter);
}
