// Branches and loops. They are operations of `scf` where they can be. One that is very long, or
// holds a jump, a return or a `cases`, becomes blocks, and so does each statement around it.
import type {
  CasesStatement,
  ForeachStatement,
  IfStatement,
  Statement,
  WhileStatement,
} from '@mhub/core';
import { rootOf } from '@mhub/core/program';
import type { Label } from '../mlir/function-builder.js';
import { visibleName, type Value } from '../mlir/syntax.js';
import { lengthOf, uncheckedElement } from './access.js';
import { evaluate, kept, operand, wholeLiteral } from './expressions.js';
import type { Frame } from './frame.js';
import { compare } from './operators.js';
import { countPass } from './prelude.js';
import { statements } from './statements.js';

const MOST_STATEMENTS_IN_REGION = 100;

const verdicts = new WeakMap<Statement, boolean>();

function needsBlocks(node: Statement): boolean {
  if (['break', 'continue', 'return', 'cases'].includes(node.kind)) return true;
  if (node.kind !== 'if' && !('body' in node)) return false;
  if (!verdicts.has(node)) {
    const inner = node.kind === 'if' ? [...node.then, ...(node.else ?? [])] : node.body;
    verdicts.set(node, inner.length > MOST_STATEMENTS_IN_REGION || inner.some(needsBlocks));
  }
  return verdicts.get(node)!;
}

function arm(frame: Frame, label: Label, body: readonly Statement[], end: Label): void {
  if (!frame.begin(label)) return;
  statements(frame, body);
  frame.jump(end);
}

export function conditional(frame: Frame, node: IfStatement): void {
  const condition = evaluate(frame, node.condition);
  const otherwise = node.else?.length ? node.else : undefined;
  if (!needsBlocks(node)) {
    const second = otherwise && ((): void => statements(frame, otherwise));
    return frame.when(condition, () => statements(frame, node.then), second);
  }
  const [then, end] = [frame.label('then'), frame.label('endif')];
  const other = otherwise ? frame.label('else') : end;
  frame.branch(condition, then, other);
  arm(frame, then, node.then, end);
  if (otherwise) arm(frame, other, otherwise, end);
  frame.begin(end);
}

function selectCase(frame: Frame, node: CasesStatement, labels: Label[], otherwise: Label): void {
  const subject = operand(frame, node.subject);
  const tests = node.cases.flatMap(({ matches }, index) =>
    matches.map((match) => ({ match, key: wholeLiteral(frame, match), label: labels[index] })),
  );
  if (subject.value.type === 'i64' && tests.every(({ key }) => key !== undefined)) {
    const firsts = new Map<bigint, Label>();
    for (const { key, label } of tests) if (!firsts.has(key!)) firsts.set(key!, label);
    return frame.switch(subject.value, [...firsts], otherwise);
  }
  for (const { match, label } of tests) {
    const next = frame.label('next');
    frame.branch(compare(frame, subject, '==', evaluate(frame, match)), label, next);
    frame.begin(next);
  }
  frame.jump(otherwise);
}

export function cases(frame: Frame, node: CasesStatement): void {
  const labels = node.cases.map(({ matches: [first] }) =>
    frame.label(first?.kind === 'enumValue' ? `case.${first.member}` : 'case'),
  );
  const end = frame.label('endcases');
  const otherwise = node.otherwise?.length ? frame.label('otherwise') : end;
  selectCase(frame, node, labels, otherwise);
  node.cases.forEach(({ body }, index) => arm(frame, labels[index], body, end));
  if (otherwise !== end) arm(frame, otherwise, node.otherwise!, end);
  frame.begin(end);
}

/** `continue` leads to the test. With `start` at the body, the first pass has none. */
function loopOfBlocks(
  frame: Frame,
  start: 'test' | 'body',
  test: () => Value,
  body: () => void,
): void {
  const [next, pass, end] = ['test', 'body', 'endloop'].map((name) => frame.label(name));
  const writeTest = (): void => {
    if (frame.begin(next)) frame.branch(test(), pass, end);
  };
  if (start === 'test') writeTest();
  frame.begin(pass);
  frame.loops.push({ next, end });
  body();
  frame.loops.pop();
  frame.jump(next);
  if (start === 'body') writeTest();
  frame.begin(end);
}

export function loop(frame: Frame, node: WhileStatement): void {
  const test = (): Value => evaluate(frame, node.condition);
  const body = (): void => statements(frame, node.body);
  if (needsBlocks(node))
    return loopOfBlocks(frame, node.kind === 'while' ? 'test' : 'body', test, body);
  if (node.kind === 'while') return frame.repeat(test, body);
  const bodyThenTest = (): Value => {
    body();
    return test();
  };
  frame.repeat(bodyThenTest, () => undefined);
}

/** A loop runs over the collection as it was at the start. */
function mayChange(frame: Frame, { collection, body }: ForeachStatement): boolean {
  const root = rootOf(collection);
  if (root.kind === 'name' && root.scope !== 'field') return frame.changed.has(root.name);
  const isField = root.kind === 'name' || root.kind === 'member';
  return !isField || frame.module.program.writesFields(body, frame.routine);
}

export function foreach(frame: Frame, node: ForeachStatement): void {
  const all = (mayChange(frame, node) ? kept : evaluate)(frame, node.collection);
  const length = lengthOf(frame, all);
  const [{ name, type }] = node.variables;
  const pass = (position: Value): void =>
    frame.scoped(() => {
      countPass(frame, frame.siteOf(node));
      const value = frame.read(uncheckedElement(frame, all, position), type);
      frame.borrow(name, type, frame.christen(value, visibleName(name)));
      statements(frame, node.body);
    });
  if (!needsBlocks(node)) return frame.countTo(length, pass);

  const counter = frame.variable('counter');
  let position: Value;
  frame.store(frame.integer(0), counter);
  const test = (): Value => {
    position = frame.load(counter, 'i64', 'position');
    frame.store(frame.arith('addi', position, frame.integer(1)), counter);
    return frame.compare('slt', position, length);
  };
  loopOfBlocks(frame, 'test', test, () => pass(position));
}
