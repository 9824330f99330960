// The comments that the IR keeps: `///` and `//!` as documentation, and `//` between statements.
import type { CommentStatement, Statement } from '@mhub/core';
import type { Comment } from '../lex/tokens.js';
import type { Cursor } from './cursor.js';

const isLineComment = ({ text }: Comment): boolean => text.startsWith('//');
const textOf = ({ text }: Comment): string => text.replace(/^\/\/[/!]? ?/, '');

/** The `///` lines before the present token. */
export function readDoc(cursor: Cursor): string | undefined {
  return documentation(cursor, /^\/\/\/(?!\/)/);
}

/** The `//!` lines at the top of a file. */
export function readModelDoc(cursor: Cursor): string | undefined {
  return documentation(cursor, /^\/\/!/);
}

function documentation(cursor: Cursor, marker: RegExp): string | undefined {
  const lines = cursor.token.comments.filter(
    ({ text, trailing }) => !trailing && marker.test(text),
  );
  return lines.map(textOf).join('\n') || undefined;
}

/** Adds the comments before the present token. Lines that follow each other make one statement. */
export function takeComments(
  cursor: Cursor,
  statements: Statement[],
  comments = cursor.token.comments,
): void {
  let open: CommentStatement | undefined;
  for (const comment of comments) {
    if (comment.taken || !isLineComment(comment)) {
      open = undefined;
      continue;
    }
    comment.taken = true;
    if (open && comment.breaksBefore === 1) {
      open.text += `\n${textOf(comment)}`;
      continue;
    }
    open = { kind: 'comment', text: textOf(comment), at: cursor.position(comment) };
    statements.push(open);
    if (comment.trailing) open = undefined;
  }
}

/** Adds the comment at the end of the line that was just parsed. */
export function takeTrailingComment(cursor: Cursor, statements: Statement[]): void {
  const { comments } = cursor.token;
  if (comments.length === 0) return;
  takeComments(
    cursor,
    statements,
    comments.filter((comment) => comment.trailing),
  );
}

/** Before a `case` label: adds the comments that are indented further, and so end the alternative above. */
export function takeCommentsAboveLabel(cursor: Cursor, statements: Statement[]): void {
  const { comments } = cursor.token;
  const labelColumn = cursor.position().column;
  const count = comments.findIndex(
    (comment) =>
      isLineComment(comment) && !comment.trailing && cursor.position(comment).column <= labelColumn,
  );
  const above = count < 0 ? comments : comments.slice(0, count);
  for (const comment of above) comment.endsAlternative = isLineComment(comment);
  takeComments(cursor, statements, above);
}
