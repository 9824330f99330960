import type { Diagnostic } from '@mhub/core';
import { headline } from '../errors.js';
import { isTerminal, STANDARD, writeAll } from '../files/descriptors.js';

const COLOURS = { error: 31, warning: 33, note: 36 };
const EXCERPT_WIDTH = 120;

/** Text from a model must not move the cursor or change the terminal's settings. */
export function printable(text: string): string {
  return text.replace(/[\n\t]/g, ' ').replace(/[\x00-\x1f\x7f-\x9f]/g, '\ufffd');
}

export function showDiagnostic(diagnostic: Diagnostic, sourceLine?: string): void {
  const { severity, code, column = 1 } = diagnostic;
  let text = printable(headline(diagnostic));
  if (isTerminal(STANDARD.error) && !process.env.NO_COLOR) {
    text = text.replace(
      `${severity} ${code}`,
      (label) => `\x1b[1;${COLOURS[severity]}m${label}\x1b[0m`,
    );
  }
  writeAll(STANDARD.error, `${text}\n${sourceLine?.trim() ? excerpt(sourceLine, column) : ''}`);
}

/** The part of the line around the column, and a caret under it. */
function excerpt(line: string, column: number): string {
  const margin = line.length - line.trimStart().length;
  const start = Math.max(Math.min(margin, column - 1), column - 1 - EXCERPT_WIDTH / 2, 0);
  const before = start > margin ? '...' : '';
  const after = line.length > start + EXCERPT_WIDTH ? '...' : '';
  const shown = before + printable(line.slice(start, start + EXCERPT_WIDTH)) + after;
  return `    ${shown}\n    ${' '.repeat(Math.max(0, before.length + column - 1 - start))}^\n`;
}
