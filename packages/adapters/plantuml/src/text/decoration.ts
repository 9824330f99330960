import { Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import { excerpt, from, type Line } from './lines.js';

/** A diagram's lines, parted into its elements and what is written around them. */
export interface Content {
  title?: string;
  elements: Line[];
  /** The elements without the members of classes. They tell the kind of the diagram. */
  heads: Line[];
  notes: Note[];
  /** False after `set separator none`, which makes `A.B` one name. */
  splitsNames: boolean;
  /** The lines of notes and legends, where requirements are stated. */
  remarks: Line[];
}

export interface Note {
  /** The name by which arrows refer to it. */
  alias?: string;
  /** The element that it stands beside. */
  subject?: string;
  lines: Line[];
}

const SETTING =
  /^(?:(?:skinparam(?:locked)?|skin|scale|hide|show|remove|restore|mainframe|caption|sprite|url|minwidth|page|newpage|rotate|footbox|layout_new_line|allow_?mixing|set|constraint)\b|(?:left to right|top to bottom) direction$|@(?:un)?pause|(?:(?:left|right|center)\s*)?(?:header|footer)\b)/i;

/** An element may be named as a command is: `show --> hide`, `scale : entry / tare()`. */
const USED_AS_NAME = /^\w+\s*(?:-+(?:>|\[|[a-z]{1,5}[-[>])|<-|\[H\*?\])/i;
const DESCRIBED = /^(\w+)\s*:/;

/** `header : text` sets the header of the page, unless an arrow or a declaration makes it a name. */
const TEXT_COMMAND = /^(title|caption|header|footer|legend|mainframe)$/;
const NAMED = /^(?:state|class)\s+(\w+)|^(\w+)\s*<?-|>\s*(\w+)\s*(?::|$)/g;

const NOTE = /^(?:floating\s+)?[hr]?note\b/i;
const MEMBERS =
  /^(?:abstract|annotation|class|entity|enum|interface|object|struct|protocol|exception|record|dataclass|map)\s.*\{$/i;

/** Sets aside what all kinds of diagram share: styling, titles, notes and legends. */
export function contentOf(lines: readonly Line[]): Content {
  const splitsNames = !lines.some(({ text }) => /^set\s+(namespace)?separator\s+[^.]/i.test(text));
  const content: Content = { elements: [], heads: [], notes: [], remarks: [], splitsNames };
  const reader = new BlockReader(lines);
  let names: Set<string> | undefined;
  const isName = (word: string): boolean => (names ??= namesIn(lines)).has(word);
  for (let line = reader.next(); line; line = reader.next()) {
    const subject = DESCRIBED.exec(line.text)?.[1];
    const isDescribed = subject && (!TEXT_COMMAND.test(subject) || isName(subject));
    const isElement = isDescribed || USED_AS_NAME.test(line.text);
    if (!isElement && (readText(line, reader, content) || skipStyling(line, reader))) continue;
    content.elements.push(line);
    content.heads.push(line);
    if (!MEMBERS.test(line.text)) continue;
    for (const member of reader.until(line, /^\}$/, '}', true)) content.elements.push(member);
  }
  return content;
}

function namesIn(lines: readonly Line[]): Set<string> {
  const matches = lines.flatMap(({ text }) => [...text.matchAll(NAMED)]);
  return new Set(matches.map(([, declared, source, target]) => declared ?? source ?? target));
}

function readText(line: Line, reader: BlockReader, content: Content): boolean {
  const title = /^title\b\s*:?/i.exec(line.text);
  if (title) {
    const rest = from(line, title[0].length);
    const lines = rest.text ? [rest] : reader.until(line, /^end\s?title$/i, 'end title');
    const text = lines.map((part) => part.text).join(' ');
    content.title = text.replace(/^"([^"]*)"$/, '$1');
    return true;
  }
  const note = NOTE.test(line.text) ? readNote(line, reader) : undefined;
  if (note) content.notes.push(note);
  const remarks = note?.lines ?? readLegend(line, reader);
  for (const remark of remarks ?? []) content.remarks.push(remark);
  return remarks !== undefined;
}

function readLegend(line: Line, reader: BlockReader): Line[] | undefined {
  if (/^legend(\s+(top|bottom|left|right|center))*$/i.test(line.text)) {
    return reader.until(line, /^end\s?legend$/i, 'end legend');
  }
  const short = /^legend\b\s*:?/i.exec(line.text);
  return short ? [from(line, short[0].length)] : undefined;
}

function readNote(line: Line, reader: BlockReader): Note {
  const floating = /^(\w+\s+)"(.*)"\s+as\s+([\p{L}\p{N}_.]+)/u.exec(line.text);
  if (floating) return { alias: floating[3], lines: [{ text: floating[2], at: line.at }] };
  const unquoted = line.text.replace(/"[^"]*"|\[\[[^\]]{0,500}\]\]|#\w+(?:[;:.]\w+)+/g, (text) =>
    '_'.repeat(text.length),
  );
  const colon = unquoted.search(/(?<!:):(?!:)/);
  const head = colon < 0 ? line.text : line.text.slice(0, colon);
  const alias = /^\w+\s+as\s+([\p{L}\p{N}_.]+)/iu.exec(head)?.[1];
  const subject = /\sof\s+(?:"([^"]+)"|([\p{L}\p{N}_.]+))/iu.exec(head);
  const names = { alias, subject: subject?.[1] ?? subject?.[2] };
  if (colon >= 0) return { ...names, lines: [from(line, colon + 1)] };
  if (head.endsWith('{')) return { ...names, lines: reader.until(line, /^\}$/, '}') };
  return { ...names, lines: reader.until(line, /^end\s?[hr]?note$/i, 'end note') };
}

