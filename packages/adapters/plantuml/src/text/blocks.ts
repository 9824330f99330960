import { Refusal, type Position, type SourceFile } from '@mhub/core';
import { codes } from '../codes.js';
import { from, linesOf, type Line } from './lines.js';

/** What stands between `@start` and `@end`, or in a Markdown fence. */
export interface Block {
  /** The word after `@start`. */
  tag: string;
  name?: string;
  lines: Line[];
  at: Position;
}

const START = /^([\s>*#'/]*)[@\\]start([a-z]+)(?![a-z0-9_])(.*)$/s;
const END = /^[@\\]end[a-z]*\b/;
const FENCE = /^([\s>]*)(?:(?:[-*+]|\d+\.)\s+)?(`{3,}|~{3,})([^`]*)$/;
const PLANTUML_FENCE = /^\s*\{?\s*\.?(plantuml|puml|uml)\b/i;

/** The diagrams of a file. Whatever stands around them is prose. */
export function blocksOf(source: SourceFile): Block[] {
  const lines = linesOf(source);
  const blocks: Block[] = [];
  let inOtherFence = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const start = startOf(line);
    const fence = FENCE.exec(line.text);
    if (start) {
      const [, prefix, tag, rest] = start;
      const body = linesUntil(lines, index, prefix, (text) => END.test(text) || START.test(text));
      if (!body || !END.test(withoutPrefix(lines[index + body.length + 1], prefix).text)) {
        const message = `This diagram has no @end${tag}. Add it, or check whether the file was cut short.`;
        throw new Refusal(codes.syntax, message, line.at);
      }
      blocks.push({ tag, name: nameIn(rest), lines: body, at: line.at });
      index += body.length + 1;
    } else if (fence && !inOtherFence && PLANTUML_FENCE.test(fence[3])) {
      const body = linesUntil(lines, index, fence[1], (text) => text.startsWith(fence[2]));
      if (!body) throw new Refusal(codes.syntax, `This fence has no closing ${fence[2]}.`, line.at);
      inOtherFence = body.some(startOf);
      if (inOtherFence) continue;
      blocks.push({ tag: 'uml', lines: body, at: line.at });
      index += body.length + 1;
    } else if (fence) {
      inOtherFence = !inOtherFence;
    }
  }
  return blocks;
}

/** A start that is itself commented out, as in `' @startuml`, starts nothing. */
function startOf(line: Line): RegExpExecArray | undefined {
  const start = START.exec(line.text);
  return start && !start[1].includes("'") ? start : undefined;
}

function linesUntil(
  lines: Line[],
  start: number,
  prefix: string,
  isEnd: (text: string) => boolean,
): Line[] | undefined {
  const body: Line[] = [];
  for (let index = start + 1; index < lines.length; index++) {
    const line = withoutPrefix(lines[index], prefix);
    if (!line.text.startsWith("'") && isEnd(line.text)) return body;
    body.push(line);
  }
  return undefined;
}

/** A diagram in a quotation or in a program's comment repeats its prefix on each line. */
function withoutPrefix(line: Line, prefix: string): Line {
  const mark = prefix.trim();
  return mark && line.text.startsWith(mark) ? from(line, mark.length) : line;
}

function nameIn(rest: string): string | undefined {
  const text = rest.trim();
  const id = /^\(id=([^)]+)\)/.exec(text)?.[1];
  const file = id ?? text.replace(/^[{("]+/, '').split(/["},]/)[0];
  const name = file.slice(file.lastIndexOf('/') + 1).replace(/\.(png|svg|eps|pdf|puml|txt)$/i, '');
  return name.trim() || undefined;
}
