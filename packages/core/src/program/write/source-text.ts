// Comments, line breaks, and the way back from a generated line to the model.
import type { Position } from '../../ir/nodes.js';
import { render, type Lines } from '../../text/lines.js';

const WIDTH = 100;
const MARK = '\0';
const STRING_OR_BREAK = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|(, |&& |\|\| )/g;

/** Lines of `//` comment. Nothing in the text can end one, continue it, or instruct a compiler. */
export function comment(text: string | undefined, opener = '//'): string[] {
  return (text?.split(/\r\n|[\r\n\u2028\u2029]/) ?? []).map((line) => {
    const visible = line.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, ' ').replace(/@ts-/g, '@ ts-');
    const harmless = visible.replaceAll('??/', '?? /').replaceAll('*/', '* /').trimEnd();
    return `${opener} ${harmless.endsWith('\\') ? `${harmless}.` : harmless}`.trimEnd();
  });
}

/** Breaks a long line after commas and logical operators. */
function wrapped(line: string): string[] {
  if (line.length <= WIDTH || /^\s*(\/\/|\/?\*|#)|`/.test(line)) return [line];
  const pieces = line
    .replace(STRING_OR_BREAK, (found, sign) => (sign ? `${found}\n` : found))
    .split('\n');
  const margin = `${/^ */.exec(line)![0]}    `;
  const lines = [pieces[0]];
  for (const piece of pieces.slice(1).filter(Boolean)) {
    if (lines.at(-1)!.length + piece.length <= WIDTH) lines[lines.length - 1] += piece;
    else lines.push(margin + piece);
  }
  return lines.map((each) => each.trimEnd());
}

/** The lines from `line` on come from `at`. */
export interface Origin {
  line: number;
  at: Position;
}

/** One file of generated code. */
export class SourceText {
  private readonly positions: Position[] = [];

  /** The line, with a note of where it comes from that `finish` takes off again. */
  locate(line: string, at: Position | undefined): string {
    return at ? `${line}${MARK}${this.positions.push(at) - 1}` : line;
  }

  finish(lines: Lines): { text: string; origins: Origin[] } {
    const [output, origins]: [string[], Origin[]] = [[], []];
    for (const marked of render(lines).split('\n')) {
      const [line, index] = marked.split(MARK);
      const at = index === undefined ? undefined : this.positions[Number(index)];
      if (at && at !== origins.at(-1)?.at) origins.push({ line: output.length + 1, at });
      for (const part of wrapped(line)) output.push(part);
    }
    return { text: output.join('\n'), origins };
  }
}

/** The text of code that needs no way back. */
export function renderCode(lines: Lines): string {
  return new SourceText().finish(lines).text;
}
