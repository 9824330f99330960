import type { Expression, ForeachStatement, LoopVariable, Position, Statement } from '@mhub/core';
import { readAlternatives } from './alternatives.js';
import { takeComments, takeCommentsAboveLabel, takeTrailingComment } from './comments.js';
import type { Cursor } from './cursor.js';
import {
  readArguments,
  readExpression,
  readParenthesised,
  readTypeAndValue,
} from './expressions.js';
import { readCancel, readRaise, readTell } from './messages.js';
import { Properties, readPreamble } from './properties.js';
import { braced, eachItem, startsDeclaration } from './recovery.js';
import { readOptionalType, readType } from './types.js';

const FOREACH_VIEWS = new Map<string, ForeachStatement['over']>([
  ['keys', 'keys'],
  ['values', 'values'],
  ['pairs', 'pairs'],
  ['entries', 'pairs'],
]);

const FOREIGN_STATEMENTS = new Map([
  ['for', "M has no 'for'. Use 'while', or 'foreach (var v in values(c))'."],
  ['switch', "M has no 'switch'. Use 'cases (x) { case 1: ... otherwise: ... }'."],
]);

export function readBlock(cursor: Cursor): Statement[] {
  return braced(cursor, () => readStatementList(cursor));
}

/** Statements up to a closing brace or the end of the text. */
export function readStatementList(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  eachItem(cursor, startsDeclaration, () => addStatement(cursor, statements));
  takeComments(cursor, statements);
  return statements;
}

/** A comment at the end of a line is about that line, so it goes before the statement. */
function addStatement(cursor: Cursor, statements: Statement[]): void {
  takeComments(cursor, statements);
  const statement = cursor.nested(() => readStatement(cursor));
  if (cursor.is(';', -1)) takeTrailingComment(cursor, statements);
  statements.push(statement);
}

function readStatement(cursor: Cursor): Statement {
  const at = cursor.position();
  const word = cursor.spelling();
  switch (word) {
    case '{':
      return { kind: 'block', body: readBlock(cursor), at };
    case '@':
    case 'var':
    case 'const':
      return readVariable(cursor);
    case 'if':
      return readIf(cursor, at);
    case 'cases':
      return readCases(cursor, at);
    case 'while':
      return readWhile(cursor, at);
    case 'do':
      return readDoWhile(cursor, at);
    case 'foreach':
      return readForeach(cursor, at);
    case 'break':
    case 'continue':
      cursor.next();
      cursor.terminate(`'${word}'`);
      return { kind: word, at };
    case 'return':
      return readReturn(cursor, at);
    case 'cancel':
      return readCancel(cursor, at);
    case 'else':
      return cursor.fail("This 'else' has no 'if'.");
    default:
      if (word === 'raise' && cursor.isName(1)) return readRaise(cursor, at);
      if (cursor.isName() && cursor.isName(1) && cursor.peek(1).breaksBefore === 0)
        return readInstance(cursor);
      if (
        cursor.isName() &&
        cursor.is('.', 1) &&
        cursor.isName(3) &&
        cursor.is('(', 4) &&
        cursor.peek(3).breaksBefore === 0
      )
        return readInstance(cursor);
      return readExpressionOrTell(cursor, at);
  }
}

function readVariable(cursor: Cursor): Statement {
  const { annotations } = readPreamble(cursor);
  if (!cursor.is('var') && !cursor.is('const'))
    cursor.expected("'var' or 'const' after the annotation");
  const constant = cursor.next().value === 'const';
  const properties = new Properties(cursor);
  const at = cursor.position();
  const name = cursor.name('the name of the variable');
  const typed = readTypeAndValue(cursor);
  cursor.terminate('the declaration');
  return {
    kind: 'variable',
    name,
    ...typed,
    ...(constant && { constant }),
    ...properties.rest(),
    ...(annotations && { annotations }),
    at,
  };
}

/** `Ball b(y: 1);` is `var b: Ball = Ball(y: 1);`. */
function readInstance(cursor: Cursor): Statement {
  const written = cursor.token.value;
  const type = readType(cursor);
  const at = cursor.position();
  const name = cursor.name('the name of the variable');
  if (type.kind !== 'named' || !cursor.is('(')) {
    return cursor.fail(`Declare a variable as 'var ${name}: ${written}'.`, type.at);
  }
  const receiver = type.library && ({ kind: 'name', name: type.library, at: type.at } as const);
  const value: Expression = {
    kind: 'call',
    name: type.name,
    ...(receiver && { receiver }),
    arguments: readArguments(cursor),
    at: type.at,
  };
  cursor.terminate('the declaration');
  return { kind: 'variable', name, type, value, at };
}

/** A block, or one statement without braces. */
function readBody(cursor: Cursor): Statement[] {
  if (cursor.is('{')) return readBlock(cursor);
  if (cursor.is(';'))
    cursor.fail("This ';' ends the statement before its body. Remove it, or write {}.");
  const body: Statement[] = [];
  cursor.mark({ line: 'optional', hang: ++cursor.hang });
  addStatement(cursor, body);
  cursor.hang--;
  return body;
}

