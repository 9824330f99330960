// The metric temporal logic of `@property`.
import { TIME_UNITS } from '../syntax/values.js';

/** Both ends are included. */
export interface Interval {
  from: bigint;
  to?: bigint;
}

export type Formula =
  | { kind: 'atom'; text: string }
  | { kind: 'not'; operand: Formula }
  | { kind: 'infix'; operator: string; left: Formula; right: Formula }
  | { kind: 'G' | 'F' | 'X'; interval: Interval; operand: Formula };

/** A formula that no requirement expresses, or that is none. */
export class Inexpressible extends Error {}

const TOKEN = /<==>|==>|&&|\|\||[=!<>]=|\w+|\S/g;
const LEVELS = ['<==> ==>', '||', '&&', 'U', '== != < <= > >=', '+ -', '* / %'].map((it) =>
  it.split(' '),
);
const COMPARISONS = 4;
const MOST_TOKENS = 1000;

export function parseFormula(text: string): Formula {
  const tokens: string[] = text.match(TOKEN) ?? [];
  if (tokens.length > MOST_TOKENS) throw new Inexpressible('it is too long');
  let next = 0;
  const accept = (token: string): boolean => tokens[next] === token && ++next > 0;
  const unexpected = (): Error =>
    new Inexpressible(`it does not parse at '${tokens[next] ?? 'its end'}'`);

  function infix(level: number): Formula {
    if (level === LEVELS.length) return primary();
    let left = infix(level + 1);
    while (LEVELS[level].includes(tokens[next])) {
      const operator = tokens[next++];
      if (operator === 'U') throw new Inexpressible("it uses 'U'");
      left = { kind: 'infix', operator, left, right: infix(level === 0 ? 0 : level + 1) };
    }
    return left;
  }

  function primary(): Formula {
    const token = tokens[next];
    if (accept('!')) return { kind: 'not', operand: infix(COMPARISONS) };
    if (accept('-'))
      return { kind: 'infix', operator: '-', left: { kind: 'atom', text: '0' }, right: primary() };
    if (token === 'G' || token === 'F' || token === 'X') {
      next++;
      return { kind: token, interval: interval(), operand: infix(COMPARISONS) };
    }
    if (accept('(')) {
      const inner = infix(0);
      if (!accept(')')) throw unexpected();
      return inner;
    }
    if (!/^\w/.test(token ?? '')) throw unexpected();
    return { kind: 'atom', text: tokens[next++] };
  }

  function interval(): Interval {
    const opensRange = tokens[next] === '(' && tokens.slice(next + 2, next + 4).includes(',');
    if (!opensRange && tokens[next] !== '[') return { from: 0n };
    next++;
    const from = time() + BigInt(opensRange);
    const to = accept(',') ? time() : from;
    if (accept(']')) return { from, to };
    if (accept(')')) return { from, to: to - 1n };
    throw unexpected();
  }

  function time(): bigint {
    const [, digits, attached] = /^(\d+)(\w*)$/.exec(tokens[next] ?? '') ?? [];
    if (!digits) throw unexpected();
    next++;
    const unit = attached || (TIME_UNITS.has(tokens[next]) ? tokens[next++] : 'ns');
    if (!TIME_UNITS.has(unit)) throw new Inexpressible(`'${unit}' is no unit of time`);
    return BigInt(digits) * TIME_UNITS.get(unit)!;
  }

  const formula = infix(0);
  if (next < tokens.length) throw unexpected();
  return formula;
}
