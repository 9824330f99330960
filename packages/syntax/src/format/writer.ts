import { BINARY_PRECEDENCE } from '../grammar.js';
import type { Comment, Token } from '../lex/tokens.js';
import { INDENTATION } from '../print/layout.js';

const OPENING = new Set(['(', '[', '{', '{=']);
const CLOSING = new Set([')', ']', '}', '=}']);
const NO_SPACE_BEFORE = new Set([',', ';', ':', '.']);

/** An open bracket, or the file. */
interface Frame {
  kind: 'block' | 'padded' | 'tight';
  /** The indentation of its closing bracket. */
  level: number;
  /** In a block: the indentation of the statement or declaration being written. */
  itemLevel: number;
  /** The indentation of the line with the `cases` whose block is about to open. */
  headLevel?: number;
}

const isOperator = (symbol: string): boolean =>
  BINARY_PRECEDENCE.has(symbol) || symbol === '?' || symbol === ':';

const symbolOf = (token: Token | undefined): string =>
  token?.kind === 'symbol' ? token.value : '';

/**
 * Writes tokens that the parser has marked. Statements and declarations start lines; inside one,
 * and between them, the author's line ends and empty lines stay.
 */
export class TokenWriter {
  private readonly output: string[] = [];
  private readonly frames: Frame[] = [{ kind: 'block', level: -1, itemLevel: 0 }];
  private lineLevel = 0;
  /** The latest statement or declaration: its indentation, and how many spaces the author gave it. */
  private item: { level: number; margin?: number } = { level: 0 };
  private previous: Token | undefined;
  /** True until something has been written after an opening bracket. */
  private justOpened = false;
  /** How many strings the next token is inside. A string stays on one line. */
  private openTemplates = 0;

  constructor(private readonly text: string) {}

  write(tokens: readonly Token[]): string {
    for (const token of tokens) {
      for (const comment of token.comments) this.writeComment(comment, token);
      if (token.kind !== 'end') this.writeToken(token);
    }
    return this.output.length === 0 ? '' : `${this.output.join('')}\n`;
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  private writeComment(comment: Comment, next: Token): void {
    if (comment.breaksBefore === 0 && this.output.length > 0) this.output.push(' ');
    else {
      const level = CLOSING.has(symbolOf(next)) ? this.frame.level + 1 : this.levelOf(next);
      this.startLine(level + Number(comment.endsAlternative === true), comment.breaksBefore > 1);
    }
    this.output.push(comment.text);
    this.justOpened &&= comment.trailing;
  }

  private writeToken(token: Token): void {
    const symbol = symbolOf(token);
    const closes = CLOSING.has(symbol);
    if (this.startsLine(token)) {
      const level = Math.max(this.levelOf(token), this.keptLevelOf(token));
      this.startLine(level, token.breaksBefore > 1 && !closes);
    } else if (this.hasSpaceBefore(token)) this.output.push(' ');
    this.output.push(this.text.slice(token.start, token.end));

    const { line, opens, headsBlock } = token.layout ?? {};
    if (line === 'new' || line === 'optional') this.frame.itemLevel = this.lineLevel;
    if (line === 'new') this.item = { level: this.lineLevel, margin: this.marginOf(token) };
    if (closes) this.lineLevel = Math.min(this.lineLevel, this.frames.pop()!.level);
    if (headsBlock) this.frame.headLevel = this.lineLevel;
    if (OPENING.has(symbol)) {
      const level =
        opens === 'block' ? (this.frame.headLevel ?? this.frame.itemLevel) : this.lineLevel;
      if (opens === 'block') this.frame.headLevel = undefined;
      this.frames.push({ kind: opens ?? 'tight', level, itemLevel: level + 1 });
    }
    this.openTemplates +=
      Number(token.kind === 'templateHead') - Number(token.kind === 'templateTail');
    this.justOpened = OPENING.has(symbol);
    this.previous = token;
  }

  private startsLine(token: Token): boolean {
    if (this.openTemplates > 0) return false;
    const wasBroken = token.breaksBefore > 0;
    const last = token.comments.at(-1);
    if (symbolOf(token) === '}' && this.frame.kind === 'block')
      return !this.justOpened || last !== undefined;
    // A comment that leads a line stays with the code after it.
    if (last) return wasBroken || (last.trailing && token.layout?.line === 'new');
    if (token.layout?.line === 'new') return true;
    return wasBroken && token.layout?.line !== 'same' && symbolOf(token) !== ';';
  }

  /** The indentation of the token if it starts a line. */
  private levelOf(token: Token): number {
    const { frame } = this;
    const { line, hang = 0 } = token.layout ?? {};
    if (CLOSING.has(symbolOf(token))) return frame.level;
    if (frame.kind !== 'block' || token.kind === 'end') return frame.level + 1;
    if (line === 'new' || line === 'optional') return frame.level + 1 + hang;
    return frame.itemLevel + Number(line !== 'same' && symbolOf(token) !== ';');
  }

  /** Beside an operator, deeper indentation by whole levels shows how operands nest, so it stays. */
  private keptLevelOf(token: Token): number {
    const isBesideOperator = [token, this.previous].some((side) => isOperator(symbolOf(side)));
    if (!isBesideOperator || token.layout?.line || CLOSING.has(symbolOf(token))) return 0;
    const levels = ((this.marginOf(token) ?? NaN) - (this.item.margin ?? NaN)) / INDENTATION.length;
    return Number.isInteger(levels) ? this.item.level + levels : 0;
  }

  /** The spaces before a token, if the author started a line with it. */
  private marginOf({ start }: Token): number | undefined {
    let offset = start;
    while (this.text[offset - 1] === ' ') offset--;
    return offset === 0 || this.text[offset - 1] === '\n' ? start - offset : undefined;
  }

  private startLine(level: number, afterEmptyLine: boolean): void {
    if (this.output.length > 0)
      this.output.push(afterEmptyLine && !this.justOpened ? '\n\n' : '\n');
    if (level > 0) this.output.push(INDENTATION.repeat(level));
    this.lineLevel = level;
  }

  private hasSpaceBefore(token: Token): boolean {
    const { previous } = this;
    const symbol = symbolOf(token);
    if (token.comments.length > 0) return true;
    if (!previous || previous.kind === 'templateHead' || previous.kind === 'templateMiddle')
      return false;
    if (token.kind === 'templateMiddle' || token.kind === 'templateTail') return false;
    if (CLOSING.has(symbol)) return this.frame.kind !== 'tight' && !this.justOpened;
    if (this.justOpened) return this.frame.kind !== 'tight';
    // Without its space, `1 .e5()` would start with a number.
    if (symbol === '.' && /^(?:integer|real|timespan)$/.test(previous.kind))
      return token.start > previous.end;
    if (symbolOf(previous) === '.') return false;
    return previous.layout?.spaceAfter ?? token.layout?.spaceBefore ?? !NO_SPACE_BEFORE.has(symbol);
  }
}
