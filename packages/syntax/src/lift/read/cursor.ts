import type { Type } from '@mhub/core';
import { giveUp } from '../unliftable.js';
import type { Dialect } from './dialect.js';
import { tokenize, type Token } from './tokens.js';

export interface ReadOptions {
  dialect: Dialect;
  /** How deep the tree may grow. */
  nesting: number;
  declaredType(name: string): Type | undefined;
}

/** A place in the tokens of one text. */
export class Cursor {
  position = 0;
  /** In a guard, `=` compares. */
  equalsCompares = false;
  comparedWithEquals = false;
  private readonly tokens: Token[];
  private depth = 0;

  constructor(
    text: string,
    readonly options: ReadOptions,
  ) {
    this.tokens = tokenize(text, options.dialect);
  }

  get dialect(): Dialect {
    return this.options.dialect;
  }

  get atEnd(): boolean {
    return this.peek().kind === 'end';
  }

  get atLineStart(): boolean {
    return this.position === 0 || this.peek().line > this.peek(-1).line;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    if (this.atEnd) this.unexpected();
    return this.tokens[this.position++];
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  take(...texts: string[]): boolean {
    const found = this.sees(...texts);
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected();
  }

  word(): string {
    return this.peek().kind === 'word' ? this.next().text : this.unexpected();
  }

  unexpected(): never {
    return giveUp(this.atEnd ? 'it ends too early' : `'${this.peek().text}' is not expected`);
  }

  /** Counts one more level, until the `nested` around it ends. Chains such as `a + b + c` grow the tree too. */
  deepen(): void {
    if (++this.depth > this.options.nesting) giveUp('it is nested too deeply');
  }

  nested<Result>(read: () => Result): Result {
    const before = this.depth;
    this.deepen();
    const result = read();
    this.depth = before;
    return result;
  }
}
