import { indent, visitStatements, type Lines } from '@mhub/core';
import { BodyWriter, invoke, listOf, Locals, type Routine } from '@mhub/core/program';
import type { Unit } from '../unit.js';
import { Expressions } from './expressions.js';
import { quoted } from './literals.js';
import { declared, phrasesOf } from './statements.js';

const makesActor = ({ role, result }: Routine): boolean =>
  role === 'factory' && result.kind !== 'record' && result.kind !== 'object';

export function parameterNames(unit: Unit, routine: Routine): string[] {
  const locals = new Locals(unit.names);
  return routine.parameters.map((parameter) => locals.declare(parameter).identifier);
}

function plainParameters(unit: Unit, routine: Routine): string[] {
  return parameterNames(unit, routine).map(
    (name, at) => `${unit.type(routine.parameters[at].type)} ${name}`,
  );
}

/** The result, the name and the parameters. */
export function signature(
  unit: Unit,
  routine: Routine,
  name = unit.names.routine(routine),
  parameters = plainParameters(unit, routine),
): string {
  const all = makesActor(routine) ? ['const char* actorName', ...parameters] : parameters;
  return `${unit.type(routine.result)} ${name}(${listOf(all)})`;
}

/** As a member of `Hooks`, which is also told whose hook it is. */
export function hookSignature(
  unit: Unit,
  routine: Routine,
  qualifier = '',
  attribute = '',
): string {
  const self = routine.owner === undefined ? [] : [`const ${unit.names.type(routine.owner)}& self`];
  const parameters = [...self, ...plainParameters(unit, routine)].map((each) => attribute + each);
  return signature(unit, routine, qualifier + unit.names.hook(routine), parameters);
}

function qualifiedName({ names }: Unit, routine: Routine): string {
  return (
    (routine.owner === undefined ? '' : `${names.type(routine.owner)}::`) + names.routine(routine)
  );
}

function bodyOf(unit: Unit, routine: Routine): ReturnType<BodyWriter['write']> {
  return new BodyWriter(unit.writing, routine, (locals) =>
    phrasesOf(new Expressions(unit, routine, locals)),
  ).write();
}

/** Optimisers take more than linear time for one function, such as an event of a huge chart. */
const MOST_OPTIMISED_STATEMENTS = 3000;

export function isWorthOptimising({ body, runsOnce }: Routine): boolean {
  let statements = 0;
  visitStatements(body, {
    expression: () => false,
    statement: () => ++statements <= MOST_OPTIMISED_STATEMENTS,
  });
  return !runsOnce && statements <= MOST_OPTIMISED_STATEMENTS;
}

function blankInstance(unit: Unit, factory: Routine): string {
  const type = unit.names.type(factory.owner!);
  if (makesActor(factory)) return `${type}* self = m::spawn<${type}>(actorName);`;
  return factory.result.kind === 'record'
    ? `${type} self;`
    : `const m::InUse<${type}> self(new ${type});`;
}

export function definition(unit: Unit, routine: Routine): Lines {
  const { source } = unit;
  const { body, parameters } = bodyOf(unit, routine);
  const isFactory = routine.role === 'factory';
  const head = signature(
    unit,
    routine,
    qualifiedName(unit, routine),
    parameters.map((parameter) => declared(unit, parameter)),
  );
  return [
    source.locate(`${isWorthOptimising(routine) ? '' : 'M_UNOPTIMISED '}${head} {`, routine.at),
    indent(
      routine.countsCalls && [
        'const m::CountedCall counted;',
        'if (counted.passesLimit()) throw counted.error();',
      ],
      isFactory && blankInstance(unit, routine),
      body,
      isFactory && 'return self;',
    ),
    '}',
  ];
}

/** What the model calls, and what the hook does while nobody overrides it. */
export function hookDefinitions(unit: Unit, routine: Routine): Lines[] {
  const values = parameterNames(unit, routine);
  const self = routine.owner === undefined ? [] : ['*this'];
  const call = invoke(`hooks().${unit.names.hook(routine)}`, ...self, ...values);
  const fallback = hookSignature(unit, routine, 'Hooks::', '[[maybe_unused]] ');
  return [
    [
      `${signature(unit, routine, qualifiedName(unit, routine))} {`,
      indent(
        `${invoke('m::noteCall', quoted(routine.title!), ...values)};`,
        `${routine.result.kind === 'void' ? '' : 'return '}${call};`,
      ),
      '}',
    ],
    routine.body.length > 0 && [`${fallback} {`, indent(bodyOf(unit, routine).body), '}'],
  ];
}
