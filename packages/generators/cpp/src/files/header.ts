import {
  block,
  indent,
  paragraphs,
  signatureOf,
  type EnumDeclaration,
  type Lines,
  type RecordDeclaration,
  type Type,
} from '@mhub/core';
import { comment, listOf } from '@mhub/core/program';
import { quoted } from '../code/literals.js';
import { hookSignature, signature } from '../code/routines.js';
import type { Unit } from '../unit.js';
import { Classes, factoriesOf } from './classes.js';
import { banner, doc, namespace } from './frame.js';

function enumeration({ names }: Unit, { name, members, doc: text }: EnumDeclaration): Lines {
  const all = members.map((member) => names.field(name, member.name));
  return [doc(text), `enum class ${names.type(name)} { ${listOf(all)} };`];
}

/** Each after those that it holds directly. */
function recordsInOrder({ model, declarations }: Unit): RecordDeclaration[] {
  const ordered = new Set<RecordDeclaration>();
  const visit = (type: Type): void => {
    if (type.kind !== 'record' && type.kind !== 'tuple') return;
    if (type.kind === 'record' && ordered.has(declarations.record(type.name))) return;
    declarations.partsOf(type).forEach(visit);
    if (type.kind === 'record') ordered.add(declarations.record(type.name));
  };
  for (const { kind, name } of model.types) if (kind === 'record') visit({ kind, name });
  return [...ordered];
}

function record(unit: Unit, { name, fields, doc: text }: RecordDeclaration): Lines {
  const { names } = unit;
  const members = fields.map((field) => [
    doc(field.doc),
    `${unit.type(field.type)} ${names.field(name, field.name)}{};`,
  ]);
  return [
    doc(text),
    block(`struct ${names.type(name)}`, paragraphs(members, factoriesOf(unit, name)), '};'),
  ];
}

function events(unit: Unit): Lines {
  return unit.program.events.map((event) => {
    const type = `m::Event<${listOf(event.payload.map((each) => unit.type(each)))}>`;
    const facts = [event.id, quoted(event.name), quoted(signatureOf(event.payload))];
    return `inline constexpr ${type} ${unit.names.event(event)}{{${facts.join(', ')}}};`;
  });
}

function messageKeys(unit: Unit): Lines {
  return unit.model.messageKeys?.map(
    ({ name, type }) =>
      `inline constexpr m::Key<${unit.type(type)}> ${unit.names.messageKey(name)}{${quoted(name)}};`,
  );
}

function hookInterface(unit: Unit): Lines {
  const { hooks } = unit.program;
  const members = hooks.map((routine) => {
    const text =
      routine.body.length > 0
        ? `${hookSignature(unit, routine)};`
        : `${hookSignature(unit, routine, '', '[[maybe_unused]] ')} {}`;
    return [doc(routine.doc), `virtual ${text}`];
  });
  return (
    hooks.length > 0 && [
      doc('What the model leaves to you. Override these in hooks.cpp.'),
      'class Hooks {',
      ' public:',
      indent('virtual ~Hooks() = default;', '', members),
      '};',
      '',
      'Hooks& hooks();',
    ]
  );
}

export function header(unit: Unit): Lines {
  const { model, program, names } = unit;
  const enumerations = model.types.filter((type) => type.kind === 'enum');
  const records = recordsInOrder(unit);
  const described = [...enumerations, ...records].map(
    ({ kind, name }) => `template <> const Type TypeOf<${unit.type({ kind, name }, true)}>::value;`,
  );
  const opening = [
    'using namespace m::literals;',
    [
      records.map(({ name }) => `struct ${names.type(name)};`),
      model.classes.map(({ name }) => `class ${names.type(name)};`),
    ],
    ...enumerations.map((each) => enumeration(unit, each)),
    ...records.map((each) => record(unit, each)),
  ];
  const rest = [
    model.constants.map(({ name, type, doc: text }) => [
      doc(text),
      `extern ${unit.type(type)} ${names.constant(name)};`,
    ]),
    namespace('events', [events(unit)]),
    namespace('keys', [messageKeys(unit)]),
    ...new Classes(unit).all(),
    [...program.functions, program.setConstants, program.main].map((routine) => [
      doc(routine.doc),
      `${signature(unit, routine)};`,
    ]),
    hookInterface(unit),
    [doc('What a host, such as m::Simulation, runs.'), 'extern const m::Model model;'],
  ];
  return paragraphs(
    [banner(unit), model.doc !== undefined && ['//', comment(model.doc)], '#pragma once'],
    '#include "../runtime/behaviour/m.hpp"',
    namespace(unit.namespace, [...opening, ...rest]),
    namespace('m', [described]),
  );
}
