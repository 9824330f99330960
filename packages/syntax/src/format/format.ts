// The formatter changes only the space between tokens, so it can lose neither code nor comments.
import type { Limits, Reporter, SourceFile } from '@mhub/core';
import { readItems } from '../parse/file.js';
import { runParser } from '../parse/run.js';
import { TokenWriter } from './writer.js';

/** M text in the standard layout, or undefined after reporting its syntax errors. Includes are not read. */
export function formatSource(
  source: SourceFile,
  reporter: Reporter,
  limits?: Limits,
): string | undefined {
  const errorsBefore = reporter.errorCount;
  const tokens = runParser(source, { reporter, limits, recordsLayout: true }, (cursor) => {
    readItems(cursor, true);
    return cursor.tokens;
  });
  if (!tokens || reporter.errorCount > errorsBefore) return undefined;
  return new TokenWriter(source.text).write(tokens);
}
