import {
  limitPassed,
  type DiagnosticCode,
  type Limits,
  type Position,
  type Reporter,
} from '@mhub/core';
import { codes } from '../codes.js';
import { RESERVED_WORDS } from '../grammar.js';
import { tokenize } from '../lex/lexer.js';
import type { Layout, Token } from '../lex/tokens.js';

/** Unwinds to the nearest list that can go on. The mistake has been reported by then. */
export const SYNTAX_FAILURE = new Error('syntax');

const MOST_ERRORS = 500;

export interface CursorOptions {
  locate(offset: number): Position;
  reporter: Reporter;
  limits: Limits;
  /** True to leave on the tokens what the formatter needs. */
  recordsLayout?: boolean;
}

/** The parser's place in the tokens, and its ways to take them and to complain. */
export class Cursor {
  readonly tokens: Token[];
  index = 0;
  /** Levels of IR above the node being parsed. */
  depth = 0;
  /** Levels of indentation since the innermost brace. */
  hang = 0;
  /** The closing brace of the latest `cases` expression, after which a semicolon is optional. */
  casesEnd: Token | undefined;
  private deepest = 0;
  private lastComplaint = -1;
  private errors = 0;

  constructor(
    readonly text: string,
    private readonly options: CursorOptions,
  ) {
    this.tokens = tokenize(text, (code, message, offset) =>
      this.report(code, message, options.locate(offset)),
    );
  }

  get token(): Token {
    return this.tokens[this.index];
  }

  get previous(): Token {
    return this.peek(-1);
  }

  get atEnd(): boolean {
    return this.token.kind === 'end';
  }

  get startsLine(): boolean {
    const { breaksBefore, comments } = this.token;
    return breaksBefore > 0 || comments.some((comment) => comment.breaksBefore > 0);
  }

  peek(ahead: number): Token {
    return this.tokens[Math.max(0, Math.min(this.index + ahead, this.tokens.length - 1))];
  }

  /** Where the present token, or the one given, starts. */
  position(token: { start: number } = this.token): Position {
    return this.options.locate(token.start);
  }

  /** The word or symbol at a distance; empty for any other token. */
  spelling(ahead = 0): string {
    const { kind, value } = ahead === 0 ? this.token : this.peek(ahead);
    return kind === 'word' || kind === 'symbol' ? value : '';
  }

  is(spelling: string, ahead = 0): boolean {
    return this.spelling(ahead) === spelling;
  }

  isWord(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'word' || kind === 'quotedName';
  }

  /** `message` is reserved only before a dot, so that it can name a variable. */
  isName(ahead = 0): boolean {
    const word = this.spelling(ahead);
    return this.isWord(ahead) && (!RESERVED_WORDS.has(word) || word === 'message');
  }

  next(layout?: Layout): Token {
    const { token } = this;
    if (layout) this.mark(layout);
    if (token.kind !== 'end') this.index++;
    return token;
  }

  accept(spelling: string, layout?: Layout): boolean {
    if (!this.is(spelling)) return false;
    this.next(layout);
    return true;
  }

  expect(spelling: string, layout?: Layout): Token {
    return this.is(spelling) ? this.next(layout) : this.expected(`'${spelling}'`);
  }

  /** Takes a closing bracket. If it was plainly forgotten, says so and goes on as if it were there. */
  close(bracket: string, opening: Token): void {
    if (this.accept(bracket)) return;
    const { line, column } = this.position(opening);
    const message = `Expected '${bracket}' to close the '${opening.value}' at ${line}:${column}, found ${this.found()}.`;
    this.complain(message, this.startsLine ? this.afterPrevious() : this.position());
    if (!this.is('{') && !this.is(';')) throw SYNTAX_FAILURE;
  }

