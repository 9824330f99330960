// Functions, records and classes.
import {
  visit,
  type ClassDeclaration,
  type Field,
  type FunctionDeclaration,
  type Parameter,
  type Position,
  type RecordDeclaration,
} from '@mhub/core';
import { functionName, hookCall } from './calls.js';
import { value } from './expressions.js';
import { Frame, type Owner } from './frame.js';
import { owned } from './ownership.js';
import type { CompiledHandler } from './program.js';
import { block } from './statements.js';
import type { Code, Unit } from './unit.js';
import { zero } from './zero.js';

export function refuel(unit: Unit): Code {
  return `fuel = ${Number(unit.limits.loop)};`;
}

/** Calls use fuel too, since recursion can take for ever without a loop or much depth. */
function enterCall(frame: Frame, at: Position | undefined): Code {
  const { limits } = frame.unit;
  frame.depth = 'depth + 1';
  frame.at = at;
  const refusal = `tooManyCalls(depth, ${frame.unit.refer(limits)}, ${frame.site({})})`;
  return `if (depth > ${Number(limits.calls)} || --fuel < 0) ${refusal};`;
}

/** The body gets its own copy of the arguments that it changes. */
function bindParameters(frame: Frame, parameters: Parameter[]): { names: Code[]; copies: Code[] } {
  const copies: Code[] = [];
  const names = parameters.map(({ name, type }) => {
    const changed = frame.unit.mutations.depth(type) > 0 && frame.changesInPlace(name);
    // A message's payload was made for keeping, and only a function's argument is lent.
    const code = frame.declare(name, { code: frame.fresh(), borrowed: !changed && !frame.leave });
    if (changed) copies.push(`${code} = ${frame.unit.copy(code, type)};`);
    return code;
  });
  return { names, copies };
}

export function functionCode(unit: Unit, declaration: FunctionDeclaration, owner?: Owner): Code {
  const { name, parameters, result, body, at } = declaration;
  // Calls of a hook are compiled in place, except where an object's class picks the method.
  if (!body && owner?.compiled.declaration.kind !== 'object') return '';
  const frame = new Frame(unit, owner, body);
  const guard = enterCall(frame, at);
  const { names, copies } = bindParameters(frame, parameters);
  const given = names.map((code, index) => ({ code, type: parameters[index].type }));
  const work = body
    ? block(frame, body)
    : `return ${hookCall(frame, declaration, owner, given, result, unit.site(at))};`;
  const end = result.kind === 'void' || !body ? '' : `return ${zero(frame, result)};`;
  const head = [...(owner ? ['self'] : []), 'depth', ...names].join(', ');
  return `const ${functionName(unit, name, owner)} = (${head}) => ${frame.wrap([guard, ...copies, work, end])};`;
}

/** All fields exist before any initial value is evaluated, since those may call methods. */
function fieldSetup(frame: Frame, fields: Field[]): { defaults: Code[]; initials: Code[] } {
  const defaults: Code[] = [];
  const initials: Code[] = [];
  for (const field of fields) {
    frame.beginStatement(field.at);
    const [place, given] = [frame.field(field.name), `given.${frame.unit.slot(field.name)}`];
    defaults.push(`${place} = ${given} !== undefined ? ${given} : ${zero(frame, field.type)};`);
    if (!field.value) continue;
    initials.push(`if (${given} === undefined) ${place} = ${owned(frame, field.value)};`);
  }
  return { defaults, initials };
}

export function recordCode(unit: Unit, record: RecordDeclaration): Code {
  const frame = new Frame(unit);
  frame.record = record;
  const guard = enterCall(frame, record.at);
  const { defaults, initials } = fieldSetup(frame, record.fields);
  const body = frame.wrap([guard, 'const self = [];', ...defaults, ...initials, 'return self;']);
  return `const ${unit.identifier('new', record.name)} = (given, depth) => ${body};`;
}

export function classCode(unit: Unit, owner: Owner): Code {
  const { compiled } = owner;
  const { declaration } = compiled;
  const type = unit.refer(compiled);
  const slots = declaration.fields.map((field) => `self.${unit.slot(field.name)}`);
  const remembered = rememberPrevious(unit, declaration);
  const shared = [
    constructorCode(unit, owner, remembered),
    ...declaration.functions.map((method) => functionCode(unit, method, owner)),
    `${type}.save = (self) => [${slots.join(', ')}];`,
    `${type}.restore = (self, values) => {`,
    ...slots.map((slot, index) => `${slot} = values[${index}];`),
    '};',
  ];
  const own =
    declaration.kind === 'object' ? methodTable(unit, owner) : reactions(unit, owner, remembered);
  return [...shared, ...own].join('\n');
}

