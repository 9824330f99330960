// A hook is a weak symbol: the model calls the C function if the program has one.
import type { Type } from '@mhub/core';
import type { Routine } from '@mhub/core/program';
import type { MlirType, Value } from '../mlir/syntax.js';
import type { Module } from '../module/module.js';
import { rounded } from './casts.js';
import { mlirType } from './emitter.js';
import type { Frame } from './frame.js';

/** A bool goes to C as a whole word, and only the lowest byte of one that comes back counts. */
const parameterInC = (type: Type): MlirType => (type.kind === 'bool' ? 'i64' : mlirType(type));

function resultInC(type: Type): MlirType | undefined {
  if (type.kind === 'void') return undefined;
  return type.kind === 'bool' ? 'i8' : mlirType(type);
}

export function hookDeclaration(module: Module, hook: Routine): string {
  const parameters = hook.parameters.map(({ type }) => parameterInC(type)).join(', ');
  const result = resultInC(hook.result);
  return `llvm.func extern_weak @${module.hookNames.get(hook)}(${parameters})${result ? ` -> ${result}` : ''}`;
}

/** Traces the call, and returns what the C function does. Without one, it goes on. */
export function callHook(frame: Frame, values: Value[]): void {
  const { routine } = frame;
  const name = frame.module.hookNames.get(routine)!;
  const [text, at] = [frame.text(routine.title!), frame.siteOf(routine)];
  frame.runtime('m_begin_call', text);
  routine.parameters.forEach(({ type }, index) => {
    frame.runtime('m_call_argument', values[index], frame.typeId(type));
  });
  frame.runtime('m_end_call', at);

  const [implemented, absent] = [frame.label('implemented'), frame.label('absent')];
  frame.branch(
    frame.compare('ne', frame.addressOf(`@${name}`, name), frame.null()),
    implemented,
    absent,
  );
  frame.begin(implemented);
  const given = values.map((value) => (value.type === 'i1' ? frame.toWord(value) : value));
  const result = frame.call(`@${name}`, given, resultInC(routine.result), 'llvm');
  if (routine.result.kind === 'void') frame.leave();
  else {
    frame.runtime('m_check_result', text, result, frame.typeId(routine.result), at);
    frame.leave(rounded(frame, frame.fromWord(result, mlirType(routine.result)), routine.result));
  }
  frame.begin(absent);
}
