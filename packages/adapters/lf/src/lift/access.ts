// Names, members and subscripts.
import { displayName, ir, typeName, types, type Expression, type Type } from '@mhub/core';
import { remembered } from '../code/language.js';
import { Unliftable } from '../code/tree.js';
import { referenceText } from '../syntax/ast.js';
import { convert, required } from './conversions.js';
import { assertPure } from './operators.js';
import type { Variable } from './reactor.js';
import { extent, presence, read, subscript } from './signals.js';
import { Cell, declarable } from './types.js';
import { factKey, literalOf, value, whole } from './values.js';
import type { Body, Handle, Meaning, Storage, Value } from './values.js';

export function toValue(body: Body, meaning: Meaning): Value {
  if (meaning.kind === 'value') return meaning;
  if (meaning.kind === 'handle' && body.dialect === 'typescript') return read(body, meaning);
  if (meaning.kind !== 'storage') {
    throw new Unliftable(meaning.kind === 'effect' ? 'the result of this call' : 'this as a value');
  }
  const { name, cell, isField, readOnly } = meaning;
  const { table } = body.reactor;
  const flag = cell.optional ? ir.name(meaning.flag()) : undefined;
  return {
    ...value(ir.name(name), table.read(cell)),
    defined: flag && !body.facts.has(factKey(flag)) ? flag : undefined,
    place: { root: name, isField, readOnly, widen: (type) => table.widen(cell, type) },
  };
}

export function storageOf({ reactor: { names } }: Body, { name, role, cell }: Variable): Storage {
  return {
    kind: 'storage',
    name: role === 'global' ? names.of(name) : names.variable(name).name,
    flag: () => names.of(name, 'defined'),
    cell,
    isField: true,
    readOnly: role === 'global' ? `a change to the global variable '${name}'` : undefined,
  };
}

/** What a reaction has in scope because it lists it. */
export function listed(body: Body, name: string): Meaning | undefined {
  const { reaction, reactor } = body;
  if (!reaction) return undefined;
  const references = [...reaction.triggers, ...reaction.sources, ...reaction.effects];
  if (references.some(({ container }) => container === name)) return { kind: 'child', name };
  if (references.some((reference) => referenceText(reference) === name)) {
    const signal = reactor.signals.get(name);
    if (signal) return { kind: 'handle', signal };
    if (reactor.definition.modes.some((mode) => mode.name === name)) return { kind: 'mode', name };
  }
  // Python also has a child's port under one name: `child_port`.
  const joined = references.find((it) => it.container && `${it.container}_${it.name}` === name);
  const port = joined && reactor.signals.get(referenceText(joined));
  if (port && body.dialect === 'python') return { kind: 'handle', signal: port };
  const measured =
    body.dialect === 'c' && name.endsWith('_width') && listed(body, name.slice(0, -6));
  const width = measured ? widthOf(body, measured) : undefined;
  return width === undefined ? undefined : { ...whole(width), type: types.integer(32) };
}

/** The members of a bank, or the channels of a multiport. */
export function widthOf(body: Body, meaning: Meaning): number | undefined {
  if (meaning.kind === 'handle') return extent(meaning);
  if (meaning.kind !== 'child' || meaning.member) return undefined;
  const { definition, instances } = body.reactor;
  return (
    definition.childrenByName.get(meaning.name)?.width &&
    instances[0].children.get(meaning.name)!.length
  );
}

export function member(body: Body, target: Meaning, name: string): Meaning {
  const width = name === 'length' || name === 'width' ? widthOf(body, target) : undefined;
  if (width !== undefined) return whole(width);
  switch (target.kind) {
    case 'self':
      return ownMember(body, name);
    case 'actions':
      return listed(body, name) ?? unknown(name);
    case 'child':
      return childMember(body, target, name);
    case 'handle':
      if (body.dialect !== 'typescript') return portMember(body, target, name);
  }
  return valueMember(body, toValue(body, target), name);
}