/** Statements that note the value of each variable that `prev` reads. */
function rememberPrevious(unit: Unit, declaration: ClassDeclaration): Code[] {
  const read = new Set<string>();
  visit(declaration, {
    expression(node) {
      if (node.kind === 'prev') read.add(node.name);
    },
  });
  return declaration.fields
    .filter((field) => read.has(field.name))
    .map(({ name, type }) => {
      const present = unit.copy(`self.${unit.slot(name)}`, type);
      return `self.${unit.identifier('previous', name)} = ${present};`;
    });
}

function constructorCode(unit: Unit, owner: Owner, remembered: Code[]): Code {
  const { declaration, handlers } = owner.compiled;
  const frame = new Frame(unit, owner);
  const guard = enterCall(frame, declaration.at);
  const { defaults, initials } = fieldSetup(frame, declaration.fields);
  const body = frame.wrap([
    guard,
    'const self = this;',
    `self.type = ${unit.refer(owner.compiled)};`,
    declaration.kind === 'object' ? '' : 'self.actor = host.create(self, name, site);',
    ...defaults,
    ...remembered,
    ...initials,
    ...remembered,
    ...handlers.map((handler) => nextPeriod(frame, handler)),
  ]);
  return `function ${unit.identifier('new', declaration.name)}(given, depth, name, site) ${body}`;
}

function nextPeriod(frame: Frame, handler: CompiledHandler): Code {
  const every = handler.declaration?.every;
  if (!every) return '';
  frame.beginStatement(handler.declaration.at);
  const site = frame.site(every);
  const period = `period(${value(frame, every)}, ${site})`;
  return `host.repeat(self.actor, ${frame.unit.refer(handler)}, ${period}, ${site});`;
}

function methodTable(unit: Unit, owner: Owner): Code[] {
  const prototype = `${unit.identifier('new', owner.compiled.declaration.name)}.prototype`;
  return [...owner.methods.keys()].map(
    (name) => `${prototype}.${functionName(unit, name)} = ${functionName(unit, name, owner)};`,
  );
}

/** What all reactions of a class begin and end with is compiled once, to keep the code linear. */
function reactions(unit: Unit, owner: Owner, remembered: Code[]): Code[] {
  const { handlers, index } = owner.compiled;
  const frame = new Frame(unit, owner);
  const tests = handlers.flatMap((handler) => {
    if (!handler.declaration?.on) return [];
    frame.beginStatement(handler.declaration.at);
    const condition = value(frame, handler.declaration.on);
    return [`if (${condition}) host.raise(self.actor, ${unit.refer(handler)});`];
  });
  const begin = remembered.length > 0 ? `remember${index}(self);` : '';
  const end = tests.length > 0 ? `scan${index}(self);` : '';
  return [
    begin && `const remember${index} = (self) => {\n${remembered.join('\n')}\n};`,
    end && `const scan${index} = (self) => ${frame.wrap(tests)};`,
    ...handlers.map((handler) => reactionCode(unit, owner, handler, begin, end)),
  ];
}

function reactionCode(
  unit: Unit,
  owner: Owner,
  handler: CompiledHandler,
  begin: Code,
  end: Code,
): Code {
  const { declaration, input } = handler;
  const self = unit.refer(handler);
  const frame = new Frame(unit, owner, declaration?.body);
  frame.leave = 'break body;';
  frame.at = declaration?.at;
  const { names, copies } = bindParameters(frame, declaration?.parameters ?? []);
  const body = frame.wrap([
    refuel(unit),
    begin,
    ...names.map((name, at) => `let ${name} = payload${names.length > 1 ? `[${at}]` : ''};`),
    ...copies,
    input ? `${frame.field(input.name)} = ${unit.copy('payload', input.type)};` : '',
    declaration?.every ? `series = ${self};` : '',
    declaration ? `body: ${block(frame, declaration.body)}` : '',
    end,
    declaration?.every ? `if (series === ${self}) ${nextPeriod(frame, handler)}` : '',
  ]);
  return `${self}.react = (self, payload) => ${body};`;
}
