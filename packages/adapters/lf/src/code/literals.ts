import type { Constant } from './tree.js';

const ESCAPES = new Map(
  Object.entries({ n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v', '\n': '' }),
);

export function unescape(text: string): string {
  const escape = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4})|([^]))/g;
  return text.replace(escape, (whole, octal?: string, hex?: string, letter: string = '') => {
    if (octal) return String.fromCodePoint(parseInt(octal, 8));
    if (hex) return String.fromCodePoint(parseInt(hex.slice(1), 16));
    return ESCAPES.get(letter) ?? (/['"`\\$?]/.test(letter) ? letter : whole);
  });
}

export function numberConstant(written: string): Constant | undefined {
  const text = written.replace(/[_']/g, '').toLowerCase();
  const whole = /^(-?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)[uln]*$/.exec(text);
  if (whole) {
    const size = BigInt(whole[2].replace(/^0(?=[0-7]+$)/, '0o'));
    return { kind: 'integer', value: whole[1] ? -size : size, long: /[ul]$/.test(text) };
  }
  const value = Number(text.replace(/[fl]$/, ''));
  if (Number.isNaN(value)) return undefined;
  return { kind: 'real', value: text.endsWith('f') ? Math.fround(value) : value };
}
