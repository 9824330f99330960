import { giveUp } from '../unliftable.js';
import type { Dialect } from './dialect.js';

export interface Token {
  kind: 'word' | 'number' | 'quoted' | 'symbol' | 'end';
  text: string;
  /** From 0, within the snippet. */
  line: number;
  column: number;
}

const SPACE = /\s+|\\\n/y;
const C_COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const PYTHON_COMMENT = /#.*/y;
const PATTERNS: [Token['kind'], RegExp][] = [
  ['quoted', /f?"(?:[^"\\]|\\[^])*"|f?'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`/y],
  ['word', /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/uy],
  ['number', /0[xX]\w+|(?:\d[\d_]*(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?\w*/y],
  [
    'symbol',
    /===|!==|<<=|>>=|\*\*|\/\/|\+\+|--|->|::|:=|<>|<<|>>|&&|\|\||[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.()[\]{}≤≥≠¬∧∨]/y,
  ],
];

const SYNONYMS = new Map(
  Object.entries({
    '===': '==',
    '!==': '!=',
    '<>': '!=',
    '≠': '!=',
    '≤': '<=',
    '≥': '>=',
    '¬': '!',
    '∧': '&&',
    '∨': '||',
  }),
);

/** The tokens of a text, with an `end` last. */
export function tokenize(text: string, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  const comment = dialect === 'python' ? PYTHON_COMMENT : C_COMMENT;
  let offset = 0;
  let line = 0;
  let lineStart = 0;
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0];
  };
  const readToken = (): string => {
    if (text.startsWith('/*', offset)) giveUp('a comment is not closed');
    for (const [kind, pattern] of PATTERNS) {
      const found = match(pattern);
      if (found === undefined) continue;
      tokens.push({ kind, text: SYNONYMS.get(found) ?? found, line, column: offset - lineStart });
      return found;
    }
    return giveUp(`'${String.fromCodePoint(text.codePointAt(offset)!)}' is not expected`);
  };
  while (offset < text.length) {
    const passed = match(SPACE) ?? match(comment) ?? readToken();
    for (let end = passed.indexOf('\n'); end >= 0; end = passed.indexOf('\n', end + 1)) {
      line++;
      lineStart = offset + end + 1;
    }
    offset += passed.length;
  }
  tokens.push({ kind: 'end', text: '', line: line + 1, column: -1 });
  return tokens;
}
