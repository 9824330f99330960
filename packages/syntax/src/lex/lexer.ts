import type { DiagnosticCode } from '@mhub/core';
import { codes } from '../codes.js';
import { REQUIREMENT_KINDS } from '../grammar.js';
import { LONGEST_NUMBER, NUMBER_LIKE, readNumber } from './numbers.js';
import { readQuoted } from './quoted.js';
import type { Comment, Token, TokenKind } from './tokens.js';

export type ReportAtOffset = (code: DiagnosticCode, message: string, offset: number) => void;

const WORD = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/uy;
const QUOTED_NAME = /`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`/uy;
const SYMBOL = /<<=?|>>=?|&&|\|\||\+\+|--|::|=>|=\}|\{=|[-+*/%&|^<>=!]=?|[()[\]{},;:.?~@#]/y;
const NO_COMMENTS: readonly Comment[] = [];

/** The tokens of M text. The last is always `end`. */
export function tokenize(text: string, report: ReportAtOffset): Token[] {
  return new Lexer(text, report).run();
}

class Lexer {
  private readonly tokens: Token[] = [];
  private offset = 0;
  private breaks = 0;
  private comments: Comment[] = [];
  /** For each `${` that is open: where its string starts, and how many braces are open in it. */
  private readonly interpolations: { start: number; braces: number }[] = [];
  /** The body of a requirement is code; that of any other annotation is free text. */
  private bodyIsCode = false;

  constructor(
    private readonly text: string,
    private readonly report: ReportAtOffset,
  ) {}

  run(): Token[] {
    for (this.skipTrivia(); this.offset < this.text.length; this.skipTrivia()) this.readToken();
    this.abandonInterpolations();
    this.push('end', '', this.offset);
    return this.tokens;
  }

  private push(kind: TokenKind, value: string, end: number): void {
    const comments = this.comments.length > 0 ? this.comments : NO_COMMENTS;
    const { offset: start, breaks: breaksBefore } = this;
    this.tokens.push({ kind, value, start, end, breaksBefore, comments, layout: undefined });
    if (comments !== NO_COMMENTS) this.comments = [];
    this.breaks = 0;
    this.offset = end;
  }

  private invalid(code: DiagnosticCode, message: string, end: number): void {
    this.report(code, message, this.offset);
    this.push('invalid', '', end);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text) ? this.text.slice(this.offset, pattern.lastIndex) : undefined;
  }

  private skipTrivia(): void {
    const { text } = this;
    while (this.offset < text.length) {
      const character = text[this.offset];
      if (character === '\n') {
        this.abandonInterpolations();
        this.breaks++;
        this.offset++;
      } else if (character === ' ' || character.trim() === '') this.offset++;
      else if (character !== '/') return;
      else if (text[this.offset + 1] === '/') this.readComment(text.indexOf('\n', this.offset));
      else if (text[this.offset + 1] === '*') this.readBlockComment();
      else return;
    }
  }

  private readBlockComment(): void {
    const close = this.text.indexOf('*/', this.offset + 2);
    if (close < 0) this.report(codes.syntax, "This comment has no closing '*/'.", this.offset);
    this.readComment(close < 0 ? close : close + 2);
  }

  private readComment(endOrMissing: number): void {
    const end = endOrMissing < 0 ? this.text.length : endOrMissing;
    const lineHasToken = this.comments.at(-1)?.trailing ?? this.tokens.length > 0;
    this.comments.push({
      text: this.text.slice(this.offset, end).trimEnd(),
      start: this.offset,
      breaksBefore: this.breaks,
      trailing: lineHasToken && this.breaks === 0,
    });
    this.breaks = 0;
    this.offset = end;
  }

  private readToken(): void {
    const character = this.text[this.offset];
    if (character === '"') return this.readStringPiece(undefined);
    if (character === "'") return this.readCharacter();
    if (character >= '0' && character <= '9') return this.readNumber();
    const symbol = this.match(SYMBOL);
    if (symbol) return this.readSymbol(symbol);
    const word = this.match(WORD);
    if (word) return this.readWord(word);
    const quoted = this.match(QUOTED_NAME);
    if (quoted) return this.push('quotedName', quoted.slice(1, -1), this.offset + quoted.length);
    this.readStray();
  }

  private readWord(word: string): void {
    const previous = this.tokens.at(-1);
    if (previous?.kind === 'symbol' && previous.value === '@') {
      this.bodyIsCode = REQUIREMENT_KINDS.has(word);
    }
    this.push('word', word, this.offset + word.length);
  }

  private readNumber(): void {
    const window = this.text.slice(this.offset, this.offset + LONGEST_NUMBER + 1);
    NUMBER_LIKE.lastIndex = 0;
    const [written] = NUMBER_LIKE.exec(window)!;
    const reading = readNumber(written);
    const end = this.offset + written.length;
    if ('problem' in reading) this.invalid(codes.badLiteral, reading.problem, end);
    else this.push(reading.kind, reading.value, end);
  }

  private readSymbol(symbol: string): void {
    if (symbol === '@') this.bodyIsCode = false;
    if (symbol === '{=' && !this.bodyIsCode) return this.readFreeText();
    const inner = this.interpolations.at(-1);
    if (inner && symbol === '{') inner.braces++;
    if (inner && symbol === '}' && inner.braces-- === 0) {
      return this.readStringPiece(this.interpolations.pop()!.start);
    }
    this.push('symbol', symbol, this.offset + symbol.length);
  }

  private readFreeText(): void {
    const close = this.text.indexOf('=}', this.offset + 2);
    if (close < 0) this.invalid(codes.syntax, "This '{=' has no closing '=}'.", this.text.length);
    else this.push('freeText', this.text.slice(this.offset + 2, close).trim(), close + 2);
  }

  /** `resumes` is the start of the string, if this piece follows an interpolation. */
  private readStringPiece(resumes: number | undefined): void {
    const { value, end, stop } = readQuoted(this.text, this.offset + 1, '"', this.badEscape);
    const start = resumes ?? this.offset;
    if (stop === 'lineEnd') {
      const message = 'This string has no closing quote on its line. Write \\n for a line end.';
      this.abandonString(message, this.interpolations[0]?.start ?? start, end);
    } else if (stop === 'interpolation') {
      this.interpolations.push({ start, braces: 0 });
      this.push(resumes === undefined ? 'templateHead' : 'templateMiddle', value, end);
    } else this.push(resumes === undefined ? 'string' : 'templateTail', value, end);
  }

  private abandonInterpolations(): void {
    if (this.interpolations.length === 0) return;
    const message =
      "A '${' in this string has no closing '}' on its line. Write \\${ for the text.";
    this.abandonString(message, this.interpolations[0].start, this.offset);
  }

  /** The whole string becomes one token, so that the parser finds no further mistakes in it. */
  private abandonString(message: string, start: number, end: number): void {
    while ((this.tokens.at(-1)?.start ?? -1) >= start)
      this.breaks = this.tokens.pop()!.breaksBefore;
    this.interpolations.length = 0;
    this.offset = start;
    this.invalid(codes.badLiteral, message, end);
  }

  private readCharacter(): void {
    const { value, end, stop } = readQuoted(this.text, this.offset + 1, "'", this.badEscape);
    if (stop === 'quote' && /^.$/su.test(value)) return this.push('char', value, end);
    const message = 'Single quotes hold exactly one character. A string takes double quotes.';
    this.invalid(codes.badLiteral, message, end);
  }

  private readonly badEscape = (offset: number): void => {
    const message =
      'M has no such escape. Write \\\\ for a backslash, or \\u{...} for a code point.';
    this.report(codes.badLiteral, message, offset);
  };

  private readStray(): void {
    const point = this.text.codePointAt(this.offset)!;
    const character = String.fromCodePoint(point);
    const code = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    const shown = /\p{C}/u.test(character) ? code : `'${character}'`;
    const message = `The character ${shown} can stand only in a string or a comment.`;
    this.invalid(codes.syntax, message, this.offset + character.length);
  }
}
