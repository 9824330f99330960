// Casts between scalars, and between references.
import { sameType, typeName, types, type Type } from '@mhub/core';
import { isReal } from '@mhub/core/program';
import type { Label } from '../mlir/function-builder.js';
import type { Value } from '../mlir/syntax.js';
import type { Emitter } from './emitter.js';
import { exact, isUint64, narrow, rangeOf } from './integers.js';

export interface Operand {
  value: Value;
  type: Type;
}

/** The largest double below a half. Adding it and truncating takes halves away from zero. */
const ALMOST_HALF = 0.49999999999999994;

export function asReal(out: Emitter, { value, type }: Operand): Value {
  if (isReal(type)) return value;
  return out.convert(isUint64(type) ? 'arith.uitofp' : 'arith.sitofp', value, 'f64');
}

export function rounded(out: Emitter, value: Value, type: Type): Value {
  if (type.kind !== 'float') return value;
  return out.convert('arith.extf', out.convert('arith.truncf', value, 'f32'), 'f64');
}

export function asText(out: Emitter, { value, type }: Operand): Value {
  return type.kind === 'string' ? value : out.runtime('m_to_string', value, out.typeId(type));
}

function truncate(out: Emitter, value: Value, to: Type, at: Value): Value {
  const write = (own: Emitter, [given, site]: Value[]): Value => {
    const { min, max } = rangeOf(to);
    // No double lies just below the smallest int64, so that bound is itself in range.
    const floor = Number(min - 1n);
    const tooLow = own.compare(floor === Number(min) ? 'ult' : 'ule', given, own.real(floor));
    const tooHigh = own.compare('uge', given, own.real(Number(max + 1n)));
    const ids = [types.double, to].map((type) => own.typeId(type));
    own.failIf(own.arith('ori', tooLow, tooHigh), 'm_fail_range', given, ...ids, site);
    return own.convert(isUint64(to) ? 'arith.fptoui' : 'arith.fptosi', given, 'i64');
  };
  return out.helper({ words: ['truncate', typeName(to)], result: 'i64', write }, { value, at });
}

export function nearestSpan(out: Emitter, nanoseconds: Value, at: Value): Value {
  const write = (own: Emitter, [given, site]: Value[]): Value => {
    const half = own.intrinsic('copysign', [own.real(ALMOST_HALF), given]);
    return truncate(own, own.arith('addf', given, half), types.timespan, site);
  };
  return out.helper({ words: ['nearestSpan'], result: 'i64', write }, { nanoseconds, at });
}

/** Returns the value that goes with the key, and goes on if none does. */
function returnByKey(out: Emitter, key: Value, table: Map<bigint, bigint>): void {
  const cases = Array.from(table.keys(), (each): [bigint, Label] => [each, out.label('member')]);
  const otherwise = out.label('otherwise');
  out.switch(key, cases, otherwise);
  for (const [each, label] of cases) {
    out.begin(label);
    out.return(out.integer(table.get(each)!));
  }
  out.begin(otherwise);
}

export function enumCode(out: Emitter, member: Value, name: string): Value {
  const { codes, isPlain } = out.module.enumerations.get(name)!;
  if (isPlain) return member;
  const write = (own: Emitter, [given]: Value[]): void => {
    returnByKey(own, given, new Map(codes.map((code, position) => [BigInt(position), code])));
    own.unreachable();
  };
  return out.helper({ words: ['codeOf', name], result: 'i64', write }, { member });
}

function memberOf(out: Emitter, code: Value, type: Type & { name: string }, at: Value): Value {
  const { codes, isPlain } = out.module.enumerations.get(type.name)!;
  const write = (own: Emitter, [given, site]: Value[]): Value => {
    if (!isPlain)
      returnByKey(own, given, new Map(codes.map((each, position) => [each, BigInt(position)])));
    const isUnknown = isPlain
      ? own.compare('uge', given, own.integer(codes.length))
      : own.truth(true);
    own.failIf(isUnknown, 'm_fail_member', given, own.typeId(type), site);
    return given;
  };
  return out.helper({ words: ['memberOf', type.name], result: 'i64', write }, { code, at });
}

function characterOf(out: Emitter, code: Value, at: Value): Value {
  const write = (own: Emitter, [given, site]: Value[]): Value => {
    const isTooLarge = own.compare('ugt', given, own.integer(0x10ffff));
    const offset = own.arith('subi', given, own.integer(0xd800));
    const isSurrogate = own.compare('ult', offset, own.integer(0x800));
    own.failIf(own.arith('ori', isTooLarge, isSurrogate), 'm_fail_character', given, site);
    return given;
  };
  return out.helper({ words: ['characterOf'], result: 'i64', write }, { code, at });
}

function toInteger(out: Emitter, { value, type }: Operand, to: Type, at: Value): Value {
  if (isReal(type)) return truncate(out, value, to, at);
  if (type.kind === 'integer') return narrow(out, value, type, to, at);
  let whole = value;
  if (type.kind === 'timespan') whole = out.arith('divsi', value, timeUnit(out));
  if (type.kind === 'enum') whole = enumCode(out, value, type.name);
  return narrow(out, whole, types.int, to, at);
}

const timeUnit = (out: Emitter): Value => out.integer(out.module.timeUnit, 'timeUnit');
const realTimeUnit = (out: Emitter): Value => out.real(Number(out.module.timeUnit));

export function inTimeUnits(out: Emitter, span: Value): Value {
  return out.arith('divf', asReal(out, { value: span, type: types.timespan }), realTimeUnit(out));
}

export function cast(out: Emitter, operand: Operand, to: Type, site: () => Value): Value {
  const { value, type: from } = operand;
  if (sameType(from, to)) return value;
  const whole = (): Value => toInteger(out, operand, types.int, site());
  switch (to.kind) {
    case 'integer':
      return toInteger(out, operand, to, site());
    case 'float':
    case 'double':
      return rounded(
        out,
        from.kind === 'timespan' ? inTimeUnits(out, value) : asReal(out, operand),
        to,
      );
    case 'timespan':
      if (isReal(from))
        return nearestSpan(out, out.arith('mulf', value, realTimeUnit(out)), site());
      return exact(out, '*', to, whole(), timeUnit(out), site());
    case 'string':
      return asText(out, operand);
    case 'char':
      return characterOf(out, value, site());
    case 'enum':
      return memberOf(out, whole(), to, site());
    case 'object': {
      const known = from.kind === 'object' ? from.class : undefined;
      const isUpward =
        known && to.class && out.module.declarations.ancestorsOf(known).has(to.class);
      if (to.class && !isUpward) out.runtime('m_check_class', value, out.classId(to.class), site());
      return value;
    }
    case 'actor':
    case 'connection':
      return value;
    default:
      throw new Error(`There is no cast from ${typeName(from)} to ${typeName(to)}.`);
  }
}
