// Besides whole models, pieces of M text that another format carries. `at` is where the piece
// starts in that file. Each gives undecorated IR, or undefined after reporting errors.
import type { Expression, Position, Reporter, Statement, Type } from '@mhub/core';
import { assemble, type ModelDeclarations } from './assemble.js';
import type { Cursor } from './cursor.js';
import { readExpression } from './expressions.js';
import { readItems } from './file.js';
import { readMemberList, type ClassMembers } from './members.js';
import { runParser } from './run.js';
import { readStatementList } from './statements.js';
import { readType } from './types.js';

export type { ModelDeclarations } from './assemble.js';
export type { ClassMembers } from './members.js';
export { parseModel, type ParseContext } from './model.js';

export function parseExpression(
  text: string,
  at: Position,
  reporter: Reporter,
): Expression | undefined {
  return parseFragment(text, at, reporter, readExpression);
}

export function parseStatements(
  text: string,
  at: Position,
  reporter: Reporter,
): Statement[] | undefined {
  return parseFragment(text, at, reporter, readStatementList);
}

export function parseType(text: string, at: Position, reporter: Reporter): Type | undefined {
  return parseFragment(text, at, reporter, readType);
}

/** The inside of a class. */
export function parseMembers(
  text: string,
  at: Position,
  reporter: Reporter,
): ClassMembers | undefined {
  return parseFragment(text, at, reporter, readMemberList);
}

/** The top level of a file, without includes. */
export function parseDeclarations(
  text: string,
  at: Position,
  reporter: Reporter,
): ModelDeclarations | undefined {
  return parseFragment(text, at, reporter, (cursor) => {
    const items = readItems(cursor, false);
    const include = items.find((item) => item.kind === 'include');
    if (include) cursor.fail('Only an M file can include another.', include.at);
    return assemble(items, reporter);
  });
}

function parseFragment<Result>(
  text: string,
  origin: Position,
  reporter: Reporter,
  rule: (cursor: Cursor) => Result,
): Result | undefined {
  const errorsBefore = reporter.errorCount;
  const result = runParser({ path: '', text }, { reporter, origin }, rule);
  return reporter.errorCount > errorsBefore ? undefined : result;
}
