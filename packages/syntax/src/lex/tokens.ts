export type TokenKind =
  | 'word'
  /** A name between backticks, which is never a keyword. */
  | 'quotedName'
  | 'symbol'
  | 'integer'
  | 'real'
  | 'timespan'
  | 'char'
  | 'string'
  /** The pieces of `"head${a}middle${b}tail"`. */
  | 'templateHead'
  | 'templateMiddle'
  | 'templateTail'
  /** The body of an annotation. */
  | 'freeText'
  /** Something that the lexer has reported. */
  | 'invalid'
  | 'end';

export interface Comment {
  /** As written, with its delimiters. */
  text: string;
  start: number;
  /** Line ends between it and the token or comment before it. */
  breaksBefore: number;
  /** True if it is on the line of the token before it. */
  trailing: boolean;
  /** Set by the parser once the IR has it. */
  taken?: boolean;
  /** Set by the parser: it stands before a `case` label and belongs to the alternative above. */
  endsAlternative?: boolean;
}

export interface Token {
  kind: TokenKind;
  /** A word, a symbol, or a literal's value as the IR holds it. */
  value: string;
  start: number;
  end: number;
  /** Line ends between it and the token or comment before it. */
  breaksBefore: number;
  /** The comments between the token before and this one. */
  comments: readonly Comment[];
  /** What the parser found out about its place, for the formatter. */
  layout: Layout | undefined;
}

export interface Layout {
  /** It starts a line, may start one, or belongs on the line of the token before. */
  line?: 'new' | 'optional' | 'same';
  /** Levels by which that line is indented within its block. */
  hang?: number;
  /** It opens statements or members, or a list with spaces inside its braces. */
  opens?: 'block' | 'padded';
  /** The block that follows is indented from its line, which need not be the statement's first. */
  headsBlock?: boolean;
  spaceBefore?: boolean;
  spaceAfter?: boolean;
}
