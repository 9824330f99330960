import { formatTimespan, typeOf, type Expression } from '@mhub/core';
import { infix, isReal, signed, type Code } from '@mhub/core/program';
import type { Unit } from '../unit.js';

const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\t', '\\t'],
  ['\r', '\\r'],
  ['\\', '\\\\'],
]);

/** Escapes what is invisible or would end a line, and the backslash. */
function visible(text: string): string {
  return text.replace(
    /[\\\p{C}\p{Zl}\p{Zp}]/gu,
    (character) => ESCAPES.get(character) ?? `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
}

export const quoted = (text: string): string => `'${visible(text).replaceAll("'", "\\'")}'`;

/** Text as it stands between backticks. */
export const inTemplate = (text: string): string => visible(text).replace(/`|\$(?=\{|$)/g, '\\$&');

function timespan(nanoseconds: bigint): Code {
  const [, count, unit] = /(-?\d+)(\w+)/.exec(formatTimespan(nanoseconds))!;
  if (count === '1') return `m.${unit}`;
  return count === '0' ? '0n' : infix(signed(`${count}n`), '*', `m.${unit}`);
}

export const timeUnit = ({ model }: Unit): Code => timespan(BigInt(model.timeUnit!));

/** Undefined for what is no literal. */
export function literal({ names }: Unit, node: Expression): Code | undefined {
  const type = typeOf(node);
  if (node.kind === 'enumValue')
    return `${names.type(node.enum)}.${names.field(node.enum, node.member)}`;
  if (node.kind === 'null') return 'null';
  if (node.kind === 'bool') return node.value ? 'true' : 'false';
  if (node.kind === 'string' || node.kind === 'char') return quoted(node.value);
  if (node.kind !== 'integer' && node.kind !== 'real' && node.kind !== 'timespan') return undefined;
  if (type.kind === 'timespan') return timespan(BigInt(node.value));
  if (!isReal(type)) return signed(`${BigInt(node.value)}n`);
  const value = Number(node.value);
  const digits = Object.is(value, -0) ? '-0' : `${value}`;
  return type.kind === 'float' && Math.fround(value) !== value
    ? `Math.fround(${digits})`
    : signed(digits);
}
