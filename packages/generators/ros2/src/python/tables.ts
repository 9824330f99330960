// The model as data: what topics, traces and errors need to know about its code.
import { displayName, indent, type Field, type Lines, type TypeDeclaration } from '@mhub/core';
import type { ClassPlan, HandlerPlan, Origin, Routine } from '@mhub/core/program';
import type { Interfaces, Topic } from '../interfaces/topics.js';
import type { Package } from '../package/settings.js';
import { invoke } from './code.js';
import { placeOf, quoted, tuple } from './literals.js';
import { definitions } from './source.js';
import type { Unit } from './unit.js';

type Facts = Record<string, string | false | undefined>;

const keywords = (facts: Facts): string[] =>
  Object.entries(facts).flatMap(([key, value]) => (value ? [`${key}=${value}`] : []));

function rows(opening: string, lines: string[], closing: string): Lines {
  return lines.length > 0 && [opening, indent(lines.map((line) => `${line},`)), closing];
}

function typeDescription(unit: Unit, declaration: TypeDeclaration): Lines {
  if (declaration.kind === 'alias') return [];
  const [type, title] = [unit.names.type(declaration.name), quoted(displayName(declaration))];
  if (declaration.kind === 'record') {
    const fields = declaration.fields.map((field) =>
      tuple([quoted(displayName(field)), unit.type(field.type)]),
    );
    return `m.type_of(${type}).describe(${[title, ...fields].join(', ')})`;
  }
  const { name, members } = declaration;
  const hidden = members
    .filter((each) => each.hidden)
    .map((each) => `${type}.${unit.member(name, each.name)}`);
  const titles = tuple(members.map((member) => quoted(displayName(member))));
  return invoke(
    'm.EnumType',
    type,
    title,
    titles,
    ...keywords({ hidden: hidden.length > 0 && tuple(hidden) }),
  );
}

function method({ names }: Unit, routine: Routine | undefined): string | undefined {
  return routine && `${names.type(routine.owner!)}.${names.routine(routine)}`;
}

function handlerRow(
  unit: Unit,
  owner: string,
  handler: HandlerPlan,
  topic: Topic | undefined,
): string {
  const { event, input, parameters, declaration } = handler;
  const facts = keywords({
    event: event && unit.event(owner, event.name),
    method: method(unit, handler.routine),
    types: parameters.length > 0 && tuple(parameters.map(({ type }) => unit.type(type))),
    sets: input && tuple([input.name, unit.names.field(owner, input.name)].map(quoted)),
    next: method(unit, handler.next),
    topic: topic && tuple([topic.name, topic.message].map(quoted)),
    told: topic?.isTold && 'True',
    public: topic?.isPublic && 'True',
    bookkeeping: handler.bookkeeping && 'True',
    cancellable: handler.cancellable && 'True',
    miss: declaration?.miss && 'True',
    at: declaration?.at && tuple(placeOf(declaration.at)),
  });
  return invoke('m.Handler', quoted(handler.title), ...facts);
}

function classDescription(unit: Unit, plan: ClassPlan, { topics }: Interfaces): Lines {
  const { declaration, handlers, ancestors } = plan;
  const { name, kind } = declaration;
  const variables = (...roles: Field['role'][]): string[] =>
    declaration.fields
      .filter(({ role }) => kind !== 'object' && roles.includes(role))
      .map((each) =>
        tuple([
          quoted(displayName(each)),
          quoted(unit.names.field(name, each.name)),
          unit.type(each.type),
        ]),
      );
  const facts = keywords({
    name: quoted(displayName(declaration)),
    identifier: quoted(name),
    ancestors: ancestors.size > 0 && tuple([...ancestors].map(quoted)),
    initialize: plan.initialize > 0 && `${plan.initialize}`,
    before: method(unit, plan.notePrevious),
    after: method(unit, plan.scanConditions),
  });
  const handlerRows = handlers.map((each, position) =>
    handlerRow(unit, name, each, topics.get(name)?.get(position)),
  );
  return [
    `${unit.names.type(name)}.description = m.Class(`,
    indent(
      facts.map((fact) => `${fact},`),
      rows('handlers=(', handlerRows, '),'),
      rows('variables=(', variables('state', 'input'), '),'),
      rows('regions=(', variables('region'), '),'),
    ),
    ')',
  ];
}

function modelDescription(
  unit: Unit,
  target: Package,
  { topics }: Interfaces,
  origins: Origin[],
): Lines {
  const { model, names, program } = unit;
  const constants = model.constants.flatMap(({ name, type }) => {
    const parameter = target.parameters.get(name);
    if (parameter === undefined) return [];
    return [
      invoke('m.Constant', ...[name, names.constant(name), parameter].map(quoted), unit.type(type)),
    ];
  });
  const keys = (model.messageKeys ?? []).map(
    ({ name, type }) => `${quoted(name)}: ${unit.type(type)}`,
  );
  const facts = keywords({
    package: quoted(target.name),
    scope: 'globals()',
    set_constants: names.routine(program.setConstants),
    run_main: names.routine(program.main),
    classes: tuple([...topics.keys()].map((name) => names.type(name))),
  });
  const places = origins.map(({ line, at }) => tuple([line, ...placeOf(at)]));
  return [
    'MODEL = m.Model(',
    indent(
      facts.map((fact) => `${fact},`),
      rows('constants=(', constants, '),'),
      rows('keys={', keys, '},'),
      rows('origins=(', places, '),'),
    ),
    ')',
  ];
}

export function tables(
  unit: Unit,
  target: Package,
  interfaces: Interfaces,
  origins: Origin[],
): Lines {
  const ofKind = (kind: string): Lines[] =>
    unit.model.types
      .filter((type) => type.kind === kind)
      .map((type) => typeDescription(unit, type));
  return definitions([
    [
      '# The rest describes the code above, for topics, traces and errors.',
      ofKind('enum'),
      ofKind('record'),
    ],
    ...unit.program.classes.map((plan) => classDescription(unit, plan, interfaces)),
    modelDescription(unit, target, interfaces, origins),
  ]);
}
