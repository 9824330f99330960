import { formatTimespan, typeOf, type Expression, type IntegerType, type Type } from '@mhub/core';
import { isReal, signed, type Code } from '@mhub/core/program';
import type { Unit } from '../unit.js';

const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\t', '\\t'],
  ['\r', '\\r'],
  ['"', '\\"'],
  ['\\', '\\\\'],
  ['?', '\\?'],
  // The runtime reads these two bytes as U+0000, which would end a C string.
  ['\0', '\\300\\200'],
]);

/** A lone surrogate gets the three bytes of its code, which `TextEncoder` would replace. */
function bytesOf(character: string): Iterable<number> {
  const code = character.codePointAt(0)!;
  if (code < 0xd800 || code > 0xdfff) return new TextEncoder().encode(character);
  return [0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)];
}

/** Any text as a string literal. What is invisible, or could be a trigraph, is escaped. */
export function quoted(text: string): string {
  const escaped = text.replace(/["\\\p{C}\p{Zl}\p{Zp}]|(?<=\?)\?/gu, (character) => {
    const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
    return ESCAPES.get(character) ?? Array.from(bytesOf(character), octal).join('');
  });
  return `"${escaped}"`;
}

function character(text: string): string {
  return /^[ -&(-[\]-~]$/.test(text) ? `U'${text}'` : `U'\\x${text.codePointAt(0)!.toString(16)}'`;
}

function integer(value: bigint, type: IntegerType): Code {
  if (value === -(2n ** 63n)) return 'INT64_MIN';
  return signed(!type.signed && type.bits >= 32 ? `${value}u` : `${value}`);
}

function real(text: string, type: Type): Code {
  const isFloat = type.kind === 'float';
  const value = isFloat ? Math.fround(Number(text)) : Number(text);
  if (!Number.isFinite(value)) {
    const name = Number.isNaN(value) ? 'm::notANumber' : `${value < 0 ? '-' : ''}m::infinity`;
    return isFloat ? `static_cast<float>(${name})` : signed(name);
  }
  const short = Number(value.toPrecision(6));
  const digits = Object.is(value, -0)
    ? '-0'
    : `${isFloat && Math.fround(short) === value ? short : value}`;
  return signed(`${digits}${/[.e]/.test(digits) ? '' : '.0'}${isFloat ? 'f' : ''}`);
}

export function timespan(nanoseconds: bigint): string {
  if (nanoseconds >= 0n) return formatTimespan(nanoseconds).replace(/[a-z]/, '_$&');
  return `m::Timespan{${nanoseconds === -(2n ** 63n) ? 'INT64_MIN' : nanoseconds}}`;
}

/** Undefined for what is no literal. */
export function literal(unit: Unit, node: Expression): Code | undefined {
  const type = typeOf(node);
  switch (node.kind) {
    case 'integer':
    case 'real':
    case 'timespan':
      if (isReal(type)) return real(node.value, type);
      return type.kind === 'integer'
        ? integer(BigInt(node.value), type)
        : timespan(BigInt(node.value));
    case 'bool':
      return node.value ? 'true' : 'false';
    case 'string':
    case 'char':
      return type.kind === 'char' ? character(node.value) : quoted(node.value);
    case 'null':
      return type.kind === 'object' ? `${unit.type(type)}()` : 'nullptr';
    case 'enumValue':
      return `${unit.names.type(node.enum)}::${unit.names.field(node.enum, node.member)}`;
    default:
      return undefined;
  }
}
