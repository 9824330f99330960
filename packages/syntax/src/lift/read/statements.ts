import { ir, types, type Expression, type Statement } from '@mhub/core';
import { ambiguous, giveUp } from '../unliftable.js';
import { countingLoop, switchStatement, type SwitchSection } from './control-flow.js';
import type { Cursor } from './cursor.js';
import { readDeclaration } from './declarations.js';
import { readExpression } from './expressions.js';
import { readTypeText } from './type-text.js';
import { isRepeatable, type WrittenSend } from './written.js';

/** All statements of a text. Braces around the whole of it make no block. */
export function readProgram(cursor: Cursor): Statement[] {
  const body = readWhile(cursor, () => !cursor.atEnd);
  return body.length === 1 && body[0].kind === 'block' ? body[0].body : body;
}

function readWhile(cursor: Cursor, goesOn: () => boolean): Statement[] {
  const parts: Statement[][] = [];
  while (goesOn()) parts.push(cursor.nested(() => readStatement(cursor)));
  return parts.flat();
}

function readBraces(cursor: Cursor): Statement[] {
  return readWhile(cursor, () => !cursor.take('}'));
}

/** The body of a statement that starts in `column`: in braces, one statement, or Python's suite after a colon. */
function readBody(cursor: Cursor, column: number): Statement[] {
  if (cursor.take('{')) return readBraces(cursor);
  if (!cursor.take(':')) return cursor.nested(() => readStatement(cursor));
  if (!cursor.atLineStart) return readWhile(cursor, () => !cursor.atLineStart);
  if (cursor.peek().column <= column) giveUp('a block is not indented');
  return readWhile(cursor, () => !cursor.atLineStart || cursor.peek().column > column);
}

function readStatement(cursor: Cursor): Statement[] {
  const { column } = cursor.peek();
  if (cursor.take(';')) return [];
  if (cursor.take('{')) return [{ kind: 'block', body: readBraces(cursor) }];
  if (cursor.take('if')) return [readIf(cursor, column)];
  if (cursor.take('while')) return [ir.whileLoop(readCondition(cursor), readBody(cursor, column))];
  if (cursor.take('for')) return [readFor(cursor, column)];
  if (cursor.take('switch')) return [readSwitch(cursor)];
  const simple = readSimple(cursor);
  if (!cursor.take(';') && !cursor.atLineStart && !cursor.sees('}', 'else')) cursor.unexpected();
  return simple;
}

function readSimple(cursor: Cursor): Statement[] {
  if (cursor.sees('do') && cursor.peek(1).text === '{') {
    cursor.position += 2;
    const body = readBraces(cursor);
    cursor.expect('while');
    return [{ kind: 'doWhile', body, condition: readCondition(cursor) }];
  }
  if (cursor.sees('break', 'continue'))
    return [{ kind: cursor.next().text as 'break' | 'continue' }];
  if (cursor.dialect === 'python' && cursor.take('pass')) return [];
  if (cursor.take('return')) {
    const endsHere =
      cursor.sees(';', '}') || cursor.atEnd || (cursor.atLineStart && cursor.dialect === 'python');
    return [ir.returns(endsHere ? undefined : readExpression(cursor))];
  }
  if (startsAssertion(cursor)) return [readAssertion(cursor)];
  // "set x = 1" assigns; it declares no x of the type `set`.
  if (cursor.sees('set', 'Set') && ['=', ':='].includes(cursor.peek(2).text)) {
    if (cursor.peek(1).kind === 'word') cursor.next();
  }
  return (startsSend(cursor) ? undefined : readDeclaration(cursor)) ?? readEffects(cursor);
}

/** Expressions and sends between commas. */
function readEffects(cursor: Cursor): Statement[] {
  const effects: Statement[] = [];
  do effects.push(startsSend(cursor) ? readSend(cursor) : ir.evaluate(readExpression(cursor)));
  while (cursor.take(','));
  // Python's `a, b = b, a` is no sequence.
  const [first] = effects;
  const assigns = effects.some(
    (one) => one.kind === 'expression' && one.expression.kind === 'assign',
  );
  if (assigns && first.kind === 'expression' && isRepeatable(first.expression)) {
    giveUp('it assigns to several variables at once');
  }
  return effects;
}

function readCondition(cursor: Cursor): Expression {
  const start = cursor.position;
  let condition: Expression | undefined;
  if (cursor.dialect !== 'python' && cursor.take('(')) {
    condition = readExpression(cursor);
    cursor.expect(')');
    if (cursor.sees('&&', '||', 'and', 'or')) condition = undefined;
  }
  if (!condition) {
    cursor.position = start;
    condition = readExpression(cursor);
    if (!cursor.sees(':', '{')) cursor.unexpected();
  }
  if (condition.kind === 'assign' && cursor.dialect === 'common') {
    ambiguous('= in a condition may assign or compare');
  }
  return condition;
}

