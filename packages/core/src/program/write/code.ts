// Expressions as text, for languages with the operators of C.

/** An expression. Plain text binds as tightly as a call. */
export type Code = string | { text: string; operator: string };

const RANKS = new Map(
  ['?', '||', '&&', '& | ^', '== != === !== < <= > >=', '+ -', '* / %', 'prefix'].flatMap(
    (operators, rank) => operators.split(' ').map((operator) => [operator, rank] as const),
  ),
);
const CHAINED = new Set(['||', '&&', '+', '-', '*', '/', '%']);
const BITWISE = new Set(['&', '|', '^']);

export const textOf = (code: Code): string => (typeof code === 'string' ? code : code.text);

/** Fit to stand before a dot or after a prefix operator. */
export const tight = (code: Code): string => (typeof code === 'string' ? code : `(${code.text})`);

/** Beyond what the grammar needs, it has the parentheses that compilers and readers ask for. */
function operand(code: Code, outer: string, isLeft: boolean): string {
  if (typeof code === 'string') return code;
  const [inner, around] = [RANKS.get(code.operator)!, RANKS.get(outer)!];
  const isLogical = outer === '&&' || outer === '||';
  const isDoubtful =
    (outer === '||' && code.operator === '&&') ||
    (BITWISE.has(outer) && code.operator !== 'prefix') ||
    (!isLogical && code.text.startsWith('!'));
  const binds = inner > around || (inner === around && isLeft && CHAINED.has(outer));
  return binds && !isDoubtful ? code.text : tight(code);
}

export function infix(left: Code, operator: string, right: Code): Code {
  const text = `${operand(left, operator, true)} ${operator} ${operand(right, operator, false)}`;
  return { text, operator };
}

export function prefix(operator: string, code: Code): Code {
  return { text: operator + tight(code), operator: 'prefix' };
}

export function choice(condition: Code, then: Code, otherwise: Code): Code {
  const part = (code: Code): string =>
    typeof code !== 'string' && code.operator === '?' ? tight(code) : textOf(code);
  return { text: `${part(condition)} ? ${part(then)} : ${part(otherwise)}`, operator: '?' };
}

/** A number, which is no primary expression if it has a sign. */
export function signed(text: string): Code {
  return text.startsWith('-') ? { text, operator: 'prefix' } : text;
}

export function listOf(codes: readonly Code[]): string {
  return codes.map(textOf).join(', ');
}

export function invoke(callee: string, ...values: Code[]): string {
  return `${callee}(${listOf(values)})`;
}
