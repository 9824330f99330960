// Makes explicit what the target languages convert by themselves.
import { displayName, integerRange, ir, sameType, typeName, types } from '@mhub/core';
import type { Expression, IntegerType, SequenceType, Type } from '@mhub/core';
import { Unliftable, type Constant } from '../code/tree.js';
import { declarable, INT32, isNumeric, join } from './types.js';
import { factKey, literalOf, value, type Typing, type Value } from './values.js';

const LONGEST_PADDING = 10_000;

export const NONE: Value = { ...value(ir.integer(0), types.void), defined: ir.bool(false) };

export function constantValue(typing: Typing, constant: Constant): Value {
  switch (constant.kind) {
    case 'integer': {
      const small = typing.dialect === 'c' && !constant.long && fits(constant.value, INT32);
      const type = small ? INT32 : types.integer(64, fits(constant.value, types.int));
      if (!fits(constant.value, type)) throw new Unliftable('a number beyond 64 bits');
      return value(ir.integer(constant.value), type);
    }
    case 'time':
      return value(ir.timespan(constant.value), types.timespan);
    case 'real':
      return value(ir.real(constant.value), types.double);
    case 'bool':
      return value(ir.bool(constant.value), types.bool);
    case 'char':
      if (Array.from(constant.value).length !== 1) throw new Unliftable('this character');
      return value({ kind: 'char', value: constant.value }, types.char);
    case 'string':
      return value(ir.string(constant.value), types.string);
    case 'none':
      return NONE;
    case 'list':
      return listValue(
        typing,
        constant.items.map((item) => constantValue(typing, item)),
      );
    case 'record': {
      const fields = [...constant.fields].map(
        ([key, it]) => [key, constantValue(typing, it)] as const,
      );
      return recordValue(typing, new Map(fields));
    }
  }
}

export function listValue(typing: Typing, items: Value[]): Value {
  // In C the braces may also hold the fields of a struct, so only their use gives them a type.
  if (typing.dialect === 'c') return { ...value(ir.array([]), types.array(types.any)), items };
  const type = types.array(items.map((item) => item.type).reduce(join, types.any));
  return { ...value(convert(typing, { ...NONE, items }, type), type), items };
}

export function recordValue(typing: Typing, fields: Map<string, Value>): Value {
  const { table } = typing.reactor;
  if (typing.dialect === 'c') return { ...value(ir.integer(0), types.any), fields };
  const members = [...fields].map(([name, { type }]): [string, Type] => {
    if (type.kind === 'void') throw new Unliftable(`the empty field '${name}'`);
    return [name, type.kind === 'integer' ? types.double : declarable(type)];
  });
  const isTag = [...fields.keys()].join() === 'time,microstep';
  const type = isTag ? table.tag() : table.record('Record', members);
  return { ...value(convert(typing, { ...NONE, fields }, type), type), fields };
}

/** The value, which must not be `None` or `undefined` at run time. */
export function required(typing: Typing, given: Value): Value {
  const { defined, ...rest } = given;
  if (!defined || given.type.kind === 'void') return given;
  if (typing.facts.has(factKey(defined))) return rest;
  const code = typing.helpers.defined(defined, given.code, given.type);
  return { ...value(code, given.type), place: given.place };
}

export function convert(typing: Typing, given: Value, type: Type): Expression {
  const { code, type: from } = given;
  if (given.items || given.fields) return fill(typing, given, type);
  if (given.allocated) return allocate(typing, given.allocated, type);
  if (sameType(declarable(from), declarable(type))) return code;
  const isNull = from.kind === 'void' || literalOf(code) === 0n;
  if (typing.dialect === 'c' && isNull && !isScalar(type)) return zeroOf(typing, type);
  if (type.kind === 'bool' && isScalar(from)) return truth(given);
  if (isScalar(from) && isScalar(type)) return convertScalar(typing, given, type);
  if (from.kind === 'array' && type.kind === 'array' && type.size === undefined) {
    const [a, b] = [declarable(from.element), declarable(type.element)];
    const widens = a.kind === 'integer' && b.kind === 'double' && typing.dialect !== 'c';
    if (sameType(a, b) || widens) return ir.cast(code, declarable(type));
  }
  const what = from.kind === 'void' ? 'an empty value' : `a value of type ${typeName(from)}`;
  throw new Unliftable(`${what} where ${typeName(type)} is needed`);
}

export function truth({ code, type, defined }: Value): Expression {
  const holds = (condition: Expression): Expression =>
    defined ? ir.and(defined, condition) : condition;
  const literal = literalOf(code);
  if (literal !== undefined) return ir.bool(literal !== 0n);
  if (type.kind === 'bool') return holds(code);
  if (type.kind === 'array' || type.kind === 'string')
    return holds(ir.not(ir.call('isEmpty', code)));
  if (type.kind === 'named') return defined ?? ir.bool(true);
  return holds(ir.binary(code, '!=', scalarZero(type)));
}

