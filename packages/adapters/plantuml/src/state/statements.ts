import { from, type Line } from '../text/lines.js';

/** What one line of a state diagram says. */
export type Statement =
  | Declaration
  | { kind: 'description'; id: string; text: Line }
  | { kind: 'arrow'; source: string; target: string; hidden: boolean; label?: Line }
  | { kind: 'frame' | 'divider' | 'close' };

export interface Declaration {
  kind: 'declaration';
  id: string;
  display?: string;
  stereotypes: string[];
  opens: boolean;
  text?: Line;
}

const ID = String.raw`[\p{L}\p{M}\p{N}_.]+`;
const QUOTED = '["“”«»][^"“”«»]+["“”«»]';
const NAME = `(?:${ID}|${QUOTED})`;
const END = String.raw`\[\*\]|(?:${ID})?\[H\*?\]|==+${ID}==+|${ID}(?:::${ID})*|${QUOTED}`;
const STYLE = String.raw`(?:\[[^\]]*\])?`;
const DIRECTION = '(?:left|right|up|down|le?|ri?|u|do?)?';
const FORWARD = String.raw`(?:(?<=\s)x)?-+(?!-)${STYLE}${DIRECTION}${STYLE}-*>(?:o\s)?`;
const BACKWARD = String.raw`(?:(?<=\s)o)?<-*(?:${STYLE}${DIRECTION}${STYLE}-+)(?:x\s)?`;

function pattern(source: string): RegExp {
  return new RegExp(source, 'iu');
}

const ARROW = pattern(String.raw`^(${END})\s*(?:(${FORWARD})|(${BACKWARD}))\s*(${END})`);
const HEAD = pattern(String.raw`^state\s+(${NAME})(?:\s+as\s+(${NAME}))?`);
const DESCRIPTION = pattern(String.raw`^(${NAME})\s*:`);
const FRAME = pattern(String.raw`^(?:frame|together)(?:\s[^:]*)?(?:\{|\sbegin)$`);

/** A stereotype, a link, a tag or a colour. */
const ORNAMENT =
  /\s*(?:<<([^<>]*)>>|\[\[.*?\]\]|\$\w+|##(?:\[\w+\])?\w*|#(?:(?:line(?:\.\w+)?|text|back|header|shadowing):#?(?=\w)|[\w\\|/;.-])+)/uy;

/** Undefined if the line is none of PlantUML's. */
export function parseStatement(line: Line): Statement | undefined {
  const { text } = line;
  if (/^(-{2,}|\|{2,})$/.test(text)) return { kind: 'divider' };
  if (/^(\}|end\s?state)$/i.test(text)) return { kind: 'close' };
  const statement = parseArrow(line) ?? parseDeclaration(line);
  if (statement) return statement;
  const description = DESCRIPTION.exec(text);
  if (description) {
    const id = unquoted(description[1]);
    return { kind: 'description', id, text: from(line, description[0].length) };
  }
  return FRAME.test(text) ? { kind: 'frame' } : undefined;
}

function parseArrow(line: Line): Statement | undefined {
  const match = ARROW.exec(line.text);
  if (!match) return undefined;
  const [whole, left, forward, backward, right] = match;
  const { rest } = ornamentsOf(from(line, whole.length));
  if (rest.text !== '' && !rest.text.startsWith(':')) return undefined;
  const [source, target] = (forward ? [left, right] : [right, left]).map(unquoted);
  const hidden = /hidden/i.test(forward ?? backward);
  return { kind: 'arrow', source, target, hidden, label: rest.text ? from(rest, 1) : undefined };
}

function parseDeclaration(line: Line): Declaration | undefined {
  const head = HEAD.exec(line.text);
  if (!head) return undefined;
  const [whole, first, second] = head;
  const isDisplayLast = second !== undefined && isQuoted(second);
  const [id, display] = second === undefined || isDisplayLast ? [first, second] : [second, first];
  const { stereotypes, rest } = ornamentsOf(from(line, whole.length));
  const declaration: Declaration = {
    kind: 'declaration',
    id: unquoted(id),
    display: display && unquoted(display),
    stereotypes,
    opens: /^(\{|begin)$/i.test(rest.text),
  };
  if (rest.text.startsWith(':')) return { ...declaration, text: from(rest, 1) };
  return declaration.opens || /^(\{\s*\})?$/.test(rest.text) ? declaration : undefined;
}

function ornamentsOf(line: Line): { stereotypes: string[]; rest: Line } {
  const stereotypes: string[] = [];
  let end = (ORNAMENT.lastIndex = 0);
  for (let match = ORNAMENT.exec(line.text); match; match = ORNAMENT.exec(line.text)) {
    if (match[1]) stereotypes.push(match[1].trim().toLowerCase());
    end = ORNAMENT.lastIndex;
  }
  return { stereotypes, rest: from(line, end) };
}

function isQuoted(name: string): boolean {
  return /^["“”«»]/.test(name);
}

function unquoted(name: string): string {
  return isQuoted(name) ? name.slice(1, -1) : name;
}
