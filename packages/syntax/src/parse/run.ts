import {
  DEFAULT_LIMITS,
  LineIndex,
  Refusal,
  type Limits,
  type Position,
  type Reporter,
  type SourceFile,
} from '@mhub/core';
import { codes } from '../codes.js';
import { Cursor, SYNTAX_FAILURE } from './cursor.js';

export interface ParseOptions {
  reporter: Reporter;
  limits?: Limits;
  /** Where the text starts, if it is a part of another file. */
  origin?: Position;
  recordsLayout?: boolean;
}

/** Applies one rule of the grammar to a whole text. Undefined if the rule could not finish. */
export function runParser<Result>(
  source: SourceFile,
  { reporter, limits = DEFAULT_LIMITS, origin, recordsLayout }: ParseOptions,
  rule: (cursor: Cursor) => Result,
): Result | undefined {
  const lines = new LineIndex(source);
  const locate = (offset: number): Position =>
    origin ? shifted(lines.at(offset), origin) : lines.at(offset);
  const cursor = new Cursor(source.text, { locate, reporter, limits, recordsLayout });
  try {
    const result = rule(cursor);
    if (!cursor.atEnd) cursor.expected('nothing more');
    return result;
  } catch (error) {
    if (Refusal.is(error)) reporter.add(error.diagnostic);
    else if (isStackOverflow(error)) {
      reporter.report(
        codes.syntax,
        'This code is nested too deeply to read. Split it up.',
        cursor.position(),
      );
    } else if (error !== SYNTAX_FAILURE) throw error;
    return undefined;
  }
}

/** Possible only when the nesting limit has been raised. */
function isStackOverflow(error: unknown): boolean {
  return /call stack|too much recursion/.test((error as Error).message);
}

function shifted({ line, column }: Position, origin: Position): Position {
  return {
    ...origin,
    line: origin.line + line - 1,
    column: line === 1 ? origin.column + column - 1 : column,
  };
}