export function zeroOf(typing: Typing, type: Type): Expression {
  if (type.kind === 'array' || type.kind === 'named')
    return fill(typing, { ...NONE, items: [] }, type);
  return scalarZero(type);
}

function scalarZero(type: Type): Expression {
  if (type.kind === 'bool') return ir.bool(false);
  if (type.kind === 'string') return ir.string('');
  if (type.kind === 'char') return { kind: 'char', value: '\0' };
  if (type.kind === 'timespan') return ir.timespan(0);
  return type.kind === 'double' || type.kind === 'float' ? ir.real(0) : ir.integer(0);
}

function isScalar(type: Type): boolean {
  return isNumeric(type) || type.kind === 'char';
}

export function fits(amount: bigint, type: Type): boolean {
  if (type.kind !== 'integer') return false;
  const { min, max } = integerRange(type);
  return amount >= min && amount <= max;
}

/** The target languages count time in nanoseconds. */
function convertScalar(typing: Typing, given: Value, type: Type): Expression {
  const { code, type: from } = given;
  const literal = code.kind === 'bool' ? BigInt(code.value) : literalOf(code);
  if (literal !== undefined) {
    if (type.kind === 'timespan' && fits(literal, types.int)) return ir.timespan(literal);
    if (type.kind === 'double') return ir.real(Number(literal));
    if (fits(literal, type)) return ir.integer(literal);
  }
  const through = (step: Expression): Expression => convert(typing, value(step, types.int), type);
  if (from.kind === 'timespan') return through(ir.call('nanoseconds', code));
  if (from.kind === 'bool') {
    const bit = ir.conditional(code, ir.integer(1), ir.integer(0));
    return type.kind === 'integer' && !sameType(type, types.int)
      ? ir.cast(bit, type)
      : through(bit);
  }
  if (type.kind === 'timespan') {
    if (code.kind === 'call' && code.name === 'nanoseconds') return code.arguments[0].value;
    return ir.binary(convert(typing, given, types.int), '*', ir.timespan(1));
  }
  if (from.kind === 'integer' && type.kind === 'integer' && type.bits < 64 && narrows(from, type)) {
    return typing.helpers.wrap(convert(typing, given, types.int), type);
  }
  if (
    (from.kind === 'char') !== (type.kind === 'char') &&
    ![from.kind, type.kind].includes('integer')
  ) {
    return through(ir.cast(code, types.int));
  }
  return ir.cast(code, type);
}

function narrows(from: IntegerType, to: IntegerType): boolean {
  const { min, max } = integerRange(from);
  return !fits(min, to) || !fits(max, to);
}

/** A literal of a list or a record. What C leaves out is zero. */
function fill(typing: Typing, { items, fields }: Value, type: Type): Expression {
  if (type.kind === 'array' && items) return fillArray(typing, items, type);
  const record = typing.reactor.table.recordOf(type);
  if (!record) {
    if (items?.length === 1 && typing.dialect === 'c') return convert(typing, items[0], type);
    throw new Unliftable(`a list or record where ${typeName(type)} is needed`);
  }
  const names = new Set(record.fields.map(displayName));
  const extra = [...(fields?.keys() ?? [])].find((name) => !names.has(name));
  if (extra !== undefined || (items?.length ?? 0) > names.size) {
    throw new Unliftable(`a field that ${displayName(record)} lacks`);
  }
  const given = record.fields.map((field, index) => {
    const part = fields?.get(displayName(field)) ?? items?.[index];
    return {
      name: field.name,
      value: part ? convert(typing, part, field.type) : zeroOf(typing, field.type),
    };
  });
  return { kind: 'construct', name: record.name, arguments: given };
}

function fillArray(typing: Typing, items: Value[], { element, size }: SequenceType): Expression {
  const length = size ?? items.length;
  if (items.length > length) throw new Unliftable(`more than ${length} elements for this array`);
  if (length - items.length > LONGEST_PADDING)
    throw new Unliftable('an initializer for so long an array');
  const part = (_: unknown, index: number): Expression =>
    index < items.length
      ? convert(typing, items[index], declarable(element))
      : zeroOf(typing, element);
  return ir.array(Array.from({ length }, part));
}

function allocate(typing: Typing, count: Expression, type: Type): Expression {
  if (type.kind === 'string') return ir.string('');
  if (type.kind !== 'array')
    throw new Unliftable(`allocated memory where ${typeName(type)} is needed`);
  const zero = zeroOf(typing, type.element);
  return ir.call(
    'repeat',
    zero.kind === 'construct' ? zero : ir.cast(zero, declarable(type.element)),
    count,
  );
}