function skipStyling(line: Line, reader: BlockReader): boolean {
  const { text } = line;
  const margin = /^(?:(?:left|right|center)\s+)?(header|footer|caption)$/i.exec(text)?.[1];
  if (margin) {
    reader.until(line, /^end\s?(header|footer|caption)$/i, `end ${margin}`);
  } else if (/^<style>/i.test(text)) {
    if (!/<\/style>$/i.test(text)) reader.until(line, /<\/style>$/i, '</style>');
  } else if (/^sprite\s.*<svg/i.test(text)) {
    if (!/<\/svg>$/i.test(text)) reader.until(line, /<\/svg>$/i, '</svg>');
  } else if (/^(skinparam|sprite)\b/i.test(text)) {
    reader.skipBraces(line);
  } else if (/^json\s+[^:]/i.test(text)) {
    reader.skipBraces(line);
  } else {
    return SETTING.test(text);
  }
  return true;
}

class BlockReader {
  private index = 0;

  constructor(private readonly lines: readonly Line[]) {}

  next(): Line | undefined {
    return this.lines[this.index++];
  }

  until(opening: Line, end: RegExp, closing: string, withEnd = false): Line[] {
    const body: Line[] = [];
    for (let line = this.next(); line; line = this.next()) {
      if (end.test(line.text)) return withEnd ? [...body, line] : body;
      body.push(line);
    }
    throw unclosed(opening, closing);
  }

  skipBraces(opening: Line): void {
    const opensBelow = !opening.text.includes('{') && this.lines[this.index]?.text === '{';
    let depth = balance((opensBelow ? this.next()! : opening).text);
    while (depth > 0) {
      const line = this.next();
      if (!line) throw unclosed(opening, '}');
      depth += balance(line.text);
    }
  }
}

function balance(text: string): number {
  const unquoted = text.replace(/"[^"]*"/g, '');
  return unquoted.split('{').length - unquoted.split('}').length;
}

function unclosed(opening: Line, closing: string): Refusal {
  const message = `${excerpt(opening.text)} is not closed. End it with '${closing}' on a line of its own.`;
  return new Refusal(codes.syntax, message, opening.at);
}
