// The lines of a Python file, and the way back from each to the model.
import { indent, paragraphs, Refusal, render, type Lines, type Position } from '@mhub/core';
import type { Origin } from '@mhub/core/program';
import { codes } from '../codes.js';

const WIDTH = 110;
const MARK = '\0';
const INDENTATION = '    ';
const TOKEN = /'(?:[^'\\]|\\.)*'|[([{]|[)\]}]|, |[^'()[\]{},]+|./g;
/** CPython's own are 100 and 200. */
const DEEPEST_BLOCK = 98;
const DEEPEST_BRACKET = 190;

/** Nothing in the text can end the comment, or declare an encoding. */
export function comment(text: string | undefined): string[] {
  return (text?.split(/\r\n|[\r\n\u2028\u2029]/) ?? []).map((line) =>
    `# ${line.replace(/\p{C}/gu, ' ').replace(/coding(?=[:=])/g, 'coding ')}`.trimEnd(),
  );
}

/** A header, and its body or else `pass`. */
export function suite(head: string, body: Lines): Lines {
  return [head, indent(body, !hasCode(body) && 'pass')];
}

function hasCode(lines: Lines): boolean {
  if (!lines) return false;
  if (typeof lines === 'string') return !lines.startsWith('#');
  return 'indented' in lines ? hasCode(lines.indented) : lines.some(hasCode);
}

/** Groups with two empty lines between them. */
export function definitions(groups: Lines[]): Lines {
  return groups
    .flatMap((group) => paragraphs(group))
    .map((group, index) => [index > 0 && ['', ''], group]);
}

export function tooDeep(at: Position | undefined): Refusal {
  const message =
    'This is nested more deeply than Python allows. Move a part into a function, or use language=cpp.';
  return new Refusal(codes.tooDeep, message, at);
}

/** Breaks a long line after commas inside brackets. */
function wrapped(line: string, at: Position | undefined): string[] {
  const margin = /^ */.exec(line)![0];
  if (line.length <= WIDTH || line[margin.length] === '#') return [line];
  if (margin.length > DEEPEST_BLOCK * INDENTATION.length) throw tooDeep(at);
  const pieces = [''];
  let depth = 0;
  for (const token of line.match(TOKEN)!) {
    pieces[pieces.length - 1] += token;
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (depth > DEEPEST_BRACKET) throw tooDeep(at);
    if (token === ', ' && depth > 0) pieces.push('');
  }
  const lines = [pieces[0]];
  for (const piece of pieces.slice(1)) {
    if (lines.at(-1)!.length + piece.length <= WIDTH) lines[lines.length - 1] += piece;
    else lines.push(margin + INDENTATION.repeat(line.endsWith(':') ? 2 : 1) + piece);
  }
  return lines.map((each) => each.trimEnd());
}

export class PythonSource {
  private readonly positions: Position[] = [];

  /** The line, with a note of where it comes from that `finish` takes off again. */
  locate(line: string, at: Position | undefined): string {
    return at ? `${line}${MARK}${this.positions.push(at) - 1}` : line;
  }

  finish(lines: Lines): { text: string; origins: Origin[] } {
    const [output, origins]: [string[], Origin[]] = [[], []];
    for (const marked of render(lines, INDENTATION).split('\n')) {
      const [line, index] = marked.split(MARK);
      const last = origins.at(-1)?.at;
      const at = index === undefined ? last : this.positions[Number(index)];
      if (at && (at.line !== last?.line || at.file !== last.file))
        origins.push({ line: output.length + 1, at });
      for (const part of wrapped(line, at)) output.push(part);
    }
    return { text: output.join('\n'), origins };
  }
}

export const renderPython = (lines: Lines): string => new PythonSource().finish(lines).text;
