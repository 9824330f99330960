import { Refusal, type Position } from '@mhub/core';
import { parse, type Expression, type Program } from 'acorn';
import { codes } from '../codes.js';

/** Parses each text once, so that its nodes can stand for its variables from pass to pass. */
export class Parser {
  private readonly programs = new Map<Position, Map<string, Program>>();

  script(text: string, at: Position, shown = 'This script'): Program {
    if (!this.programs.has(at)) this.programs.set(at, new Map());
    const known = this.programs.get(at)!;
    try {
      if (!known.has(text)) known.set(text, parse(text, { ecmaVersion: 2022, locations: true }));
      return known.get(text)!;
    } catch (error) {
      const cause = error instanceof SyntaxError ? error.message : 'it is nested too deeply';
      throw new Refusal(codes.syntax, `${shown} is not ECMAScript: ${cause}.`, at);
    }
  }

  expression(text: string, at: Position): Expression {
    const shown = `'${excerpt(text)}'`;
    const { body } = this.script(`(${text.trim().replace(/;$/, '')}\n)`, at, shown);
    if (body.length === 1 && body[0].type === 'ExpressionStatement') return body[0].expression;
    throw new Refusal(codes.syntax, `${shown} is not one expression.`, at);
  }
}

export function excerpt(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length > 60 ? `${line.slice(0, 57)}...` : line;
}
