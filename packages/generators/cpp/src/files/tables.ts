// The model as data: what traces, stimuli and errors need to know about its code.
import {
  displayName,
  indent,
  NameScope,
  paragraphs,
  types,
  type EnumDeclaration,
  type Lines,
  type Position,
  type RecordDeclaration,
} from '@mhub/core';
import { listOf, type ClassPlan, type HandlerPlan, type Origin } from '@mhub/core/program';
import { quoted } from '../code/literals.js';
import type { Unit } from '../unit.js';
import { banner, namespace } from './frame.js';

const braces = (...parts: (string | number)[]): string => `{${parts.join(', ')}}`;
const place = (at: Position | undefined): string =>
  at ? braces(quoted(at.file), at.line, at.column) : '{}';

/** The arrays of one file. */
class Arrays {
  readonly definitions: Lines[] = [];
  private readonly scope: NameScope;

  constructor(readonly unit: Unit) {
    this.scope = new NameScope({ has: (word) => unit.names.isGlobal(word) });
  }

  /** Gives the array's name, or what stands for an empty one. */
  define(type: string, wish: string, rows: string[]): string {
    if (rows.length === 0) return '{}';
    const name = this.scope.fresh(wish);
    this.definitions.push([
      `const ${type} ${name}[] = {`,
      indent(rows.map((row) => `${row},`)),
      '};',
    ]);
    return `tables::${name}`;
  }
}

function flagsOf({ declaration, input, isPublic, bookkeeping, cancellable }: HandlerPlan): string {
  const flags = {
    Public: isPublic,
    Bookkeeping: bookkeeping,
    Cancellable: cancellable,
    Miss: declaration?.miss,
    Prefixed: declaration?.accepts === 'prefixed',
    AnyEvent: declaration?.accepts === 'any',
    Input: input,
  };
  const held = Object.entries(flags).filter(([, holds]) => holds);
  return held.map(([flag]) => `m::Handler::${flag}`).join(' | ') || '0';
}

function handlerRow(unit: Unit, handler: HandlerPlan): string {
  const { title, event, parameters, declaration } = handler;
  const all = parameters.map(({ type }) => type);
  const payload = all.length === 1 ? all[0] : types.tuple(...all);
  return braces(
    quoted(title),
    event ? `&${unit.event(event)}` : 'nullptr',
    flagsOf(handler),
    parameters.length,
    all.length > 0 ? `m::typeOf<${unit.type(payload)}>` : 'nullptr',
    quoted(parameters.map(({ name }) => `${name} `).join('')),
    place(declaration?.at),
  );
}

function classDescription(
  arrays: Arrays,
  { declaration, handlers, initialize, traced }: ClassPlan,
): string {
  const { unit } = arrays;
  const name = unit.names.type(declaration.name);
  const routes = handlers.flatMap(({ event }, position) => (event ? [[event.id, position]] : []));
  const variables = traced.map((field) =>
    braces(
      quoted(displayName(field)),
      `m::typeOf<${unit.type(field.type)}>`,
      `${field.role === 'region'}`,
    ),
  );
  const facts = braces(
    quoted(displayName(declaration)),
    quoted(declaration.name),
    arrays.define(
      'm::Handler',
      `handlersOf${name}`,
      handlers.map((handler) => handlerRow(unit, handler)),
    ),
    initialize,
    arrays.define(
      'm::Route',
      `routesOf${name}`,
      routes.sort(([a], [b]) => a - b).map((route) => braces(...route)),
    ),
    arrays.define('m::Variable', `variablesOf${name}`, variables),
    handlers[0].event?.id ?? 0,
  );
  return `const m::Class ${name}::description${facts};`;
}

function typeDescription(arrays: Arrays, declaration: EnumDeclaration | RecordDeclaration): string {
  const { unit } = arrays;
  const { kind, name } = declaration;
  const [inside, outside] = [unit.names.type(name), unit.type({ kind, name }, true)];
  const rows =
    kind === 'enum'
      ? declaration.members.map((each) => {
          const code =
            BigInt(each.value!) === -(2n ** 63n) ? 'INT64_MIN' : `${BigInt(each.value!)}`;
          return braces(
            quoted(displayName(each)),
            quoted(each.name),
            code,
            `${each.hidden ?? false}`,
          );
        })
      : declaration.fields.map((each) => {
          const offset = `offsetof(${inside}, ${unit.names.field(name, each.name)})`;
          return braces(quoted(displayName(each)), `m::typeOf<${unit.type(each.type)}>`, offset);
        });
  const array = arrays.define(kind === 'enum' ? 'm::Member' : 'm::Part', `partsOf${inside}`, rows);
  const parts = rows.length > 0 ? `::${unit.namespace}::${array}` : 'nullptr';
  const facts = braces(
    kind === 'enum' ? 'Kind::Enum' : 'Kind::Record',
    `sizeof(${outside})`,
    quoted(displayName(declaration)),
    rows.length,
    listOf(kind === 'enum' ? ['nullptr', parts] : [parts, 'nullptr']),
  );
  return `template <> const Type TypeOf<${outside}>::value${facts};`;
}

function modelDescription(arrays: Arrays, made: ClassPlan[], origins: Origin[]): string {
  const { unit } = arrays;
  const { model, program, names } = unit;
  const constants = model.constants.map((each) =>
    braces(
      quoted(displayName(each)),
      quoted(each.name),
      `m::typeOf<${unit.type(each.type)}>`,
      `&${names.constant(each.name)}`,
    ),
  );
  const facts = braces(
    quoted(model.name),
    arrays.define(
      'm::Class* const',
      'classes',
      made.map(({ declaration }) => `&${names.type(declaration.name)}::description`),
    ),
    arrays.define('m::Constant', 'constants', constants),
    arrays.define(
      'm::Origin',
      'origins',
      origins.map(({ line, at }) => braces(line, place(at))),
    ),
    names.routine(program.setConstants),
    names.routine(program.main),
  );
  return `const m::Model model${facts};`;
}

export function tables(unit: Unit, origins: Origin[]): Lines {
  const { model, program } = unit;
  const arrays = new Arrays(unit);
  const ofTypes = model.types.flatMap((type) =>
    type.kind === 'alias' ? [] : typeDescription(arrays, type),
  );
  const actors = program.classes.filter(({ declaration }) => declaration.kind !== 'object');
  const ofClasses = actors.map((plan) => classDescription(arrays, plan));
  const made = actors.filter(({ declaration }) => program.factories.has(declaration.name));
  const ofModel = modelDescription(arrays, made, origins);
  return paragraphs(
    [banner(unit), '#include "model.hpp"'],
    namespace(unit.namespace, [namespace('tables', arrays.definitions), ofClasses, ofModel]),
    namespace('m', [ofTypes]),
  );
}
