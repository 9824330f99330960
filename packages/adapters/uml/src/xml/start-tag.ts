import type { Vocabulary } from './vocabulary.js';

export interface StartTag {
  name: string;
  /** Names and undecoded values, in turn. */
  attributes: string[];
  /** Where the text after the tag begins. */
  end: number;
  selfClosing: boolean;
}

const SPACE = 32;
const DOUBLE_QUOTE = 34;
const QUOTE = 39;
const SLASH = 47;
const EQUALS = 61;
const CLOSE = 62;

/** Reused for each tag, since an array that grows keeps spare capacity. */
const gathered: string[] = [];

/** Reads the start tag at an offset, or says what is wrong with it. */
export function readStartTag(
  text: string,
  start: number,
  vocabulary: Vocabulary,
): StartTag | string {
  let offset = endOfName(text, start + 1);
  const name = vocabulary.word(text, start + 1, offset);
  if (name === '') return 'A tag has no name. In text, write < as &lt;.';
  let count = 0;
  for (;;) {
    offset = skipSpace(text, offset);
    const selfClosing = text.charCodeAt(offset) === SLASH;
    const last = selfClosing ? offset + 1 : offset;
    if (text.charCodeAt(last) === CLOSE) {
      const attributes = gathered.slice(0, count);
      gathered.fill('', 0, count);
      return { name, attributes, end: last + 1, selfClosing };
    }

    const keyEnd = endOfName(text, offset);
    const key = vocabulary.word(text, offset, keyEnd);
    const equals = skipSpace(text, keyEnd);
    const open = skipSpace(text, equals + 1);
    const quote = text.charCodeAt(open);
    const isQuoted = quote === DOUBLE_QUOTE || quote === QUOTE;
    const close = isQuoted ? text.indexOf(text[open], open + 1) : -1;
    if (key === '' || text.charCodeAt(equals) !== EQUALS || close < 0) {
      return `The tag <${name.slice(0, 40)}> has something other than name="value" in it.`;
    }
    const isMetaclass = key === 'xmi:type';
    gathered[count++] = key;
    gathered[count++] = isMetaclass
      ? vocabulary.word(text, open + 1, close)
      : text.slice(open + 1, close);
    offset = close + 1;
  }
}

/** The first name that the tag has twice. */
export function repeatedAttribute({ attributes }: StartTag): string | undefined {
  const seen = attributes.length > 32 ? new Set<string>() : undefined;
  for (let index = 0; index < attributes.length; index += 2) {
    const key = attributes[index];
    if (seen) {
      if (seen.has(key)) return key;
      seen.add(key);
      continue;
    }
    for (let earlier = 0; earlier < index; earlier += 2) {
      if (attributes[earlier] === key) return key;
    }
  }
  return undefined;
}

function skipSpace(text: string, start: number): number {
  let offset = start;
  while (text.charCodeAt(offset) <= SPACE) offset++;
  return offset;
}

function endOfName(text: string, start: number): number {
  for (let offset = start; ; offset++) {
    const code = text.charCodeAt(offset);
    if (!(code > SPACE) || code === EQUALS || code === SLASH || code === CLOSE) return offset;
  }
}
