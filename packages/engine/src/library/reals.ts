// printf's forms of a double. JavaScript's own round ties upwards, so these work on the exact value.
import { codes } from '../codes.js';
import { Fault, type Site } from '../values/fault.js';
import type { Int } from '../values/value.js';

const MOST_DIGITS = 1100;

/** The magnitude times 10^power, rounded half to even. */
function scaled(magnitude: number, power: number): bigint {
  let denominator = 1n;
  let whole = magnitude;
  while (!Number.isInteger(whole)) {
    whole *= 256;
    denominator *= 256n;
  }
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  denominator *= 10n ** BigInt(Math.max(-power, 0));
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  const up = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return up ? quotient + 1n : quotient;
}

function withPoint(digits: bigint, decimals: number): string {
  const text = digits.toString().padStart(decimals + 1, '0');
  return decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`;
}

/** The power of ten of the first digit, after rounding to `decimals` more. */
function exponentOf(magnitude: number, decimals: number): number {
  const exponent = Number(magnitude.toExponential(20).split('e')[1]);
  const carried = scaled(magnitude, decimals - exponent).toString().length > decimals + 1;
  return carried ? exponent + 1 : exponent;
}

function inFixed(magnitude: number, decimals: number): string {
  return withPoint(scaled(magnitude, decimals), decimals);
}

function inScientific(magnitude: number, decimals: number): string {
  const exponent = exponentOf(magnitude, decimals);
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${withPoint(scaled(magnitude, decimals - exponent), decimals)}e${power}`;
}

function inShorter(magnitude: number, digits: number): string {
  const decimals = Math.max(digits, 1) - 1;
  const exponent = exponentOf(magnitude, decimals);
  const text =
    exponent < -4 || exponent > decimals
      ? inScientific(magnitude, decimals)
      : inFixed(magnitude, decimals - exponent);
  return text.includes('.') ? text.replace(/\.?0*(?=e|$)/, '') : text;
}

type Form = (value: number, digits: Int, site: Site) => string;

function signed(form: (magnitude: number, digits: number) => string): Form {
  return (value, digits, site) => {
    if (digits < 0 || digits > MOST_DIGITS) {
      const message = `The number of digits is ${digits}, and must be from 0 to ${MOST_DIGITS}.`;
      throw new Fault(codes.badValue, message, site);
    }
    if (Number.isNaN(value)) return 'nan';
    const sign = value < 0 || Object.is(value, -0) ? '-' : '';
    return sign + (Number.isFinite(value) ? form(Math.abs(value), Number(digits)) : 'inf');
  };
}

export const fixed = signed(inFixed);
export const scientific = signed(inScientific);
export const significant = signed(inShorter);
