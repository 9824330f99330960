import { ir, types, type Type } from '@mhub/core';
import type { Value } from './values.js';

const LARGEST_INTEGER = 2n ** 63n - 1n;

export function numberValue(text: string): Value {
  const digits = /^(0x[\da-f]+|\d+)[ul]*$/i.exec(text)?.[1];
  if (digits && BigInt(digits) <= LARGEST_INTEGER)
    return { expression: ir.integer(BigInt(digits)), type: types.int };
  return { expression: ir.real(Number(digits ?? parseFloat(text))), type: types.double };
}

/** The value of a name that every model knows. */
export function namedConstant(name: string): Value | undefined {
  if (/^(true|false)$/i.test(name))
    return { expression: ir.bool(name.toLowerCase() === 'true'), type: types.bool };
  if (/^inf(inity)?$/i.test(name)) return { expression: ir.real(Infinity), type: types.double };
  return name === 'M_PI' ? { expression: ir.real(Math.PI), type: types.double } : undefined;
}

/** The type of text that is one literal. */
export function literalType(text: string): Type | undefined {
  const bare = text.trim().replace(/^[+-]/, '');
  if (/^".*"$/s.test(bare)) return types.string;
  return /^\.?\d/.test(bare) ? numberValue(bare).type : namedConstant(bare)?.type;
}
