import { Refusal, type Type } from '@mhub/core';
import { codes } from '../codes.js';
import type { Text } from '../network/definitions.js';
import { typeNamed } from './type-names.js';

/** An expression of C++, as far as DEVSMap uses it. */
export type Syntax =
  | { kind: 'number' | 'string' | 'name'; text: string }
  | { kind: 'call'; name: string; receiver?: Syntax; operands: Syntax[] }
  | { kind: 'index'; target: Syntax; index: Syntax }
  | { kind: 'cast'; to: Type; operand: Syntax }
  | { kind: 'unary'; operator: string; operand: Syntax }
  | { kind: 'binary'; operator: string; left: Syntax; right: Syntax }
  | { kind: 'conditional'; condition: Syntax; then: Syntax; otherwise: Syntax };

const NUMBER = /0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[ulf]*/;
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/;
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
const TOKEN = new RegExp(
  `${NUMBER.source}|${STRING.source}|${NAME.source}|::|&&|\\|\\||<<|>>|\\+\\+|--|[<>=!]=|\\S`,
  'giu',
);

/** From the loosest binding to the tightest. */
const LEVELS = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const WORDS = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['not', '!'],
]);
const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
]);
const INFINITY = /(std::)?numeric_limits\s*<\s*\w+\s*>\s*::\s*infinity\s*\(\s*\)/g;
/** Far more than a guard needs, and few enough for the stack. */
const MOST_TOKENS = 2000;

export function parseExpression(source: Text): Syntax {
  return new Parser(source).whole();
}

class Parser {
  private readonly tokens: string[];
  private next = 0;

  constructor(private readonly source: Text) {
    const tokens = source.text.replace(INFINITY, 'inf').match(TOKEN) ?? [];
    this.tokens = tokens.map((token) => WORDS.get(token) ?? token);
  }

  whole(): Syntax {
    if (this.tokens.length > MOST_TOKENS)
      this.fail(`it has more than ${MOST_TOKENS} parts; split it`);
    const syntax = this.conditional();
    this.accept(';');
    if (this.next < this.tokens.length) this.unexpected('an operator');
    return syntax;
  }

  private conditional(): Syntax {
    const condition = this.binary(0);
    if (!this.accept('?')) return condition;
    const then = this.conditional();
    this.expect(':');
    return { kind: 'conditional', condition, then, otherwise: this.conditional() };
  }

  private binary(loosest: number): Syntax {
    let left = this.unary();
    for (;;) {
      const operator = this.tokens[this.next];
      const level = LEVELS.findIndex((operators) => operators.includes(operator));
      if (level < loosest) return left;
      this.next++;
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Syntax {
    const operator = ['-', '+', '!', '~'].find((symbol) => this.accept(symbol));
    if (operator) return { kind: 'unary', operator, operand: this.unary() };
    const to = this.accept('static_cast') ? this.typeBetween('<', '>') : this.typeBetween('(', ')');
    return to ? { kind: 'cast', to, operand: this.unary() } : this.postfix();
  }

  /** One-letter names of types, and `time`, are likelier to be variables here. */
  private typeBetween(open: string, close: string): Type | undefined {
    if (this.tokens[this.next] !== open) return undefined;
    const end = this.tokens.indexOf(close, this.next);
    const written = this.tokens.slice(this.next + 1, end).join(' ');
    const type = /^(int|unsigned|long|double|float|bool|size_t)\b/.test(written)
      ? typeNamed(written)
      : undefined;
    if (type) this.next = end + 1;
    return type;
  }

  private postfix(): Syntax {
    let target = this.primary();
    for (;;) {
      if (this.accept('[')) {
        target = { kind: 'index', target, index: this.conditional() };
        this.expect(']');
      } else if (this.accept('.')) {
        const name = this.name();
        const isState =
          target.kind === 'name' && target.text === 'state' && this.tokens[this.next] !== '(';
        target = isState
          ? { kind: 'name', text: name }
          : { kind: 'call', name, receiver: target, operands: this.operands() };
      } else {
        return target;
      }
    }
  }

  private primary(): Syntax {
    if (this.accept('(')) {
      const inner = this.conditional();
      this.expect(')');
      return inner;
    }
    const token = this.tokens[this.next] ?? '';
    if (/^\.?\d/.test(token)) return { kind: 'number', text: this.tokens[this.next++] };
    if (/^["']./s.test(token)) {
      this.next++;
      return {
        kind: 'string',
        text: token
          .slice(1, -1)
          .replace(/\\(.)/g, (_, letter: string) => ESCAPES.get(letter) ?? letter),
      };
    }
    let name = this.name();
    if (name === 'std' && this.accept('::')) name = this.name();
    return this.tokens[this.next] === '('
      ? { kind: 'call', name, operands: this.operands() }
      : { kind: 'name', text: name };
  }

  private operands(): Syntax[] {
    const operands: Syntax[] = [];
    this.expect('(');
    while (!this.accept(')')) {
      if (operands.length > 0) this.expect(',');
      operands.push(this.conditional());
    }
    return operands;
  }

  private name(): string {
    if (!/^[\p{L}_]/u.test(this.tokens[this.next] ?? '')) this.unexpected('a value');
    return this.tokens[this.next++];
  }

  private accept(token: string): boolean {
    const found = this.tokens[this.next] === token;
    if (found) this.next++;
    return found;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.unexpected(`'${token}'`);
  }

  private unexpected(wanted: string): never {
    const token = this.tokens[this.next];
    this.fail(
      `expected ${wanted} ${token === undefined ? 'at its end' : `in place of '${token}'`}`,
    );
  }

  private fail(cause: string): never {
    throw new Refusal(
      codes.expression,
      `Cannot read '${this.source.text.slice(0, 80)}': ${cause}.`,
      this.source.at,
    );
  }
}