export function element(body: Body, target: Meaning, index: Value): Meaning {
  const position = convert(body, index, types.int);
  if (widthOf(body, target) !== undefined) {
    if (target.kind === 'child') return { ...target, member: position };
    if (target.kind === 'handle') return subscript(target, position);
  }
  const whole = toValue(body, target);
  const { code, type } = whole.place ? whole : required(body, whole);
  if (type.kind === 'string') {
    if (body.dialect === 'c') return value(body.helpers.characterAt(code, position), types.char);
    return value(ir.cast(ir.index(code, fromEnd(body, code, index)), type), type);
  }
  if (type.kind !== 'array' || whole.allocated)
    throw new Unliftable(`a subscript on ${typeName(type)}`);
  const found = ir.index(code, fromEnd(body, code, index));
  return part(whole, found, declarable(type.element), (wider) => types.array(wider));
}

/** Python counts negative subscripts from the end. */
function fromEnd(body: Body, list: Expression, index: Value): Expression {
  const position = convert(body, index, types.int);
  const literal = literalOf(position);
  if (body.dialect !== 'python' || index.neverNegative || (literal ?? -1n) >= 0n) return position;
  assertPure(list);
  const length = ir.call('length', list);
  if (literal === undefined) return body.helpers.fromEnd(position, length);
  return ir.binary(length, '-', ir.integer(-literal));
}

function part(whole: Value, code: Expression, type: Type, around?: (type: Type) => Type): Value {
  const { place } = whole;
  if (!place) return value(code, type);
  const { root, isField, readOnly } = place;
  const widen = (wider: Type): void => around && place.widen(around(wider));
  return {
    ...value(code, type),
    place: { root, isField, readOnly, widen, isPart: true, afterChange: place.afterChange },
  };
}

function ownMember(body: Body, name: string): Meaning {
  const { variables, declarations } = body.reactor;
  if (!variables.has(name) && (body.dialect !== 'python' || declarations.has(name))) {
    return (body.dialect === 'python' && global(body, name)) || unknown(name);
  }
  return storageOf(
    body,
    remembered(variables, name, () => ({ name, role: 'state', cell: new Cell() })),
  );
}

/** A variable of a preamble, which is a constant as long as no code changes it. */
export function global(body: Body, name: string): Meaning | undefined {
  const { globals, declarations, table, program, definition } = body.reactor;
  const declaration = declarations.get(name);
  if (declaration?.kind !== 'global') return undefined;
  const variable = remembered(globals, name, (): Variable => {
    if (!declaration.value) throw new Unliftable(`the global variable '${name}'`);
    const constant = program.evaluator.term(declaration.value, {
      definition,
      parameters: new Map(),
    });
    const cell = table.cell(declaration.type, declarations);
    table.changes++;
    return { name, role: 'global', cell, constant };
  });
  return storageOf(body, variable);
}

function childMember(body: Body, child: Meaning & { kind: 'child' }, name: string): Meaning {
  const find = (port: string): Handle | undefined => {
    const signal = body.reactor.signals.get(`${child.name}.${port}`);
    return signal && { kind: 'handle', signal, member: child.member };
  };
  const measured = name.endsWith('_width') ? find(name.slice(0, -6))?.signal : undefined;
  if (measured?.kind === 'port' && measured.width !== undefined) return whole(measured.width);
  return find(name) ?? unknown(`${child.name}.${name}`);
}

function portMember(body: Body, handle: Handle, name: string): Meaning {
  if (name === 'is_present') return value(presence(body, handle), types.bool);
  if (name === 'has_value' && !handle.signal.cell.root.lacksValueAtTimes)
    return value(presence(body, handle), types.bool);
  if (name === 'value' || name === 'token') return read(body, handle);
  if (name === 'length') return valueMember(body, read(body, handle), name);
  return unknown(name);
}

function valueMember(body: Body, target: Value, name: string): Meaning {
  const { type } = target;
  const { table } = body.reactor;
  if (
    type.kind === 'array' &&
    table.recordOf(type.element)?.fields.some((it) => displayName(it) === name)
  ) {
    return member(body, element(body, target, whole(0)), name);
  }
  if (name === 'length' && (type.kind === 'array' || type.kind === 'string')) {
    return value(ir.call('length', required(body, target).code), types.int);
  }
  const field = table.recordOf(type)?.fields.find((it) => displayName(it) === name);
  if (!field) throw new Unliftable(`the member '${name}' of ${typeName(type)}`);
  return part(target, ir.member(target.code, field.name), field.type);
}

export function unknown(name: string): never {
  throw new Unliftable(`'${name}'`);
}
