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

type Entries = Pick<Program, 'start' | 'queries'>;
type Linker = (host: Host, table: unknown[], functions: typeof library) => Entries;

/** Turns lowered IR into JavaScript functions that act through the host. */
export function compile(model: Model, host: Host, options: CompileOptions = {}): Program {
  const unit = new Unit(model, options.limits ?? DEFAULT_LIMITS, options.marks ?? false);
  const owners = model.classes.map((declaration, at) => describeClass(unit, declaration, at));
  const declarations = [
    ...model.constants.map(({ name }) => `let ${unit.identifier('constant', name)};`),
    ...model.types.map((type) => (type.kind === 'record' ? recordCode(unit, type) : '')),
    ...model.functions.map((declaration) => functionCode(unit, declaration)),
    ...owners.map((owner) => classCode(unit, owner)),
    entryPoints(unit, options),
  ];
  const source = [
    '"use strict";',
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

function entryPoints(unit: Unit, { constants, queries = [] }: CompileOptions): Code {
  const main = unit.model.main ?? [];
  const frame = new Frame(unit, undefined, main);
  const settings = unit.model.constants.map((constant) => {
    frame.beginStatement(constant.at);
    const given = constants?.get(constant.name);
    const code = given === undefined ? owned(frame, constant.value) : `${unit.refer([given])}[0]`;
    return `${unit.identifier('constant', constant.name)} = ${code};`;
  });
  // The variables of `main` outlive it for the queries, and may be too many for a stack frame.
  let count = 0;
  const statements = main.map((node) => {
    if (node.kind !== 'variable') return statement(frame, node);
    frame.beginStatement(node.at);
    return `${declareVariable(frame, node, () => `named[${count++}]`)};`;
  });
  const start = frame.wrap([refuel(unit), ...settings, ...statements]);
  const compiled = queries.map((query) => {
    frame.beginStatement(query.at);
    return `() => ${frame.wrap([refuel(unit), `return ${value(frame, query)};`])}`;
  });
  return `return { start: () => ${start}, queries: [${compiled.join(', ')}] };`;
}
