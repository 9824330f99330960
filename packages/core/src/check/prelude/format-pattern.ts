/** One `%` directive of a format pattern. */
export interface Directive {
  flags: string;
  width: number;
  precision: number | undefined;
  conversion: 'd' | 'i' | 'u' | 'x' | 'X' | 'c' | 's' | 'f' | 'e' | 'g';
}

/** The most digits that `fixed`, `scientific` and `significant` give. */
export const LARGEST_PRECISION = 100;

// C's length modifiers, as in %ld, say nothing in M and are skipped.
const DIRECTIVE = /%(?:%|([-+ 0]{0,4})(\d{0,6})(?:\.(\d{0,3}))?(?:hh?|ll?|z)?([diuxXcsfeg]))?/g;

/** The pattern's texts and directives in order, or undefined if a `%` starts no directive. */
export function parseFormat(pattern: string): (string | Directive)[] | undefined {
  const pieces: (string | Directive)[] = [];
  let text = '';
  let end = 0;
  for (const match of pattern.matchAll(DIRECTIVE)) {
    const [whole, flags, width, precision, conversion] = match;
    if (whole === '%') return undefined;
    text += pattern.slice(end, match.index);
    end = match.index + whole.length;
    if (whole === '%%') {
      text += '%';
      continue;
    }
    pieces.push(text, {
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion: conversion as Directive['conversion'],
    });
    text = '';
  }
  pieces.push(text + pattern.slice(end));
  return pieces.filter((piece) => piece !== '');
}
