// The model as data: what traces, stimuli and errors need to know about its code.
import { block, displayName, indent, paragraphs, type Lines, type Position } from '@mhub/core';
import {
  invoke,
  listOf,
  type ClassPlan,
  type HandlerPlan,
  type Origin,
  type Routine,
} from '@mhub/core/program';
import { quoted } from '../code/literals.js';
import { doc } from '../code/routines.js';
import type { Unit } from '../unit.js';

const placeOf = ({ file, line, column }: Position): string => `${quoted(file)}, ${line}, ${column}`;

/** An object literal of the members that have a value. */
function object(members: Record<string, string | false | undefined>): string {
  const present = Object.entries(members).filter(([, value]) => value);
  return `{ ${listOf(present.map(([key, value]) => `${key}: ${value}`))} },`;
}

function array(head: string, rows: Lines[], close = '],'): Lines {
  return rows.length > 0 ? [`${head} [`, indent(rows), close] : `${head} [${close}`;
}

export function typeTable(unit: Unit): Lines {
  const { model, names } = unit;
  const rows = model.types.flatMap((type): Lines[] => {
    if (type.kind === 'alias') return [];
    const [identifier, title] = [names.type(type.name), quoted(displayName(type))];
    if (type.kind === 'enum')
      return [`${identifier}: m.types.enumeration(${title}, ${identifier}),`];
    const fields = type.fields.map(
      (field) =>
        `[${quoted(displayName(field))}, ${quoted(names.field(type.name, field.name))}, ${unit.descriptor(field.type)}],`,
    );
    return [array(`${identifier}: m.types.record(${title}, (): m.types.Field[] =>`, fields, ']),')];
  });
  return rows.length > 0 && block('const types =', rows, '};');
}

export function eventTable(unit: Unit): Lines {
  const rows = unit.program.events.map((event) => {
    const payload = listOf(event.payload.map((type) => unit.type(type)));
    return `${unit.names.event(event)}: ${invoke(`m.event<[${payload}]>`, quoted(event.name), quoted(event.signature))},`;
  });
  return rows.length > 0 && block('const events =', rows, '};');
}

function calling({ names }: Unit, routine: Routine | undefined): string | undefined {
  return routine && `(self) => self.${names.routine(routine)}()`;
}

function reacting(
  unit: Unit,
  owner: string,
  { parameters, routine, input }: HandlerPlan,
): string | undefined {
  const { names } = unit;
  const values = parameters.map((_, index) =>
    parameters.length > 1 ? `value${index + 1}` : 'value',
  );
  const head = `(${listOf(['self', ...parameters.map(({ type }, index) => `${values[index]}: ${unit.type(type)}`)])})`;
  if (!input) return routine && `${head} => ${invoke(`self.${names.routine(routine)}`, ...values)}`;
  return `${head} => (self.${names.field(owner, input.name)} = ${unit.needsCopy(input.type) ? 'm.copy(value)' : 'value'})`;
}

function handlerRow(unit: Unit, owner: string, handler: HandlerPlan): string {
  const { declaration, event, input } = handler;
  const parameters = handler.parameters.map(
    ({ name, type }) => `[${quoted(name)}, ${unit.descriptor(type)}]`,
  );
  return object({
    name: quoted(handler.title),
    event: event && unit.event(event),
    parameters: parameters.length > 0 && `[${listOf(parameters)}]`,
    takes: handler.isPublic && quoted(declaration?.accepts ?? 'own'),
    bookkeeping: handler.bookkeeping && 'true',
    cancellable: handler.cancellable && 'true',
    miss: declaration?.miss && 'true',
    input: input && quoted(displayName(input)),
    at: declaration?.at && `[${placeOf(declaration.at)}]`,
    react: reacting(unit, owner, handler),
    next: calling(unit, handler.next),
  });
}

function classDescription(unit: Unit, plan: ClassPlan): Lines {
  const { names } = unit;
  const { declaration, notePrevious, scanConditions } = plan;
  const variables = plan.traced.map((field) =>
    object({
      name: quoted(displayName(field)),
      type: unit.descriptor(field.type),
      isRegion: field.role === 'region' && 'true',
      read: `(self) => self.${names.field(declaration.name, field.name)}`,
    }),
  );
  const members = [
    `name: ${quoted(displayName(declaration))},`,
    `identifier: ${quoted(declaration.name)},`,
    array(
      'handlers:',
      plan.handlers.map((handler) => handlerRow(unit, declaration.name, handler)),
    ),
    `initialize: ${plan.initialize},`,
    array('variables:', variables),
    notePrevious && `before: ${calling(unit, notePrevious)},`,
    scanConditions && `after: ${calling(unit, scanConditions)},`,
  ];
  return block(`m.describe(${names.type(declaration.name)},`, members, '}),');
}

export function modelDescription(unit: Unit, origins: Origin[]): Lines {
  const { model, program, names } = unit;
  const made = program.classes.filter(
    ({ declaration: { kind, name } }) => kind !== 'object' && program.factories.has(name),
  );
  const constants = model.constants.map((constant) => {
    const identifier = names.constant(constant.name);
    const value = identifier === 'value' ? 'given' : 'value';
    return object({
      name: quoted(displayName(constant)),
      identifier: quoted(constant.name),
      type: unit.descriptor(constant.type),
      get: `() => ${identifier}`,
      set: `(${value}: ${unit.type(constant.type)}) => (${identifier} = ${value})`,
    });
  });
  const members = [
    `name: ${quoted(model.name)},`,
    array(
      'classes:',
      made.map((plan) => classDescription(unit, plan)),
    ),
    array('constants:', constants),
    'origins,',
    `setConstants: ${names.routine(program.setConstants)},`,
    `runMain: ${names.routine(program.main)},`,
  ];
  const rows = origins.map(({ line, at }) => `[${line}, ${placeOf(at)}],`);
  return paragraphs(
    [
      doc('From which line of this file on the code comes from which place, for run-time errors.'),
      array('const origins: m.Origin[] =', rows, '];'),
    ],
    [
      doc('What a `Simulation` runs.'),
      block(
        `export const model: m.Model${program.hooks.length > 0 ? '<Hooks>' : ''} =`,
        members,
        '};',
      ),
    ],
  );
}
