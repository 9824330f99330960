import type { Expression, ReturnStatement, Statement, VariableStatement } from '@mhub/core';
import { comment } from '@mhub/core/program';
import { visibleName } from '../mlir/syntax.js';
import { assign } from './changes.js';
import { cases, conditional, foreach, loop } from './control-flow.js';
import { evaluate, kept } from './expressions.js';
import type { Frame } from './frame.js';
import { cancel, raise, tell } from './messages.js';
import { isHeldElsewhere, share } from './sharing.js';

export function statements(frame: Frame, body: readonly Statement[]): void {
  const outer = frame.at;
  frame.scoped(() => {
    for (const node of body) {
      if (!frame.isOpen) break;
      frame.at = node.at ?? outer;
      statement(frame, node);
    }
  });
  frame.at = outer;
}

function statement(frame: Frame, node: Statement): void {
  switch (node.kind) {
    case 'variable':
      return variable(frame, node);
    case 'expression':
      if (node.expression.kind === 'assign') return assign(frame, node.expression);
      return void evaluate(frame, node.expression);
    case 'block':
      return statements(frame, node.body);
    case 'if':
      return conditional(frame, node);
    case 'cases':
      return cases(frame, node);
    case 'while':
    case 'doWhile':
      return loop(frame, node);
    case 'foreach':
      return foreach(frame, node);
    case 'break':
      return frame.jump(frame.loops.at(-1)!.end);
    case 'continue':
      return frame.jump(frame.loops.at(-1)!.next);
    case 'return':
      return leave(frame, node);
    case 'tell':
      return tell(frame, node);
    case 'cancel':
      return cancel(frame, node);
    case 'raise':
      return raise(frame, node);
    case 'comment':
      return frame.emit(comment(node.text));
    case 'mark':
      return;
  }
}

function variable(frame: Frame, { name, value }: VariableStatement): void {
  if (!value) return frame.declare(name, undefined);
  const computed = evaluate(frame, value);
  const initial = frame.changed.has(name) ? computed : frame.christen(computed, visibleName(name));
  if (isHeldElsewhere(value)) share(frame, initial);
  frame.declare(name, initial);
}

/** A function's own variable ends with it, so what that holds gets no second holder. */
function isGivenUp(frame: Frame, result: Expression): boolean {
  return result.kind === 'name' && result.scope === 'local' && !frame.local(result.name).isBorrowed;
}

function leave(frame: Frame, { value }: ReturnStatement): void {
  frame.leave(value && (isGivenUp(frame, value) ? evaluate : kept)(frame, value));
}
