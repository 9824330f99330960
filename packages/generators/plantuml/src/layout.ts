import { escapeLines } from './escape.js';

/** Code up to this long stays on one line. */
export const WIDTH = 56;

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|; |\{ | \}(?: (?!else|while))?/g;

/** One line of M as lines of one statement each, if it is long. Only the space between tokens changes. */
export function breakLines(code: string): string[] {
  // A template holds quotes of its own, and an annotation free text, which the tokens do not follow.
  if (code.length <= WIDTH || code.includes('{=') || /\$\{[^}]*["'{]/.test(code)) return [code];
  const lines: string[] = [];
  let depth = 0;
  let done = 0;
  const endLine = (end: number): void => {
    const text = code.slice(done, end).trim();
    if (text !== '') lines.push('  '.repeat(depth) + text);
    done = end;
  };
  const tokens = new RegExp(TOKEN);
  for (let token = tokens.exec(code); token; token = tokens.exec(code)) {
    const [text] = token;
    if (text.startsWith(' }')) {
      endLine(token.index);
      depth = Math.max(0, depth - 1);
    }
    if (!text.endsWith(' ')) continue;
    endLine(--tokens.lastIndex);
    if (text === '{ ') depth++;
  }
  endLine(code.length);
  return lines;
}

/** A member of a box. */
export function drawCode(code: string): string {
  return escapeLines(breakLines(code));
}

/** `head / action`, with the action below the head where both do not fit on a line. */
export function drawBehaviour(head: string, action: string, width = WIDTH): string {
  const start = `${head} /`.trimStart();
  if (start.length + action.length < width || action === '') {
    return escapeLines([`${start} ${action}`.trimEnd()]);
  }
  return escapeLines([start, ...breakLines(action).map((line) => `  ${line}`)]);
}
