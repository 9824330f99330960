import { Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import type { Line } from '../text/lines.js';

/** A line of text, or a directive with the lines that it encloses. */
export interface Step {
  line: Line;
  /** In lower case and without the `!`. An assignment is `=`, and plain text has none. */
  directive?: string;
  argument: string;
  body: Step[];
  /** The `!elseif` or `!else` that follows a branch. */
  alternative?: Step;
}

const CLOSERS = new Map([
  ['if', 'endif'],
  ['ifdef', 'endif'],
  ['ifndef', 'endif'],
  ['while', 'endwhile'],
  ['foreach', 'endfor'],
  ['procedure', 'endprocedure'],
  ['function', 'endfunction'],
  ['definelong', 'enddefinelong'],
  ['startsub', 'endsub'],
]);
const CLOSING = new Set(CLOSERS.values());

const ASSIGNMENT = /^!\s*((?:(?:local|global)\s+)?\$?[\p{L}_][\p{L}\p{N}_]*\s*\??=(?!=).*)$/su;
const DIRECTIVE = /^!\s*((?:(?:unquoted|final)\s+)*)(end\s+[a-z]+|else\s+if\b|[a-z_]+)(.*)$/is;

export function parseProgram(lines: readonly Line[]): Step[] {
  const program: Step[] = [];
  const open: { opening: Step; branch: Step }[] = [];
  for (let index = 0; index < lines.length; index++) {
    const step = stepOf(lines[index]);
    const { directive = '' } = step;
    const innermost = open.at(-1);
    const expected = CLOSERS.get(innermost?.opening.directive ?? '');
    if (directive === '=') index = takeJsonLines(step, lines, index);
    if (directive === 'else' || directive === 'elseif') {
      if (expected !== 'endif') throw misplaced(step);
      innermost!.branch = innermost!.branch.alternative = step;
    } else if (CLOSING.has(directive)) {
      const endsMacro = (word?: string): boolean => /^end(function|procedure)$/.test(word ?? '');
      if (directive !== expected && !(endsMacro(directive) && endsMacro(expected))) {
        throw misplaced(step);
      }
      open.pop();
    } else {
      (innermost?.branch.body ?? program).push(step);
      if (opens(step)) open.push({ opening: step, branch: step });
    }
  }
  const unclosed = open.at(-1)?.opening;
  if (!unclosed) return program;
  const message = `This !${unclosed.directive} has no !${CLOSERS.get(unclosed.directive!)}.`;
  throw new Refusal(codes.preprocessor, message, unclosed.line.at);
}

function stepOf(line: Line): Step {
  if (!line.text.startsWith('!')) return { line, argument: '', body: [] };
  const assignment = ASSIGNMENT.exec(line.text);
  if (assignment) return { line, directive: '=', argument: assignment[1], body: [] };
  const [, modifiers, word, rest] = DIRECTIVE.exec(line.text) ?? [];
  if (!word) return { line, argument: '', body: [] };
  const directive = word.toLowerCase().replace(/\s+/, '');
  const argument = (/unquoted/i.test(modifiers) ? 'unquoted ' : '') + rest.trim();
  return { line, directive, argument, body: [] };
}

/** A function of one line has its `!return` on that line, and no end. */
function opens(step: Step): boolean {
  const short = step.directive === 'function' && /\)\s*!?return\b/.exec(step.argument);
  if (!short) return CLOSERS.has(step.directive ?? '');
  const result = step.argument.slice(short.index + short[0].length);
  step.body.push({ line: step.line, directive: 'return', argument: result, body: [] });
  step.argument = step.argument.slice(0, short.index + 1);
  return false;
}

/** JSON may go on over several lines. Returns the index of its last. */
function takeJsonLines(step: Step, lines: readonly Line[], first: number): number {
  if (!/^[^=]*=\s*[[{]/.test(step.argument)) return first;
  let depth = depthChange(step.argument);
  let last = first;
  while (depth > 0 && last + 1 < lines.length) {
    const { text } = lines[++last];
    step.argument += text;
    depth += depthChange(text);
  }
  return last;
}

function depthChange(text: string): number {
  const unquoted = text.replace(/"(?:\\.|[^"\\])*"/g, '');
  return unquoted.split(/[[{]/).length - unquoted.split(/[\]}]/).length;
}

function misplaced(step: Step): Refusal {
  const message = `This !${step.directive} belongs to no open directive of its kind.`;
  return new Refusal(codes.preprocessor, message, step.line.at);
}
