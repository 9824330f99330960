import {
  block,
  displayName,
  paragraphs,
  type EnumDeclaration,
  type Lines,
  type RecordDeclaration,
} from '@mhub/core';
import { comment, invoke, listOf, renderCode, type ClassPlan } from '@mhub/core/program';
import { quoted } from '../code/literals.js';
import { blankValue, definition, doc, hookParameters } from '../code/routines.js';
import type { Unit } from '../unit.js';
import { banner } from './project.js';
import { eventTable, modelDescription, typeTable } from './tables.js';

function enumeration({ names }: Unit, { name, members, doc: text }: EnumDeclaration): Lines {
  const type = names.type(name);
  const fields = members.map((member) => {
    const facts = [
      quoted(displayName(member)),
      `${BigInt(member.value!)}n`,
      ...(member.hidden ? ['true'] : []),
    ];
    return `static readonly ${names.field(name, member.name)} = ${invoke(`new ${type}`, ...facts)};`;
  });
  return [doc(text), block(`export class ${type} extends m.Member`, fields)];
}

function record(unit: Unit, { name, fields, doc: text }: RecordDeclaration): Lines[] {
  const { names, program } = unit;
  const members = fields.map((field) => [
    doc(field.doc),
    `${names.field(name, field.name)}: ${unit.type(field.type)};`,
  ]);
  return [
    [doc(text), block(`export interface ${names.type(name)}`, members)],
    ...(program.factories.get(name) ?? []).map((factory) => definition(unit, factory, 'function ')),
  ];
}

/** A class has all that it inherits as its own, which makes it a subtype of each ancestor. */
function classOf(unit: Unit, { declaration, ancestors, fields, methods }: ClassPlan): Lines {
  const { names, program } = unit;
  const { name, kind } = declaration;
  const members = fields.map((field) => {
    const [identifier, type, value] = [
      names.field(name, field.name),
      unit.type(field.type),
      blankValue(unit, field),
    ];
    return [
      doc(field.doc),
      value === undefined ? `${identifier}!: ${type};` : `${identifier}: ${type} = ${value};`,
    ];
  });
  const identity = [displayName(declaration), name, ...ancestors].map(quoted);
  const body = paragraphs(
    members,
    kind === 'object' && block('constructor()', `super(${listOf(identity)});`),
    ...(program.factories.get(name) ?? []).map((factory) => definition(unit, factory, 'static ')),
    ...methods.map((method) => definition(unit, method)),
  );
  const base = kind === 'object' ? 'm.Instance' : 'm.Actor';
  return [doc(declaration.doc), block(`export class ${names.type(name)} extends ${base}`, body)];
}

function hookInterface(unit: Unit): Lines {
  const members = unit.program.hooks.map((hook) => {
    const parameters = hookParameters(unit, hook).map((each) => each.join(': '));
    return [
      doc(hook.doc),
      `${unit.names.hook(hook)}?(${listOf(parameters)}): ${unit.type(hook.result)};`,
    ];
  });
  const note =
    'What the model leaves to you. One that you leave out does what it does in the simulator.';
  return members.length > 0 && [doc(note), block('export interface Hooks', members)];
}

export function modelFile(unit: Unit): string {
  const { model, program, names } = unit;
  const functions = [...program.functions, program.setConstants, program.main];
  const code = paragraphs(
    [banner(unit), model.doc !== undefined && ['//', comment(model.doc)]],
    "import * as m from './runtime/behaviour/index.js';",
    model.constants.map(({ name, type, doc: text }) => [
      doc(text),
      `let ${names.constant(name)}: ${unit.type(type)};`,
    ]),
    program.mainVariables.map(
      ({ name, type }) => `let ${names.mainVariable(name)}: ${unit.type(type)};`,
    ),
    model.types
      .flatMap((type) => (type.kind === 'enum' ? [[enumeration(unit, type)]] : []))
      .flatMap(spaced),
    model.types
      .flatMap((type) => (type.kind === 'record' ? record(unit, type) : []))
      .flatMap(spaced),
    hookInterface(unit),
    program.classes.map((plan) => classOf(unit, plan)).flatMap(spaced),
    functions.map((routine) => definition(unit, routine, 'function ')).flatMap(spaced),
  );
  const { text, origins } = unit.source.finish(code);
  return `${text}\n${renderCode(paragraphs(typeTable(unit), eventTable(unit), modelDescription(unit, origins)))}`;
}

function spaced(group: Lines, index: number): Lines[] {
  return index > 0 ? ['', group] : [group];
}