function readIf(cursor: Cursor, at: Position): Statement {
  cursor.next();
  const condition = readParenthesised(cursor);
  const hasBraces = cursor.is('{');
  const then = readBody(cursor);
  if (!cursor.accept('else', { line: hasBraces ? 'same' : 'new', hang: cursor.hang })) {
    return { kind: 'if', condition, then, at };
  }
  const otherwise = cursor.is('if') ? readElseIf(cursor) : readBody(cursor);
  return { kind: 'if', condition, then, ...(otherwise.length > 0 && { else: otherwise }), at };
}

function readElseIf(cursor: Cursor): Statement[] {
  cursor.mark({ line: 'same' });
  return [cursor.nested(() => readIf(cursor, cursor.position()))];
}

function readCases(cursor: Cursor, at: Position): Statement {
  const startsLabel = (): boolean => cursor.is('case') || cursor.is('otherwise');
  const { subject, alternatives, otherwise } = readAlternatives(cursor, (label) => {
    const body: Statement[] = [];
    takeComments(cursor, body, label.comments);
    const first = cursor.token;
    let count = 0;
    cursor.hang++;
    eachItem(
      cursor,
      () => startsLabel() || startsDeclaration(cursor),
      () => {
        count++;
        addStatement(cursor, body);
      },
    );
    cursor.hang--;
    if (count === 1 && first.layout?.line) cursor.mark({ line: 'optional' }, first);
    if (startsLabel()) takeCommentsAboveLabel(cursor, body);
    else {
      for (const comment of cursor.token.comments) comment.endsAlternative = true;
      takeComments(cursor, body);
    }
    return body;
  });
  const cases = alternatives.map(({ matches, result, at: place }) => ({
    matches,
    body: result,
    at: place,
  }));
  return { kind: 'cases', subject, cases, ...(otherwise && { otherwise }), at };
}

function readWhile(cursor: Cursor, at: Position): Statement {
  cursor.next();
  const condition = readParenthesised(cursor);
  if (cursor.is('{', 1)) cursor.accept('loop');
  return { kind: 'while', condition, body: readBody(cursor), at };
}

function readDoWhile(cursor: Cursor, at: Position): Statement {
  cursor.next();
  const body = readBlock(cursor);
  cursor.expect('while', { line: 'same' });
  const condition = readParenthesised(cursor);
  cursor.terminate('the loop');
  return { kind: 'doWhile', condition, body, at };
}

function readForeach(cursor: Cursor, at: Position): Statement {
  cursor.next();
  const opening = cursor.expect('(');
  const variables = cursor.separated((): LoopVariable => {
    cursor.accept('var');
    const place = cursor.position();
    return {
      name: cursor.name('the name of a variable'),
      type: readOptionalType(cursor),
      at: place,
    };
  });
  if (variables.length > 2) {
    cursor.complain("'foreach' takes one variable, or two for a key and a value.", variables[2].at);
  }
  cursor.expect('in');
  const source = viewOf(cursor, readExpression(cursor), variables.length);
  cursor.close(')', opening);
  return { kind: 'foreach', ...source, variables, body: readBody(cursor), at };
}

/** Takes `keys(c)` or `c.keys()` apart. A bare collection gives its values, or its pairs to two variables. */
function viewOf(
  cursor: Cursor,
  written: Expression,
  variables: number,
): Pick<ForeachStatement, 'over' | 'collection'> {
  const bare = { over: variables === 1 ? 'values' : 'pairs', collection: written } as const;
  if (written.kind !== 'call') return bare;
  const over = FOREACH_VIEWS.get(written.name);
  const operands = written.arguments.length + Number(written.receiver !== undefined);
  if (!over || operands !== 1 || (over === 'pairs' && variables === 1)) return bare;
  if (over !== 'pairs' && variables > 1) {
    cursor.complain(`'${over}' gives one variable. Use 'pairs' for a key and a value.`, written.at);
  }
  return { over, collection: written.receiver ?? written.arguments[0].value };
}

function readReturn(cursor: Cursor, at: Position): Statement {
  cursor.next();
  const value = cursor.is(';') || cursor.is('}') ? undefined : readExpression(cursor);
  cursor.terminate('the statement');
  return { kind: 'return', ...(value && { value }), at };
}

function readExpressionOrTell(cursor: Cursor, at: Position): Statement {
  const advice = FOREIGN_STATEMENTS.get(cursor.spelling());
  if (advice && cursor.is('(', 1) && skipToForeignBlock(cursor)) cursor.fail(advice, at);
  const expression = readExpression(cursor);
  if (cursor.is('!')) return readTell(cursor, expression, at);
  cursor.terminate('the statement');
  return { kind: 'expression', expression, at };
}

/** Moves past `word (...)` if a block follows, which it does after no call. */
function skipToForeignBlock(cursor: Cursor): boolean {
  let open = 1;
  let ahead = 2;
  for (; open > 0; ahead++) {
    if (cursor.peek(ahead).kind === 'end' || ahead > 100) return false;
    open += Number(cursor.is('(', ahead)) - Number(cursor.is(')', ahead));
  }
  if (!cursor.is('{', ahead)) return false;
  cursor.index += ahead;
  return true;
}
