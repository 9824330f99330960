// plantuml-parser drops initial values, generic types, modifiers and names outside ASCII from members.
import { parseParameter, type WrittenParameter } from '../state/cues.js';
import { outline, splitOutside } from '../text/brackets.js';

export interface Attribute extends WrittenParameter {
  kind: 'attribute';
  value?: string;
  /** In lower case: `{readOnly}`, `<<input>>`, `const`. */
  modifiers: Set<string>;
}

export interface Operation {
  kind: 'operation';
  name: string;
  parameters: WrittenParameter[];
  result?: string;
  modifiers: Set<string>;
}

const MODIFIER = /\{([\w, ]{1,60})\}|(?:<<|«)\s*(\w+)\s*(?:>>|»)/g;
const KEYWORD =
  /^(?:[-+#~*/]\s*|(public|private|protected|static|virtual|abstract|final|const|constexpr|readonly|override|explicit|inline)\s+)/;
const NAME_AT_END = /(?:^|[\s*&])([\p{L}_][\p{L}\p{M}\p{N}_]*)\s*$/u;

/** A rule between compartments, with or without a title. */
export function isSeparator(text: string): boolean {
  return /^(--|\.\.|==|__)(.*\1|[-.=_]*)$/.test(text);
}

/** Reads UML's `name : type = value` and C's `type name = value`. Undefined for prose. */
export function parseMember(drawn: string): Attribute | Operation | undefined {
  const modifiers = new Set<string>();
  const [declaration, ...value] = splitOutside(drawn.replace(/;$/, ''), /(?<![=<>!])=(?!=)/g);
  const collect = (_: string, braced?: string, stereotype?: string): string => {
    for (const word of (braced ?? stereotype!).split(',')) modifiers.add(word.trim().toLowerCase());
    return ' ';
  };
  let text = (declaration ?? '').replace(MODIFIER, collect).trim();
  for (let keyword = KEYWORD.exec(text); keyword; keyword = KEYWORD.exec(text)) {
    modifiers.add(keyword[1]);
    text = text.slice(keyword[0].length);
  }
  const shape = outline(text);
  const opening = shape.indexOf('(');
  const colon = shape.search(/(?<!:):(?!:)/);
  if (opening >= 0 && (colon < 0 || opening < colon)) {
    return parseOperation(text, opening, shape.indexOf(')', opening), modifiers);
  }
  const [, bare, size = ''] = /^(.*?)(\[\d*\])?$/s.exec(text)!;
  const named = colon < 0 ? parseParameter(bare) : parseParameter(text);
  if (!named) return undefined;
  const type = named.type && named.type + (colon < 0 ? size : '');
  const initial = value
    .join('=')
    .replace(/(?<=\S\s)\{(readOnly|input)\}$/i, collect)
    .trim();
  return { kind: 'attribute', name: named.name, type, value: initial || undefined, modifiers };
}

function parseOperation(
  text: string,
  opening: number,
  closing: number,
  modifiers: Set<string>,
): Operation | undefined {
  const head = text.slice(0, opening);
  const name = head.length < 500 ? NAME_AT_END.exec(head)?.[1] : undefined;
  if (name === undefined || closing < 0) return undefined;
  const before = head.slice(0, head.lastIndexOf(name)).trim();
  const after = /(?:(?<!:):(?!:)|->)\s*(.+)$/s.exec(text.slice(closing))?.[1];
  const written = splitOutside(text.slice(opening + 1, closing), /,/g, '()[]{}<>');
  const parameters = written
    .map((part) => splitOutside(part, /=/g)[0]?.replace(/^(in|out|inout)\s+/, '') ?? '')
    .filter((part) => part !== 'void')
    .map((part, index) => parseParameter(part) ?? { name: `value${index + 1}`, type: part });
  return { kind: 'operation', name, parameters, result: after ?? (before || undefined), modifiers };
}