  /** Takes the semicolon that ends `what`. */
  terminate(what: string): void {
    if (this.accept(';') || this.previous === this.casesEnd) return;
    const forgotten = this.startsLine || this.is('}') || this.atEnd;
    const message = `Expected ';' after ${what}, found ${this.found()}.`;
    this.complain(message, forgotten ? this.afterPrevious() : this.position());
    if (!forgotten) throw SYNTAX_FAILURE;
    // A word starts something new, whose own mistakes count.
    if (this.isWord()) this.lastComplaint = -1;
  }

  /** A name that code can refer to on its own. */
  name(what: string): string {
    if (this.isWord() && !this.isName()) {
      const word = this.token.value;
      if (this.startsLine) this.expected(what);
      this.complain(`'${word}' is a keyword. Choose another name.`);
    }
    return this.word(what);
  }

  /** A name in a place where no keyword can stand, such as after a dot. */
  word(what: string): string {
    return this.isWord() ? this.next().value : this.expected(what);
  }

  /** The items up to a closing bracket, with commas between them and perhaps after them. */
  list<Item>(opening: Token, bracket: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.is(bracket)) {
      items.push(item());
      if (!this.accept(',')) break;
    }
    this.close(bracket, opening);
    return items;
  }

  separated<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  expected(what: string, advice = ''): never {
    const at = this.atEnd ? this.afterPrevious() : this.position();
    return this.fail(`Expected ${what}, found ${this.found()}.${advice && ` ${advice}`}`, at);
  }

  fail(message: string, at?: Position): never {
    this.complain(message, at);
    throw SYNTAX_FAILURE;
  }

  /** Reports a syntax error, unless it follows from one that was reported already. */
  complain(message: string, at = this.position()): void {
    const follows = this.index === this.lastComplaint || this.token.kind === 'invalid';
    this.lastComplaint = this.index;
    if (!follows) this.report(codes.syntax, message, at);
  }

  report(code: DiagnosticCode, message: string, at: Position): void {
    const { reporter } = this.options;
    if (++this.errors <= MOST_ERRORS) reporter.report(code, message, at);
    else if (this.errors === MOST_ERRORS + 1) {
      reporter.report(
        codes.syntax,
        `After ${MOST_ERRORS} errors, no more are shown. Is this file M?`,
        at,
      );
    }
  }

  mark(layout: Layout, token = this.token): void {
    if (this.options.recordsLayout) token.layout = { ...token.layout, ...layout };
  }

  /** Parses something that lies one level deeper in the IR. */
  nested<Node>(parse: () => Node): Node {
    this.reach(++this.depth);
    const node = parse();
    this.depth--;
    return node;
  }

  /**
   * Starts a chain such as `a + b + c`. The parser reads it in a loop, but each link pushes all
   * that came before it one level down. The result is for `endChain`.
   */
  startChain(): number {
    const outer = this.deepest;
    this.deepest = this.depth;
    return outer;
  }

  extendChain(): void {
    this.reach(this.deepest + 1);
  }

  endChain(outer: number): void {
    this.deepest = Math.max(this.deepest, outer);
  }

  private reach(depth: number): void {
    const { limits } = this.options;
    if (depth > limits.nesting) {
      throw limitPassed(limits, 'nesting', 'The nesting of this code', this.position());
    }
    this.deepest = Math.max(this.deepest, depth);
  }

  private afterPrevious(): Position {
    return this.options.locate(this.index === 0 ? 0 : this.previous.end);
  }

  private found(): string {
    const { kind, start, end } = this.token;
    if (kind === 'end') return 'the end of the text';
    if (kind === 'string' || kind === 'templateHead') return 'a string';
    if (kind === 'templateMiddle' || kind === 'templateTail') return "'}'";
    if (kind === 'freeText') return "'{='";
    return `'${this.text.slice(start, Math.min(end, start + 40))}'`;
  }
}

export const ATTACHED: Layout = { spaceBefore: false };
export const PREFIX: Layout = { spaceAfter: false };
export const TIGHT: Layout = { spaceBefore: false, spaceAfter: false };
