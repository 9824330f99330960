// The bookkeeping is written as M text, in which only identifiers, numbers and types are filled in.
import { block, render, Reporter, type Lines, type Position } from '@mhub/core';
import {
  parseDeclarations,
  parseMembers,
  type ClassMembers,
  type ModelDeclarations,
} from '@mhub/syntax';

export function membersFrom(lines: Lines, at: Position): ClassMembers {
  return parsed(parseMembers, lines, at);
}

export function declarationsFrom(lines: Lines, at: Position): ModelDeclarations {
  return parsed(parseDeclarations, lines, at);
}

/** An `if`, or nothing if it would be empty. Without a condition, the body alone. */
export function when(condition: string | undefined, body: Lines): Lines {
  if (render(body) === '') return undefined;
  return condition === undefined ? body : block(`if (${condition})`, body);
}

export function either(condition: string, then: Lines, otherwise: Lines): Lines {
  return [block(`if (${condition})`, then), block('else', otherwise)];
}

/** The items that are there, with commas between them. */
export function listOf(...items: (string | false | undefined)[]): string {
  return items.filter(Boolean).join(', ');
}

function parsed<Result extends object>(
  parse: (text: string, at: Position, reporter: Reporter) => Result | undefined,
  lines: Lines,
  at: Position,
): Result {
  const reporter = new Reporter();
  const text = render(lines);
  const result = parse(text, at, reporter);
  if (!result) throw new Error(`${reporter.diagnostics[0].message} in generated M:\n${text}`);
  relocate(result, at);
  return result;
}

/** Lines of generated text mean nothing to the user, so all of it is where the reactor is. */
function relocate(node: object, at: Position): void {
  for (const [key, child] of Object.entries(node)) {
    if (key === 'at') Object.assign(node, { at });
    else if (typeof child === 'object' && child !== null) relocate(child as object, at);
  }
}
