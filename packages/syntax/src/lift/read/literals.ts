import { ir, parseTimespan, type Expression } from '@mhub/core';
import { ambiguous, giveUp } from '../unliftable.js';
import { isScript, type Dialect } from './dialect.js';

const ESCAPES = new Map(
  Object.entries({ n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v', '\n': '' }),
);

export function numberLiteral(written: string, dialect: Dialect): Expression {
  const text = written.replaceAll('_', '');
  if (text.length > 400) giveUp('a number is too long');
  const whole = /^(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)(?:u?l{0,2}|l{1,2}u)$/i.exec(text)?.[1];
  if (whole !== undefined) {
    if (!/^0\d/.test(whole)) return ir.integer(BigInt(whole));
    if (dialect === 'common' && BigInt(whole) > 7n) ambiguous(`${written} may be octal or decimal`);
    return /[89]/.test(whole)
      ? giveUp(`${written} is no number`)
      : ir.integer(BigInt(`0o${whole}`));
  }
  const real = /^([\d.]+(?:e[+-]?\d+)?)([fld]?)$/i.exec(text);
  if (real && (real[2] !== 'd' || dialect === 'java')) return ir.real(Number(real[1]));
  return ir.timespan(parseTimespan(text) ?? giveUp(`${written} is no number`));
}

/** A string, a character, or a template whose holes `readHole` reads. */
export function quotedLiteral(
  written: string,
  dialect: Dialect,
  readHole: (text: string) => Expression,
): Expression {
  if (written.startsWith('f'))
    return template(written.slice(2, -1), /(?<!\{)\{([^{}]+)\}/, readHole);
  const inside = written.slice(1, -1);
  if (written.startsWith('`') || (dialect === 'common' && /\$\{[^{}]+\}/.test(inside))) {
    return template(inside, /(?<!\\)\$\{([^{}]+)\}/, readHole);
  }
  const value = unescape(inside);
  const isCharacter = written.startsWith("'") && !isScript(dialect) && /^[^]$/u.test(value);
  return { kind: isCharacter ? 'char' : 'string', value };
}

function template(text: string, hole: RegExp, readHole: (text: string) => Expression): Expression {
  const parts = text.split(hole).map((part, index) => {
    if (index % 2 === 1) return readHole(part);
    return /[{}]/.test(part) ? giveUp('a template has stray braces') : ir.string(unescape(part));
  });
  return { kind: 'template', parts };
}

function unescape(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3}|[^])/g, (_, code: string) => {
    if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
    if (code.length > 1) return String.fromCharCode(parseInt(code.slice(1), 16));
    return ESCAPES.get(code) ?? code;
  });
}
