// Foreign text is read into the nodes of the IR, with names as they were written. These additions carry what the IR
// has no node for; translation removes them.
import type { Call, Expression, Member, TellStatement } from '@mhub/core';

/** `a::b` */
export type ScopedMember = Member & { scoped?: boolean };

/** `^t.s(x)`, `send s(x) to t` or `raise s`. A `null` receiver stands for none. */
export type WrittenSend = TellStatement & { keyword?: '^' | 'send' | 'raise' };

/** Operators that M lacks are calls under names that no function can have. */
export type ForeignOperator = '&' | '*' | '**' | '//' | 'is in';

export function foreign(operator: ForeignOperator, ...operands: Expression[]): Call {
  return { kind: 'call', name: operator, arguments: operands.map((value) => ({ value })) };
}

/** The text of `a`, `a.b` or `a::b`, without a leading `this`. Undefined for other expressions. */
export function pathOf(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind !== 'member') return undefined;
  if (expression.target.kind === 'self') return expression.name;
  const holder = pathOf(expression.target);
  return holder && `${holder}${(expression as ScopedMember).scoped ? '::' : '.'}${expression.name}`;
}

export function lastSegment(path: string): string {
  return path.split(/::|\./).at(-1)!;
}

/** True if evaluating it twice is the same as once, and cheap. */
export function isRepeatable(expression: Expression, depth = 4): boolean {
  if (depth === 0) return false;
  const repeatable = (part: Expression): boolean => isRepeatable(part, depth - 1);
  switch (expression.kind) {
    case 'member':
      return repeatable(expression.target);
    case 'index':
      return repeatable(expression.target) && repeatable(expression.index);
    case 'unary':
    case 'cast':
      return repeatable(expression.operand);
    case 'binary':
      return repeatable(expression.left) && repeatable(expression.right);
    default:
      return LEAVES.has(expression.kind);
  }
}

const LEAVES = new Set(
  'name self integer real bool char string timespan null enumValue'.split(' '),
);
