// plantuml-parser reads the heads of classes and the arrows. It gives no positions and passes over
// what it does not know, so it gets one line at a time, in the spellings that it reads correctly.
import type { Class, Relationship, UML } from 'plantuml-parser';
// The package's main entry needs the file system, and loads ten times as slowly.
import { parse, SyntaxError as ParseError } from 'plantuml-parser/dist/plantuml.js';

export interface Heading {
  id: string;
  display: string;
  parents: string[];
}

export interface Connection {
  left: { name: string; head: string; text: string };
  right: { name: string; head: string; text: string };
  dotted: boolean;
  hidden: boolean;
  label: string;
}

const WORD = String.raw`[\p{L}\p{M}\p{N}_$]+(?:(?:\.|::|\\)[\p{L}\p{M}\p{N}_$]+)*`;
const NAME = String.raw`"[^"]*"|\[[^\]]+\]|\(\)\s*"[^"]*"|\([^()]+\)|:[^:]+:|(?:(?<=^|\s)\.)?${WORD}`;
const SHAFT = String.raw`[-.=~]+(?:\[[^\]]*\])?(?:(?:left|right|up|down|le|ri|do|[lrud]|\(?0\)?)(?:\[[^\]]*\])?(?=[-.=~>]))?[-.=~]*`;
const LEFT_HEAD = String.raw`<\|[|:]?|<[_<]?|\}[o|]?|\|[o|]|\(\)|0\)?|[*#+^)]|(?<=\s)[ox]`;
const RIGHT_HEAD = String.raw`[|:]?\|>|_?>{1,2}|[o|]?\{|[o|]\||\(\)|\(?0(?=\s)|[*#+^(]|[ox](?=\s)`;
const QUALIFIER = String.raw`\[[^\]]*\]`;
/** A multiplicity, a role, or both with a slash between them. */
const END_TEXT = String.raw`"[^"]*"(?:/(?:"[^"]*"|\w+))?`;
const ORNAMENTS = String.raw`(?:(?:#\S+|<<[^<>]*>>|\[\[[^\]]*\]\]) ?)*`;
const RELATION = new RegExp(
  [
    String.raw`^(?:@[\d.]+ )?(${NAME})(?: ${QUALIFIER})? ?(${END_TEXT})? ?`,
    `(${LEFT_HEAD})?(${SHAFT})(${RIGHT_HEAD})?`,
    ` ?(?:(${END_TEXT}) ?)??(?:${QUALIFIER} )??(${NAME}) ?${ORNAMENTS}(?::(.*))?$`,
  ].join(''),
  'isu',
);
const KNOWN_HEAD = /^(<\||\|>|[<>*o#x+^])$/;
const HEADING = new RegExp(String.raw`"[^"]*"|${WORD}(?:-${WORD})*`, 'gu');

function elementIn<Parsed>(line: string): Parsed | undefined {
  try {
    const [diagram] = parse(`@startuml\n${line}\n@enduml\n`) as UML[];
    return diagram?.elements[0] as Parsed | undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** Reads `Name`, `"Long name" as Name` and `Name<T> extends A implements B`, without ornaments. */
export function parseHeading(text: string): Heading | undefined {
  const names: string[] = [];
  const masked = withoutGenerics(text).replace(HEADING, (name) => {
    if (/^(as|extends|implements)$/i.test(name)) return name.toLowerCase();
    const placeholder = `N${names.push(name.replace(/^"(.*)"$/s, '$1')) - 1}`;
    return name.startsWith('"') && names.length <= 2 ? `"${placeholder}"` : placeholder;
  });
  const spelled = masked
    .replace(/^(N0) as (N1)/, '"$1" as $2')
    .replace(/(extends|implements) "(N1)"/, '$1 $2');
  const parsed = elementIn<Class>(`class ${spelled.trim()}`);
  if (!parsed?.extends_) return undefined;
  const restore = (placeholder: string): string => names[Number(placeholder.slice(1))];
  const parents = [...parsed.extends_, ...parsed.implements_].map(restore);
  const [id, display] = [parsed.name, parsed.title].map(restore);
  const isWhole = [id, display, ...parents].every((name) => name !== undefined);
  return isWhole ? { id, display, parents } : undefined;
}

function withoutGenerics(text: string): string {
  let depth = 0;
  const kept = text.replace(/"[^"]*"|[^"]/g, (token) => {
    if (token === '<') depth++;
    const isGeneric = depth > 0;
    if (token === '>') depth--;
    return isGeneric ? '' : token;
  });
  return kept.replace(/\s+/g, ' ');
}

function endText(written: string): string {
  return written && `"${written.replace(/"\/"?|"/g, ' ').trim()}"`;
}

/** Undefined if the line is no arrow. Names keep their quotes or brackets. */
export function parseConnection(text: string): Connection | undefined {
  const match = RELATION.exec(text.replace(/\s+/g, ' '));
  if (!match) return undefined;
  const [, left, leftText = '', leftHead = '', shaft, rightHead = '', rightText = '', right] =
    match;
  const body = shaft.startsWith('.') ? '..' : '--';
  const known = (head: string): string => (KNOWN_HEAD.test(head) ? head : '');
  const arrow = `${known(leftHead)}${body}${known(rightHead)}`;
  const parsed = elementIn<Relationship>(`L ${endText(leftText)} ${arrow} ${endText(rightText)} R`);
  return {
    left: {
      name: left,
      head: parsed?.leftArrowHead || leftHead,
      text: parsed?.leftCardinality ?? leftText.slice(1, -1),
    },
    right: {
      name: right,
      head: parsed?.rightArrowHead || rightHead,
      text: parsed?.rightCardinality ?? rightText.slice(1, -1),
    },
    dotted: (parsed?.leftArrowBody ?? body[0]) === '.',
    hidden: /hidden/i.test(shaft),
    label: match[8]?.trim() ?? '',
  };
}
