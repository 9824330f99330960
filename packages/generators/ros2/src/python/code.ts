// Expressions as text, with the operators of Python.

/** Plain text binds as tightly as a call. */
export type Code = string | { text: string; rank: number };

const LEVELS = ['if', 'or', 'and', 'not', '== != < <= > >= is', '& | ^', '+ -', '* /', 'sign'];
const RANKS = new Map(
  LEVELS.flatMap((level, rank) => level.split(' ').map((operator) => [operator, rank] as const)),
);
const CHAINED = new Set(['or', 'and', '+', '-', '*', '/']);

export const textOf = (code: Code): string => (typeof code === 'string' ? code : code.text);

function above(rank: number, code: Code): string {
  return typeof code === 'string' || code.rank > rank ? textOf(code) : `(${code.text})`;
}

/** Fit to stand before a dot or a bracket. */
export const tight = (code: Code): string => above(LEVELS.length, code);

export function infix(left: Code, operator: string, right: Code): Code {
  const rank = RANKS.get(operator.split(' ')[0])!;
  return {
    text: `${above(rank - Number(CHAINED.has(operator)), left)} ${operator} ${above(rank, right)}`,
    rank,
  };
}

export function not(code: Code): Code {
  return { text: `not ${above(RANKS.get('==')!, code)}`, rank: RANKS.get('not')! };
}

export function prefix(operator: string, code: Code): Code {
  return { text: operator + tight(code), rank: RANKS.get('sign')! };
}

export function choice(condition: Code, then: Code, otherwise: Code): Code {
  return {
    text: `${above(0, then)} if ${above(0, condition)} else ${above(0, otherwise)}`,
    rank: 0,
  };
}

/** A number or a timespan, which may have a sign or a unit. */
export function quantity(text: string): Code {
  if (text.includes('*')) return { text, rank: RANKS.get('*')! };
  return text.startsWith('-') ? { text, rank: RANKS.get('sign')! } : text;
}

export const invoke = (callee: string, ...values: Code[]): string =>
  `${callee}(${values.map(textOf).join(', ')})`;
