import { limitPassed, LineIndex, Refusal } from '@mhub/core';
import type { Limits, Position, SourceFile } from '@mhub/core';
import { codes } from '../codes.js';
import type { Code, Word } from './ast.js';

const TRIVIA = /\s+|(?:\/\/|#).*|\/\*[^]*?\*\/|'''[^]*?'''/y;
const WORD = /[A-Za-z_]\w*/y;
const STRING = /"""[^]*?"""|"(?:\\[^]|[^\\"\n])*"/y;
const IN_CODE =
  /=\}|\{=|(?:\/\/|#).*|\/\*[^]*?\*\/|'''[^]*?'''|"""[^]*?"""|"(?:\\[^]|[^\\"\n])*"|'(?:\\.|[^\\'\n])'/g;

/** Reads tokens on demand, since what a token is depends on the place in the grammar. */
export class Scanner {
  offset = 0;
  private depth = 0;
  private readonly text: string;
  private readonly lines: LineIndex;

  constructor(
    source: SourceFile,
    private readonly limits: Limits,
  ) {
    this.text = source.text;
    this.lines = new LineIndex(source);
    this.advance(0);
  }

  get at(): Position {
    return this.lines.at(this.offset);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text)?.[0];
  }

  /** Takes what a sticky pattern matches. */
  match(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.advance(found.length);
    return found;
  }

  peekWord(): string | undefined {
    return this.peek(WORD);
  }

  sees(token: string): boolean {
    if (/^\w/.test(token)) return this.peekWord() === token;
    return this.text.startsWith(token, this.offset) && !(token === '{' && this.sees('{='));
  }

  accept(token: string): boolean {
    const seen = this.sees(token);
    if (seen) this.advance(token.length);
    return seen;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.expected(`'${token}'`);
  }

  word(what = 'a name'): Word {
    const { at } = this;
    const name = this.match(WORD);
    if (name === undefined) throw this.expected(what);
    return { name, at };
  }

  /** A string literal without its quotes, escapes as written. */
  string(): string {
    const literal = this.match(STRING);
    if (literal === undefined) throw this.expected('a string that ends on its line');
    return literal.startsWith('"""') ? literal.slice(3, -3) : literal.slice(1, -1);
  }

  code(): Code {
    const { at } = this;
    if (!this.sees('{=')) throw this.expected("a code block in '{=' and '=}'");
    const start = this.offset + 2;
    const end = this.endOfCode(start);
    if (end === undefined) throw new Refusal(codes.syntax, "This code block has no '=}'.", at);
    this.advance(end + 2 - this.offset);
    const locate = (offset: number): Position => this.lines.at(start + Math.max(0, offset));
    return { text: this.text.slice(start, end), at, locate };
  }

  /** One or more items with commas between them. */
  separated<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** Any number of items, and the token that closes them. */
  until<Item>(close: string, item: () => Item): Item[] {
    if (++this.depth > this.limits.nesting) {
      throw limitPassed(this.limits, 'nesting', 'The nesting of brackets', this.at);
    }
    const items: Item[] = [];
    while (!this.accept(close)) {
      items.push(item());
      if (!this.accept(',') && !this.sees(close)) throw this.expected(`',' or '${close}'`);
    }
    this.depth--;
    return items;
  }

  /** What `look` finds ahead, with nothing taken. */
  lookAhead<Result>(look: () => Result): Result {
    const { offset } = this;
    const result = look();
    this.offset = offset;
    return result;
  }

  expected(what: string, hint = ''): Refusal {
    if (this.sees('/*')) return new Refusal(codes.syntax, "This comment has no '*/'.", this.at);
    const foreign =
      this.peek(/[^\x00-\x7f]/uy) && ' Outside strings and code, LF takes only ASCII.';
    const found = this.atEnd ? 'the end of the file' : `'${this.peek(/\w{1,40}|\{=|=\}|[^]/uy)}'`;
    return new Refusal(
      codes.syntax,
      `Expected ${what}, but found ${found}.${foreign ?? hint}`,
      this.at,
    );
  }

  private advance(length: number): void {
    this.offset += length;
    for (let gap = this.peek(TRIVIA); gap; gap = this.peek(TRIVIA)) this.offset += gap.length;
  }

  /** Strings and comments hide a `=}`, as in lfc, unless the block would then stay open. */
  private endOfCode(start: number): number | undefined {
    let hidden: number | undefined;
    IN_CODE.lastIndex = start;
    for (let token = IN_CODE.exec(this.text); token; token = IN_CODE.exec(this.text)) {
      if (token[0] === '=}') return token.index;
      if (token[0] === '{=') break;
      const inside = token[0].lastIndexOf('=}');
      if (inside >= 0) hidden = token.index + inside;
    }
    return hidden;
  }
}
