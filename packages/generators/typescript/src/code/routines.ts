import { block, indent, type Field, type Lines } from '@mhub/core';
import {
  BodyWriter,
  comment,
  invoke,
  listOf,
  Locals,
  textOf,
  type Routine,
} from '@mhub/core/program';
import type { Unit } from '../unit.js';
import { Expressions } from './expressions.js';
import { quoted } from './literals.js';
import { phrasesOf } from './statements.js';

export function doc(text: string | undefined): Lines {
  const lines = comment(text, ' *');
  return lines.length > 1 ? ['/**', lines, ' */'] : lines.map((line) => `/*${line.slice(1)} */`);
}

/** What a field holds before its factory runs. Undefined if only the factory can make that. */
export function blankValue(
  unit: Unit,
  { type, value }: Pick<Field, 'type' | 'value'>,
): string | undefined {
  if (!value && unit.declarations.hasElaborateZero(type)) return undefined;
  const write = new Expressions(unit, unit.program.main, new Locals(unit.names));
  return textOf(write.given(value ?? unit.declarations.zero(type)));
}

/** The parameters of a hook as its implementation sees them. */
export function hookParameters(
  unit: Unit,
  { owner, parameters }: Routine,
): [name: string, type: string][] {
  const locals = new Locals(unit.names);
  const own = parameters.map((each): [string, string] => [
    locals.declare(each).identifier,
    unit.type(each.type),
  ]);
  return owner === undefined ? own : [['self', unit.names.type(owner)], ...own];
}

function blankInstance(unit: Unit, { owner, result }: Routine): string {
  const type = unit.names.type(owner!);
  if (result.kind === 'object') return `new ${type}()`;
  if (result.kind !== 'record') return `m.spawn(new ${type}(), actorName)`;
  const fields = unit.declarations.record(result.name).fields.flatMap((field) => {
    const value = blankValue(unit, { type: field.type });
    return value === undefined ? [] : `${unit.names.field(result.name, field.name)}: ${value}`;
  });
  return `{ ${listOf(fields)} } as Partial<${type}> as ${type}`;
}

/** Calls the user's code if there is any, with copies that it may keep. */
function hookCall(unit: Unit, routine: Routine, identifiers: string[]): Lines {
  const { names } = unit;
  const { parameters, owner, result } = routine;
  const noted = parameters.map(
    ({ type }, index) => `[${identifiers[index]}, ${unit.descriptor(type)}]`,
  );
  const values = parameters.map(({ type }, index) =>
    unit.needsCopy(type) ? `m.copy(${identifiers[index]})` : identifiers[index],
  );
  const hook = `hooks.${names.hook(routine)}`;
  const given = `(${listOf(owner === undefined ? values : ['this', ...values])})`;
  const answer = unit.needsCopy(result) ? `m.copy(${hook}${given})` : hook + given;
  return [
    `const hooks = ${invoke('m.noteCall<Hooks>', quoted(routine.title!), ...noted)};`,
    result.kind === 'void' ? `${hook}?.${given};` : `if (${hook}) return ${answer};`,
  ];
}

/** `keyword` is what stands before the name. */
export function definition(unit: Unit, routine: Routine, keyword = ''): Lines {
  const { role, result, owner } = routine;
  const writer = new BodyWriter(unit.writing, routine, (locals) =>
    phrasesOf(new Expressions(unit, routine, locals)),
  );
  const { body, parameters } = writer.write();
  const isFactory = role === 'factory';
  const declared = parameters.map(({ identifier, type }) => `${identifier}: ${unit.type(type)}`);
  if (isFactory && result.kind !== 'record' && result.kind !== 'object')
    declared.unshift('actorName: string | null');
  const resultType = isFactory ? unit.names.type(owner!) : unit.type(result);
  const work = [
    parameters.map(
      ({ identifier, isChanged }) => isChanged && `${identifier} = m.copy(${identifier});`,
    ),
    role === 'hook' &&
      hookCall(
        unit,
        routine,
        parameters.map(({ identifier }) => identifier),
      ),
    isFactory && `const self = ${blankInstance(unit, routine)};`,
    body,
    isFactory && 'return self;',
  ];
  const head = `${keyword}${unit.names.routine(routine)}(${listOf(declared)}): ${resultType} {`;
  const counted = ['m.enterCall();', 'try {', indent(work), block('} finally', 'm.leaveCall();')];
  return [
    doc(routine.doc),
    unit.source.locate(head, routine.at),
    indent(routine.countsCalls ? counted : work),
    '}',
  ];
}
