import { DEFAULT_LIMITS, type Expression, type Limits, type Model } from '@mhub/core';
import * as library from '../library/index.js';
import type { Value } from '../values/value.js';
import { classCode, functionCode, recordCode, refuel } from './declarations.js';
import { describeClass } from './describe.js';
import { value } from './expressions.js';
import { Frame } from './frame.js';
import { declareVariable, owned } from './ownership.js';
import type { Host, Program } from './program.js';
import { statement } from './statements.js';
import { Unit, type Code } from './unit.js';

export interface CompileOptions {
  limits?: Limits;
  /** Values in place of those of constants, by identifier. */
  constants?: ReadonlyMap<string, Value>;
  /** Whether mark statements reach the host. */
  marks?: boolean;
  /** Checked expressions over the constants and the variables of `main`, to evaluate later. */
  queries?: readonly Expression[];
}

const LITERALS = new Set(['integer', 'real', 'timespan', 'bool', 'string', 'char', 'enumValue']);

type Entries = Pick<Program, 'start' | 'queries'>;
type Linker = (host: Host, table: unknown[], functions: typeof library) => Entries;

/** The JavaScript engine would give equal sources one profile, and then optimise for none of them. */
let serial = 0;

/** Turns lowered IR into JavaScript functions that act through the host. */
export function compile(model: Model, host: Host, options: CompileOptions = {}): Program {
  const unit = new Unit(model, options.limits ?? DEFAULT_LIMITS, options.marks ?? false);
  const owners = model.classes.map((declaration, at) => describeClass(unit, declaration, at));
  const constants = constantCode(unit, options.constants);
  const declarations = [
    ...constants.declarations,
    ...model.types.map((type) => (type.kind === 'record' ? recordCode(unit, type) : '')),
    ...model.functions.map((declaration) => functionCode(unit, declaration)),
    ...owners.map((owner) => classCode(unit, owner)),
    entryPoints(unit, constants.evaluation, options.queries ?? []),
  ];
  const source = [
    `"use strict"; // ${serial++}`,
    'const host = given;',
    `const {${Object.keys(library).join(', ')}} = library;`,
    ...unit.table.map((_, index) => `const k${index} = table[${index}];`),
    // What is left of the loop limit, and the periodic handler that is running and not cancelled.
    'var fuel = 0, series = null;',
    'const named = [];',
    ...declarations,
  ].join('\n');
  // oxlint-disable-next-line typescript/no-implied-eval -- the source holds no text of the model but JSON strings
  const link = new Function('given', 'table', 'library', source) as Linker;
  const { types, positions } = unit;
  const classes = owners.map((owner) => owner.compiled);
  return { types, positions, classes, ...link(host, unit.table, library) };
}

/** Literals become constants of JavaScript, which it folds. The others are evaluated at the start. */
function constantCode(
  unit: Unit,
  given: CompileOptions['constants'],
): { declarations: Code[]; evaluation: Code } {
  const frame = new Frame(unit);
  const assignments: Code[] = [];
  const declarations = unit.model.constants.map((constant) => {
    const [name, replaced] = [
      unit.identifier('constant', constant.name),
      given?.get(constant.name),
    ];
    if (replaced !== undefined) return `const ${name} = ${unit.refer([replaced])}[0];`;
    frame.beginStatement(constant.at);
    const code = owned(frame, constant.value);
    if (LITERALS.has(constant.value.kind)) return `const ${name} = ${code};`;
    assignments.push(`${name} = ${code};`);
    return `var ${name};`;
  });
  return { declarations, evaluation: frame.wrap(assignments) };
}

function entryPoints(unit: Unit, evaluation: Code, queries: readonly Expression[]): Code {
  const main = unit.model.main ?? [];
  const frame = new Frame(unit, undefined, main);
  // The variables of `main` outlive it for the queries, and may be too many for a stack frame.
  let count = 0;
  const statements = main.map((node) => {
    if (node.kind !== 'variable') return statement(frame, node);
    frame.beginStatement(node.at);
    return `${declareVariable(frame, node, () => `named[${count++}]`)};`;
  });
  const start = frame.wrap([refuel(unit), evaluation, ...statements]);
  const compiled = queries.map((query) => {
    frame.beginStatement(query.at);
    return `() => ${frame.wrap([refuel(unit), `return ${value(frame, query)};`])}`;
  });
  return `return { start: () => ${start}, queries: [${compiled.join(', ')}] };`;
}
