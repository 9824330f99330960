// printf's forms of a double. JavaScript's own round ties upwards, and stop at 100 digits.
import { RunError } from './errors.js';

const MOST_DIGITS = 1100;

/** All digits of a finite number that is not negative: it is `digits` times 10 to the `power`. */
function exactly(magnitude: number): { digits: bigint; power: number } {
  let power = 0;
  let doubled = magnitude;
  for (; !Number.isInteger(doubled); power--) doubled *= 2;
  return { digits: BigInt(doubled) * 5n ** BigInt(-power), power };
}

/** The number in units of 10 to the `place`, with a tie going to the even one. */
function inUnits(magnitude: number, place: number): string {
  const { digits, power } = exactly(magnitude);
  if (power >= place) return `${digits * 10n ** BigInt(power - place)}`;
  const unit = 10n ** BigInt(place - power);
  const below = digits / unit;
  return `${2n * (digits % unit) + (below % 2n) > unit ? below + 1n : below}`;
}

function pointed(digits: string, decimals: number): string {
  const all = digits.padStart(decimals + 1, '0');
  return decimals > 0 ? `${all.slice(0, -decimals)}.${all.slice(-decimals)}` : all;
}

/** The power of ten of the first digit, once the number is rounded to `decimals` more. */
function leadingPower(magnitude: number, decimals: number): number {
  const { digits, power } = exactly(magnitude);
  const leading = `${digits}`.length - 1 + power;
  return inUnits(magnitude, leading - decimals).length > decimals + 1 ? leading + 1 : leading;
}

const plainForm = (magnitude: number, decimals: number): string =>
  pointed(inUnits(magnitude, -decimals), decimals);

function exponentForm(magnitude: number, decimals: number): string {
  const power = leadingPower(magnitude, decimals);
  const exponent = (power < 0 ? '-' : '+') + `${Math.abs(power)}`.padStart(2, '0');
  return `${pointed(inUnits(magnitude, power - decimals), decimals)}e${exponent}`;
}

function shorterForm(magnitude: number, count: number): string {
  const decimals = Math.max(count - 1, 0);
  const power = leadingPower(magnitude, decimals);
  const isPlain = power >= -4 && power <= decimals;
  const form = isPlain ? plainForm(magnitude, decimals - power) : exponentForm(magnitude, decimals);
  return form.replace(/(\.\d*[1-9])0*(?=e|$)|\.0+(?=e|$)/, '$1');
}

function formatted(
  value: number,
  digits: bigint,
  form: (magnitude: number, digits: number) => string,
): string {
  if (digits < 0 || digits > MOST_DIGITS) {
    throw new RunError(
      'run-bad-value',
      `The number of digits is ${digits}, and must be from 0 to ${MOST_DIGITS}.`,
    );
  }
  if (Number.isNaN(value)) return 'nan';
  const sign = value < 0 || 1 / value < 0 ? '-' : '';
  return sign + (Number.isFinite(value) ? form(Math.abs(value), Number(digits)) : 'inf');
}

export const fixed = (value: number, digits: bigint): string => formatted(value, digits, plainForm);
export const scientific = (value: number, digits: bigint): string =>
  formatted(value, digits, exponentForm);
export const significant = (value: number, digits: bigint): string =>
  formatted(value, digits, shorterForm);
