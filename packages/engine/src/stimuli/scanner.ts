// The words and values of one line of stimuli, or of a `--set`.
import { parseTimespan } from '@mhub/core';
import { Span } from '../values/admit.js';
import { excerpt } from '../values/text.js';

const DEEPEST_VALUE = 100;
const WORD = /[\p{L}\p{M}\p{N}_](?:[\p{L}\p{M}\p{N}_.:/$@+-]|#(?=\d))*/uy;
const VALUE_WORD = /[+-]?[\p{L}\p{M}\p{N}_.](?:[\p{L}\p{M}\p{N}_.+-]|#(?=\d))*/uy;
const QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'/y;
const ESCAPE = /\\(?:u\{([\da-f]{1,5}|10[\da-f]{4})\}|u([\da-f]{4})|(.))/gi;
const ESCAPED = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', 0: '\0' }));
const KEYWORDS = new Map(Object.entries({ true: true, false: false, null: null }));

export class Malformed extends Error {
  constructor(
    message: string,
    readonly column: number,
  ) {
    super(message);
  }
}

/** The words that do not stand for themselves as text. */
function wordValue(word: string): unknown {
  if (KEYWORDS.has(word)) return KEYWORDS.get(word);
  if (/^[+-]?(\d+|0x[\da-f]+)$/i.test(word)) {
    return BigInt(word.replace(/^[+-]/, '')) * (word.startsWith('-') ? -1n : 1n);
  }
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word)) return Number(word);
  const span = parseTimespan(word.replace(/^[+-]/, ''));
  return span === undefined ? word : new Span(word.startsWith('-') ? -span : span);
}

export class Scanner {
  constructor(
    readonly text: string,
    public offset = 0,
  ) {}

  /** The next character that is not a space. Empty at the end and at a comment. */
  peek(): string {
    while (/\s/.test(this.text.charAt(this.offset))) this.offset++;
    const character = this.text.charAt(this.offset);
    return character === '#' ? '' : character;
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.offset++;
    return true;
  }

  fail(expected: string, advice = ''): never {
    const found = this.peek()
      ? `'${excerpt(this.text.slice(this.offset))}'`
      : 'the end of the line';
    throw new Malformed(`Expected ${expected}, but found ${found}.${advice}`, this.offset + 1);
  }

  match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  quoted(): string | undefined {
    if (this.peek() !== '"' && this.peek() !== "'") return undefined;
    const text = this.match(QUOTED);
    if (text === undefined) throw new Malformed('The quote is not closed.', this.offset + 1);
    return text
      .slice(1, -1)
      .replace(ESCAPE, (_, long?: string, short?: string, letter?: string) =>
        letter === undefined
          ? String.fromCodePoint(parseInt((long ?? short)!, 16))
          : (ESCAPED.get(letter) ?? letter),
      );
  }

  /** A name in quotes, or words with spaces between them. */
  name(what: string): string {
    const quoted = this.quoted();
    if (quoted !== undefined) return quoted;
    const words: string[] = [];
    for (let word = this.match(WORD); word !== undefined; word = this.match(WORD)) words.push(word);
    return words.length > 0 ? words.join(' ') : this.fail(what);
  }

  /** A value in a form that `admit` takes. A bare word is text, and so also a member or an actor. */
  value(depth = 0): unknown {
    if (depth > DEEPEST_VALUE)
      throw new Malformed('The value is nested too deep.', this.offset + 1);
    const quoted = this.quoted();
    if (quoted !== undefined) return quoted;
    if (this.accept('[')) return this.parts(']', depth);
    if (this.accept('{')) return this.parts('}', depth);
    const word = this.match(VALUE_WORD);
    // The name before a parenthesis, as in `Person(...)` or `set(...)`, repeats what the type says.
    if (this.accept('(')) return this.parts(')', depth);
    return word === undefined ? this.fail('a value') : wordValue(word);
  }

  /** Values up to a closing bracket: a `Map` if they have keys. */
  parts(close: string, depth = 0): unknown[] | Map<unknown, unknown> {
    const values: unknown[] = [];
    const entries = new Map<unknown, unknown>();
    while (!this.accept(close)) {
      const first = this.value(depth + 1);
      if (values.length === 0 && this.accept(':')) entries.set(first, this.value(depth + 1));
      else if (entries.size > 0) this.fail("':'");
      else values.push(first);
      if (!this.accept(',') && this.peek() !== close) this.fail(`',' or '${close}'`);
    }
    return entries.size > 0 ? entries : values;
  }
}
