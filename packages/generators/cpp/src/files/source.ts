import { block, indent, paragraphs, type Lines } from '@mhub/core';
import { invoke, type ClassPlan, type HandlerPlan, type Routine } from '@mhub/core/program';
import { definition, hookDefinitions } from '../code/routines.js';
import type { Unit } from '../unit.js';
import { banner, namespace } from './frame.js';

/** What one handler's case does. Nothing for an `initialize` that the class does not declare. */
function handling(
  unit: Unit,
  owner: string,
  { parameters, routine, input }: HandlerPlan,
): string | undefined {
  const values = parameters.map(({ type }, index) =>
    parameters.length === 1
      ? `arguments.as<${unit.type(type)}>()`
      : `arguments.part<${unit.type(type)}>(${index})`,
  );
  if (input) return `${unit.names.field(owner, input.name)} = ${values[0]}`;
  return routine && invoke(unit.names.routine(routine), ...values);
}

function react(unit: Unit, plan: ClassPlan): Lines {
  const { names } = unit;
  const { declaration, handlers } = plan;
  const run = (routine: Routine | undefined): Lines => routine && `${names.routine(routine)}();`;
  const cases = handlers.flatMap((handler, index) => {
    const work = handling(unit, declaration.name, handler);
    return work ? `case ${index}: ${work}; break;` : [];
  });
  const series = handlers.map(
    ({ next }, index) =>
      next && `if (handlerIndex == ${index} && m::seriesGoesOn()) ${names.routine(next)}();`,
  );
  const hasArguments = handlers.some(({ parameters }) => parameters.length > 0);
  const parameters = `int${cases.length > 0 ? ' handlerIndex' : ''}, const m::Value&${hasArguments ? ' arguments' : ''}`;
  return block(`void ${names.type(declaration.name)}::react(${parameters})`, [
    run(plan.notePrevious),
    cases.length > 0 && block('switch (handlerIndex)', cases),
    run(plan.scanConditions),
    series,
  ]);
}

function tracedVariable({ names }: Unit, { declaration: { name }, traced }: ClassPlan): Lines {
  const cases = traced.map(
    (field, index) => `case ${index}: return &${names.field(name, field.name)};`,
  );
  const head = `const void* ${names.type(name)}::tracedVariable`;
  if (cases.length === 0) return `${head}(int) const { return nullptr; }`;
  return block(`${head}(int variableIndex) const`, [
    'switch (variableIndex) {',
    indent(cases, 'default: return nullptr;'),
    '}',
  ]);
}

export function source(unit: Unit): Lines {
  const { model, program, names } = unit;
  const define = (routines: readonly Routine[] = []): Lines[] =>
    routines.filter(({ role }) => role !== 'hook').map((routine) => definition(unit, routine));
  const ofClass = (plan: ClassPlan): Lines[] => [
    ...define(program.factories.get(plan.declaration.name)),
    ...define(plan.methods),
    ...(plan.declaration.kind === 'object' ? [] : [react(unit, plan), tracedVariable(unit, plan)]),
  ];
  return paragraphs(
    [
      banner(unit),
      '// Keep its lines as they are: tables.cpp leads from them back to the model.',
      '#include "model.hpp"',
    ],
    namespace(unit.namespace, [
      model.constants.map(({ name, type }) => `${unit.type(type)} ${names.constant(name)};`),
      program.mainVariables.map(
        ({ name, type }) => `static ${unit.type(type)} ${names.mainVariable(name)};`,
      ),
      ...model.types.flatMap(({ name }) => define(program.factories.get(name))),
      ...program.classes.flatMap(ofClass),
      ...program.hooks.flatMap((hook) => hookDefinitions(unit, hook)),
      ...define([...program.functions, program.setConstants, program.main]),
    ]),
  );
}