function readIf(cursor: Cursor, column: number): Statement {
  const condition = readCondition(cursor);
  const indented = cursor.sees(':');
  const then = readBody(cursor, column);
  if (indented && cursor.atLineStart && cursor.peek().column !== column)
    return ir.ifThen(condition, then);
  if (cursor.take('elif'))
    return ir.ifThen(condition, then, [cursor.nested(() => readIf(cursor, column))]);
  return ir.ifThen(condition, then, cursor.take('else') ? readBody(cursor, column) : []);
}

function readFor(cursor: Cursor, column: number): Statement {
  if (!cursor.take('(')) return readPythonFor(cursor, column);
  const element = readLoopElement(cursor);
  if (element !== undefined) {
    const collection = readExpression(cursor);
    cursor.expect(')');
    return ir.foreach(element, collection, readBody(cursor, column));
  }
  const start = cursor.sees(';') ? [] : (readDeclaration(cursor) ?? readEffects(cursor));
  cursor.expect(';');
  const condition = cursor.sees(';') ? ir.bool(true) : readExpression(cursor);
  cursor.expect(';');
  const step = cursor.sees(')') ? [] : readEffects(cursor);
  cursor.expect(')');
  return countingLoop(start, condition, step, readBody(cursor, column));
}

/** The variable in `for (int x : xs)` and `for (const x of xs)`. */
function readLoopElement(cursor: Cursor): string | undefined {
  const start = cursor.position;
  const typed = cursor.peek(2).text === 'of' ? cursor.next() : readTypeText(cursor);
  if (typed && cursor.peek().kind === 'word' && [':', 'of'].includes(cursor.peek(1).text)) {
    if ('indirect' in typed && typed.indirect && !typed.constant) giveUp('it has a reference');
    const element = cursor.word();
    cursor.next();
    return element;
  }
  cursor.position = start;
  return undefined;
}

function readPythonFor(cursor: Cursor, column: number): Statement {
  const element = cursor.word();
  cursor.expect('in');
  const collection = readExpression(cursor);
  if (!cursor.sees(':')) cursor.unexpected();
  const body = readBody(cursor, column);
  if (collection.kind !== 'call' || collection.name !== 'range')
    return ir.foreach(element, collection, body);
  const bounds = collection.arguments.map(({ value }) => value);
  const [from, to, stride = ir.integer(1)] =
    bounds.length === 1 ? [ir.integer(0), ...bounds] : bounds;
  if (!to || stride.kind !== 'integer' || stride.value === '0')
    giveUp('the step of a range is not known');
  // The bounds are worked out once, and assigning to the element does not change the count.
  const [counter, limit] = [`${element} next`, `${element} limit`];
  return countingLoop(
    [ir.variable(counter, types.int, from), ir.variable(limit, types.int, to)],
    ir.binary(ir.name(counter), stride.value.startsWith('-') ? '>' : '<', ir.name(limit)),
    [ir.assign(counter, stride, '+')],
    [ir.variable(element, types.int, ir.name(counter)), ...body],
  );
}

function readSwitch(cursor: Cursor): Statement {
  const subject = readCondition(cursor);
  const sections: SwitchSection[] = [];
  cursor.expect('{');
  while (!cursor.take('}')) {
    const section: SwitchSection = { matches: [], isDefault: false, body: [] };
    do {
      if (cursor.take('case')) section.matches.push(readExpression(cursor));
      else section.isDefault = cursor.take('default') || cursor.unexpected();
      cursor.expect(':');
    } while (cursor.sees('case', 'default'));
    section.body = readWhile(cursor, () => !cursor.sees('case', 'default', '}'));
    sections.push(section);
  }
  return switchStatement(subject, sections);
}

function startsAssertion(cursor: Cursor): boolean {
  if (!cursor.sees('assert')) return false;
  return cursor.peek(1).text === '(' || cursor.dialect === 'java' || cursor.dialect === 'python';
}

/** `assert(c)`, Java's `assert c : text` and Python's `assert c, text`. */
function readAssertion(cursor: Cursor): Statement {
  const called = cursor.peek(1).text === '(';
  if (!called) cursor.next();
  const first = readExpression(cursor);
  if (called && first.kind !== 'call') giveUp('an assertion goes on after its parentheses');
  const values =
    called && first.kind === 'call' ? first.arguments.map(({ value }) => value) : [first];
  if (cursor.take(':', ',')) values.push(readExpression(cursor));
  return ir.invoke('assert', ...values);
}

function startsSend(cursor: Cursor): boolean {
  const next = cursor.peek(1);
  return (
    cursor.sees('^', 'send', 'raise') && next.kind === 'word' && next.line === cursor.peek().line
  );
}

function readSend(cursor: Cursor): WrittenSend {
  const keyword = cursor.next().text as WrittenSend['keyword'];
  const signal = readExpression(cursor);
  if (signal.kind !== 'call' && signal.kind !== 'name' && signal.kind !== 'member')
    cursor.unexpected();
  const call = signal.kind === 'call' ? signal : undefined;
  let receiver = signal.kind === 'member' ? signal.target : call?.receiver;
  if (!receiver && keyword === 'send' && cursor.take('to', 'via'))
    receiver = readExpression(cursor);
  const payload = call?.arguments.map(({ value }) => value);
  return { ...ir.tell(receiver ?? { kind: 'null' }, signal.name, payload), keyword };
}
