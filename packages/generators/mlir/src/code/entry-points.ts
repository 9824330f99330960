// The functions by which the runtime enters the model.
import type { Lines, Type } from '@mhub/core';
import { isAggregate, type HandlerPlan, type Routine } from '@mhub/core/program';
import type { Label } from '../mlir/function-builder.js';
import { POINTER, type Value } from '../mlir/syntax.js';
import type { ClassLayout } from '../module/layout.js';
import type { Module } from '../module/module.js';
import { OFFSETS } from '../module/runtime-interface.js';
import { switchOnClass } from './access.js';
import { Emitter, mlirType } from './emitter.js';
import { share } from './sharing.js';

const isCollected = (type: Type): boolean =>
  isAggregate(type) || ['string', 'object'].includes(type.kind);

export function startFunction(module: Module): Lines {
  const out = new Emitter(module, '@m_start');
  for (const [name, { symbol, type }] of [...module.constants, ...module.mainVariables]) {
    if (isCollected(type)) out.runtime('m_root', out.addressOf(symbol, name), out.typeId(type));
  }
  out.call(module.symbolOf(module.program.setConstants), []);
  out.call(module.symbolOf(module.program.main), []);
  return out.finish('public');
}

function reactionParameters(out: Emitter): Value[] {
  return [
    out.parameter('self', POINTER),
    out.parameter('handler', 'i64'),
    out.parameter('payload', 'i64'),
  ];
}

export function reactFunction(module: Module): Lines {
  const out = new Emitter(module, '@m_react');
  const parameters = reactionParameters(out);
  const actors = [...module.layout.classes.values()].filter(({ plan }) => plan.initialize >= 0);
  switchOnClass(out, parameters[0], actors, (each) => {
    out.call(module.symbolOf(each), parameters);
    out.return();
  });
  out.unreachable();
  return out.finish('public');
}

function unpack(out: Emitter, payload: Value, { parameters }: HandlerPlan): Value[] {
  if (parameters.length < 2)
    return parameters.map(({ type }) => out.fromWord(payload, mlirType(type)));
  const tuple = out.fromWord(payload, POINTER);
  return parameters.map(({ name, type }, at) =>
    out.read(out.word(tuple, OFFSETS.parts + at, name), type),
  );
}

/** Writes a block for each of the handlers, and goes on after them. */
function switchOnHandler(
  out: Emitter,
  index: Value,
  handlers: [number, HandlerPlan][],
  write: (handler: HandlerPlan) => void,
): void {
  if (handlers.length === 0) return;
  const cases = handlers.map(([at, { title }]): [number, Label] => [at, out.label(title)]);
  const end = out.label('end');
  out.switch(index, cases, end);
  handlers.forEach(([, handler], at) => {
    out.begin(cases[at][1]);
    write(handler);
    out.jump(end);
  });
  out.begin(end);
}

/** One reaction of a class: note for `prev`, the handler, the conditions, and the next period. */
export function reactionsOf(module: Module, owner: ClassLayout): Lines {
  const out = new Emitter(module, module.symbolOf(owner));
  const [self, index, payload] = reactionParameters(out);
  const invoke = (routine: Routine | undefined, values: Value[] = []): void => {
    if (routine) out.call(module.symbolOf(routine), [self, ...values]);
  };
  const all = [...owner.plan.handlers.entries()];
  const acting = all.filter(([, { routine, input }]) => routine ?? input);
  const periodic = all.filter(([, { next }]) => next);

  invoke(owner.plan.notePrevious);
  switchOnHandler(out, index, acting, (handler) => {
    const values = unpack(out, payload, handler);
    const { input, routine } = handler;
    if (!input) return invoke(routine, values);
    if (isAggregate(input.type)) share(out, values[0]);
    out.write(
      values[0],
      out.word(self, module.layout.slot(owner.name, input.name).offset, input.name),
    );
  });
  invoke(owner.plan.scanConditions);
  switchOnHandler(out, index, periodic, ({ next }) => {
    out.when(out.runtime('m_series_goes_on'), () => invoke(next));
  });
  return out.finish('private');
}
