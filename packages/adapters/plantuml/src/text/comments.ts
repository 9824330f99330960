import { Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import { from, type Line } from './lines.js';

/** The lines that say something: those continued by a backslash joined, and comments removed. */
export function significantLines(lines: readonly Line[]): Line[] {
  const kept: Line[] = [];
  let openComment: Line | undefined;
  let continued: Line | undefined;
  for (let line of lines) {
    let searchFrom = 0;
    while (openComment || line.text.startsWith("/'")) {
      if (!openComment) [openComment, searchFrom] = [line, 2];
      const end = line.text.indexOf("'/", searchFrom);
      if (end < 0) break;
      [openComment, line] = [undefined, from(line, end + 2)];
    }
    if (openComment || line.text.startsWith("'")) continue;
    const piece = withoutInnerComments(line.text);
    const continues = piece.endsWith('\\') && !piece.endsWith('\\\\');
    const text = (continued?.text ?? '') + (continues ? piece.slice(0, -1) : piece);
    const whole = { text, at: (continued ?? line).at };
    continued = continues ? whole : undefined;
    if (!continues && text !== '') kept.push(whole);
  }
  if (openComment) {
    throw new Refusal(codes.syntax, "This comment is not closed. End it with '/.", openComment.at);
  }
  return continued ? [...kept, continued] : kept;
}

/** The character literal `'/'` looks like both ends of a comment, and is neither. */
function withoutInnerComments(text: string): string {
  let result = '';
  let done = 0;
  for (let start = text.indexOf("/'"); start >= 0; start = text.indexOf("/'", start + 2)) {
    if (start < done || text[start - 1] === "'") continue;
    const end = text.indexOf("'/", start + 2);
    if (end < 0) break;
    if (end + 2 < text.length && !/\s/.test(text.charAt(start - 1))) continue;
    const isInString = text.slice(Math.max(done, start - 500), start).split('"').length % 2 === 0;
    if (text[end + 2] === "'" || (isInString && end + 2 < text.length)) continue;
    result += text.slice(done, start);
    done = end + 2;
  }
  return (result + text.slice(done)).trimEnd();
}
