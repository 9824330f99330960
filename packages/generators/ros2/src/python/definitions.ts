// Functions, types and classes.
import {
  paragraphs,
  types,
  type EnumDeclaration,
  type Field,
  type Lines,
  type RecordDeclaration,
} from '@mhub/core';
import { isAggregate, Locals, type ClassPlan, type Routine } from '@mhub/core/program';
import { invoke, textOf } from './code.js';
import { Expressions } from './expressions.js';
import { quoted, tuple } from './literals.js';
import { comment, suite } from './source.js';
import { Statements } from './statements.js';
import type { Unit } from './unit.js';

/** A field's first value. One whose zero is elaborate gets that from the factory. */
function blank(unit: Unit, { type, value }: Field): string {
  const { declarations, program, names } = unit;
  if (declarations.hasElaborateZero(type)) return 'None';
  return textOf(
    new Expressions(unit, program.main, new Locals(names)).of(value ?? declarations.zero(type)),
  );
}

/** The parameters before the routine's own, and the line that makes a factory's instance. */
function framing(
  unit: Unit,
  { owner, role, result }: Routine,
  locals: Locals,
): [string[], string?] {
  if (owner === undefined) return [[]];
  if (role !== 'factory') return [['self']];
  if (result.kind === 'object') return [['cls'], 'self = cls()'];
  if (result.kind === 'record') {
    const { fields } = unit.declarations.record(owner);
    const zeros = fields.map(
      ({ name, type }) => `${unit.names.field(owner, name)}=${blank(unit, { name, type })}`,
    );
    return [['cls'], `self = cls(${zeros.join(', ')})`];
  }
  const { identifier } = locals.declare({ name: 'actor_name#', type: types.string });
  return [['cls', identifier], `self = m.spawn(cls, ${identifier})`];
}

function hookCall(unit: Unit, routine: Routine, parameters: string[], locals: Locals): Lines {
  const { result } = routine;
  const typed = routine.parameters.map(({ type }, index) =>
    tuple([unit.type(type), parameters[index]]),
  );
  const names = [unit.names.hook(routine), routine.title!].map(quoted);
  const call = invoke(
    'm.call_hook',
    'hooks',
    ...names,
    result.kind === 'void' ? 'None' : unit.type(result),
    ...typed,
  );
  if (result.kind === 'void') return unit.source.locate(call, routine.at);
  const { identifier } = locals.declare({ name: 'result#', type: result });
  return [
    unit.source.locate(`${identifier} = ${call}`, routine.at),
    suite(`if ${identifier} is not NotImplemented:`, `return ${identifier}`),
  ];
}

export function routineLines(unit: Unit, routine: Routine): Lines {
  const { role, doc, at } = routine;
  const locals = new Locals(unit.names);
  const statements = new Statements(new Expressions(unit, routine, locals));
  const parameters = routine.parameters.map((each) => locals.declare(each));
  const identifiers = parameters.map(({ identifier }) => identifier);
  const [leading, making] = framing(unit, routine, locals);
  const work = [
    role === 'hook' && hookCall(unit, routine, identifiers, locals),
    statements.of(routine.body),
  ];

  // A caller lends its values, so they are copied where either side could change them.
  const changesFields = unit.program.writesFields(routine.body, routine);
  const copies = parameters
    .filter(
      ({ type, isChanged }) =>
        role !== 'handler' && isAggregate(type) && (isChanged || changesFields),
    )
    .map(({ identifier }) => `${identifier} = m.copy(${identifier})`);
  const head = `def ${invoke(unit.names.routine(routine), ...leading, ...identifiers)}:`;
  const body = [making, copies, work, role === 'factory' && 'return self'];
  return [
    comment(doc),
    role === 'factory' && '@classmethod',
    suite(unit.source.locate(head, at), [
      [...statements.globals].map((name) => `global ${name}`),
      routine.countsCalls ? suite('with m.CountedCall():', body) : body,
    ]),
  ];
}

function methodLines(unit: Unit, owner: string, methods: Routine[] = []): Lines[] {
  return [...(unit.program.factories.get(owner) ?? []), ...methods].map((each) =>
    routineLines(unit, each),
  );
}

/** Groups with an empty line between them. There can be too many to pass as arguments. */
const spaced = (groups: Lines[]): Lines =>
  groups.flatMap((group) => paragraphs(group)).map((group, index) => [index > 0 && '', group]);

export function enumLines(unit: Unit, { name, members, doc }: EnumDeclaration): Lines {
  const lines = members.map(
    (member) => `${unit.member(name, member.name)} = ${BigInt(member.value!)}`,
  );
  return [comment(doc), suite(`class ${unit.names.type(name)}(IntEnum):`, lines)];
}

export function recordLines(unit: Unit, { name, fields, doc }: RecordDeclaration): Lines {
  const slots = `__slots__ = ${tuple(fields.map((field) => quoted(unit.names.field(name, field.name))))}`;
  return [
    comment(doc),
    suite(`class ${unit.names.type(name)}(m.Record):`, spaced([slots, ...methodLines(unit, name)])),
  ];
}

export function classLines(unit: Unit, { declaration, fields, methods }: ClassPlan): Lines {
  const { name, kind, doc } = declaration;
  const starts = fields.map((field) => [
    comment(field.doc),
    `self.${unit.names.field(name, field.name)} = ${blank(unit, field)}`,
  ]);
  const members = [
    fields.length > 0 && suite('def __init__(self):', starts),
    ...methodLines(unit, name, methods),
  ];
  const head = `class ${unit.names.type(name)}${kind === 'object' ? '' : '(m.Actor)'}:`;
  return [comment(doc), suite(head, spaced(members))];
}
