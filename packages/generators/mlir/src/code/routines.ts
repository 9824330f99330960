import { isActorType, type Lines } from '@mhub/core';
import { comment, type Routine } from '@mhub/core/program';
import { POINTER, visibleName, type Value } from '../mlir/syntax.js';
import type { Module } from '../module/module.js';
import { mlirType } from './emitter.js';
import { evaluate } from './expressions.js';
import { Frame } from './frame.js';
import { callHook } from './hooks.js';
import { statements } from './statements.js';

function newInstance(frame: Frame): Value {
  const { owner, result } = frame.routine;
  if (result.kind === 'record')
    return frame.fromWord(frame.runtime('m_blank', frame.typeId(result)), POINTER);
  if (!isActorType(result)) return frame.runtime('m_new_object', frame.classId(owner!));
  const [name, at] = [frame.parameter('actorName', POINTER), frame.parameter('at', 'i64')];
  return frame.runtime('m_new_actor', frame.classId(owner!), name, at);
}

function startFactory(frame: Frame): void {
  frame.self = frame.christen(newInstance(frame), 'self');
  const fields = frame.module.layout.classes.get(frame.routine.owner!)?.plan.fields ?? [];
  for (const { name, value } of fields) {
    if (value) frame.write(evaluate(frame, value), frame.field(name));
  }
}

export function routineFunction(module: Module, routine: Routine): Lines {
  const { owner, role, parameters } = routine;
  const frame = new Frame(module, routine);
  if (owner !== undefined && role !== 'factory') frame.self = frame.parameter('self', POINTER);
  const values = parameters.map(({ name, type }) =>
    frame.parameter(visibleName(name), mlirType(type)),
  );
  if (routine.countsCalls) frame.runtime('m_enter', frame.siteOf(routine));
  parameters.forEach(({ name, type }, index) => frame.borrow(name, type, values[index]));
  if (role === 'factory') startFactory(frame);
  if (role === 'hook') callHook(frame, values);
  statements(frame, routine.body);
  if (role === 'factory') frame.leave(frame.self);
  if (routine.result.kind === 'void') frame.leave();
  return [comment(routine.doc), frame.finish('private')];
}
