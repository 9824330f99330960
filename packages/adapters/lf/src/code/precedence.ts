// Lezer's grammars are made for editors, and group some operators wrongly: `a < b || c > d` in C,
// `not a and b` in Python. So front ends flatten operators, and they are grouped again here.
import type { Position } from '@mhub/core';
import type { Term } from './tree.js';

export type Piece =
  | { kind: 'operand'; term: Term }
  | { kind: 'prefix'; power: number; apply(operand: Term): Term }
  | { kind: 'infix'; operator: string; at: Position; middle?: Term };

export interface Precedence {
  /** The binding power of each infix operator. Assignments have 0, and `?` has 1. */
  powers: ReadonlyMap<string, number>;
  /** The power of comparisons, if `a < b < c` means `a < b && b < c`. */
  chained?: number;
}

/** Powers from 2 up, for groups of operators that bind ever more tightly. */
export function powersOf(...groups: string[]): Map<string, number> {
  const powers = new Map([['?', 1]]);
  groups.forEach((group, index) => {
    for (const operator of group.split(' ')) powers.set(operator, index + 2);
  });
  return powers;
}

export function prefix(operator: string, power: number, at: Position): Piece {
  const apply = (operand: Term): Term =>
    operator === '++' || operator === '--'
      ? { kind: 'increment', operator, prefix: true, target: operand, at }
      : { kind: 'unary', operator, operand, at };
  return { kind: 'prefix', power, apply };
}

export function regroup(pieces: Piece[], { powers, chained }: Precedence): Term {
  let next = 0;

  function operand(): Term {
    const piece = pieces[next++];
    if (piece.kind === 'prefix') return piece.apply(expression(piece.power));
    if (piece.kind === 'operand') return piece.term;
    return { kind: 'unsupported', what: `'${piece.operator}' here`, at: piece.at };
  }

  function expression(least: number): Term {
    let left = operand();
    let compared: Term | undefined;
    for (let piece = pieces[next]; piece?.kind === 'infix'; piece = pieces[next]) {
      const { operator, middle } = piece;
      const power = powers.get(operator) ?? 0;
      if (power < least) break;
      next++;
      const right = expression(power <= 1 || operator === '**' ? power : power + 1);
      const { at } = left;
      if (middle)
        left = { kind: 'conditional', condition: left, then: middle, otherwise: right, at };
      else if (power === 0 && operator.endsWith('=')) {
        const compound = operator.slice(0, -1) || undefined;
        left = { kind: 'assign', operator: compound, target: left, value: right, at };
      } else if (compared && power === chained) {
        const link: Term = { kind: 'binary', operator, left: compared, right, at };
        left = { kind: 'binary', operator: '&&', left, right: link, at };
      } else left = { kind: 'binary', operator, left, right, at };
      compared = power === chained ? right : undefined;
    }
    return left;
  }

  return expression(0);
}

export const C_LIKE: Precedence = {
  powers: powersOf(
    '|| ??',
    '&&',
    '|',
    '^',
    '&',
    '== !=',
    '< <= > >=',
    '<< >> >>>',
    '+ -',
    '* / %',
    '**',
  ),
};

/** Above every infix operator. */
export const TIGHTEST = 100;
