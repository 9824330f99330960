import type { Expression, Position } from '@mhub/core';
import type { Token } from '../lex/tokens.js';
import type { Cursor } from './cursor.js';
import { readExpression, readParenthesised } from './expressions.js';
import { braced, eachItem, startsDeclaration } from './recovery.js';

export interface Alternatives<Result> {
  subject: Expression;
  alternatives: { matches: Expression[]; result: Result; at: Position }[];
  otherwise?: Result;
}

/** `cases (subject) { case a, b: ... otherwise: ... }`, for the statement and for the expression. */
export function readAlternatives<Result>(
  cursor: Cursor,
  readResult: (label: Token) => Result,
): Alternatives<Result> {
  cursor.next({ headsBlock: true });
  const found: Alternatives<Result> = { subject: readParenthesised(cursor), alternatives: [] };
  const readAlternative = (): void => {
    const label = cursor.token;
    const at = cursor.position();
    if (!cursor.is('case') && !cursor.is('otherwise')) cursor.expected("'case' or 'otherwise'");
    if (found.otherwise) cursor.complain("Nothing can follow 'otherwise'. Move it to the end.");
    cursor.next();
    const matches = label.value === 'case' && cursor.separated(() => readExpression(cursor));
    cursor.expect(':');
    const result = readResult(label);
    if (matches) found.alternatives.push({ matches, result, at });
    else found.otherwise = result;
  };
  braced(cursor, () => eachItem(cursor, startsDeclaration, readAlternative));
  return found;
}
