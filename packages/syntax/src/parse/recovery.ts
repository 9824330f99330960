// After a mistake the parser skips to the next statement, member or declaration.
import type { Token } from '../lex/tokens.js';
import { SYNTAX_FAILURE, type Cursor } from './cursor.js';

const LINE_STARTERS = new Set(
  'var const if while foreach return cancel cases case otherwise break continue do @'.split(' '),
);

/** Whether what comes next can stand only at the top of a file or a library. */
export function startsTopLevel(cursor: Cursor): boolean {
  if (cursor.is('def')) return cursor.isWord(1) || cursor.is('[', 1);
  if (cursor.is('include')) return cursor.peek(1).kind === 'string';
  if (cursor.is('library')) return cursor.isWord(1) && cursor.is('{', 2);
  return cursor.is('main') && cursor.is('{', 1);
}

/** Whether what comes next cannot stand in a block, so that a closing brace is missing. */
export function startsDeclaration(cursor: Cursor): boolean {
  if (cursor.is('do') || cursor.is('function')) return cursor.isWord(1) || cursor.is('[', 1);
  return (cursor.is('external') && cursor.is('function', 1)) || startsTopLevel(cursor);
}

/** Parses one item of a list. After a mistake in it, moves to where the next seems to start. */
export function recovering(cursor: Cursor, parseItem: () => void): void {
  const { index, depth, hang } = cursor;
  try {
    parseItem();
  } catch (error) {
    if (error !== SYNTAX_FAILURE) throw error;
    cursor.depth = depth;
    cursor.hang = hang;
    skipRestOfItem(cursor, index);
  }
}

function skipRestOfItem(cursor: Cursor, start: number): void {
  let open = 0;
  for (let index = start; index < cursor.index; index++) open += braceChange(cursor.tokens[index]);
  while (!cursor.atEnd) {
    const moved = cursor.index > start;
    if (moved && startsTopLevel(cursor)) return;
    if (moved && open <= 0 && startsNextItem(cursor)) return;
    const token = cursor.next();
    open += braceChange(token);
    if (open > 0) continue;
    if (token.kind === 'invalid' && cursor.startsLine) return;
    const endsItem = token.kind === 'symbol' && (token.value === ';' || token.value === '}');
    if (endsItem && !['else', ')', ']', ',', '='].includes(cursor.spelling())) return;
  }
}

function startsNextItem(cursor: Cursor): boolean {
  if (cursor.is('}') || startsDeclaration(cursor)) return true;
  return cursor.startsLine && LINE_STARTERS.has(cursor.spelling());
}

function braceChange({ kind, value }: Token): number {
  if (kind !== 'symbol') return 0;
  return Number(value === '{') - Number(value === '}');
}

/**
 * Parses `{`, then what `parseInside` takes, then `}`. A missing closing brace is reported and
 * assumed, since `parseInside` stops only where something else has to start.
 */
export function braced<Inside>(cursor: Cursor, parseInside: () => Inside): Inside {
  const opening = cursor.expect('{', { opens: 'block' });
  if (!opening.layout?.line) cursor.mark({ line: 'same' }, opening);
  const { hang } = cursor;
  cursor.hang = 0;
  const inside = parseInside();
  cursor.hang = hang;
  if (!cursor.accept('}')) {
    const where = cursor.atEnd ? 'the end of the text' : `line ${cursor.position().line}`;
    cursor.complain(`This '{' has no closing '}' before ${where}.`, cursor.position(opening));
  }
  return inside;
}

/** Parses items, each on a line of its own, until a closing brace, the end or `stops`. */
export function eachItem(
  cursor: Cursor,
  stops: (cursor: Cursor) => boolean,
  parseItem: () => void,
): void {
  while (!cursor.atEnd && !cursor.is('}') && !stops(cursor)) {
    if (cursor.accept(';')) continue;
    cursor.mark({ line: 'new', hang: cursor.hang });
    recovering(cursor, parseItem);
  }
}
