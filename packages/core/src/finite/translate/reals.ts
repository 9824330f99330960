// Reals as integers times one factor. They are rounded, towards zero, only where the user allows it.
import { any, choice, LARGEST, op, term } from '../form/build.js';
import type { Expression } from '../form/nodes.js';
import { greatestDivisor } from '../timing.js';
import type { Code } from './code.js';
import { ADVICE_ON_REALS, FINEST_SCALE, opaque } from './encoding.js';
import { dividedDown, magnitude } from './integers.js';

/** A scaled real, with its exact value if that is known beforehand. */
export interface Real {
  scaled: Expression;
  exact?: number;
}

const HIGHEST_POWER = 8;

const sizeOf = (value: bigint): bigint => (value < 0n ? -value : value);

function reduced(numerator: bigint, denominator: bigint): [number, number] {
  const common =
    greatestDivisor(sizeOf(numerator), sizeOf(denominator)) * (denominator < 0n ? -1n : 1n);
  return [Number(numerator / common), Number(denominator / common)];
}

/** `value * numerator / denominator`, truncated, without a larger value on the way than needed. */
export function timesFraction(
  code: Code,
  value: Expression,
  numerator: bigint,
  denominator: bigint,
): Expression {
  const [p, q] = reduced(numerator, denominator);
  if (q === 1 || p === 1) return op(op(value, '*', p), '/', q);
  const x = code.short(value);
  return op(op(op(x, '/', q), '*', p), '+', op(op(op(x, '%', q), '*', p), '/', q));
}

/** The same, but a result that is not whole passes a bound, unless rounding is allowed. */
export function timesFractionExactly(
  code: Code,
  value: Expression,
  numerator: bigint,
  denominator: bigint,
): Expression {
  const [p, q] = reduced(numerator, denominator);
  if (q === 1 || code.encoding.measures.rounds)
    return timesFraction(code, value, numerator, denominator);
  const x = code.short(value);
  const result = code.scratch('exact');
  code.when(op(op(x, '%', q), '!=', 0), () =>
    code.fail('precision', `a result has to be rounded. ${ADVICE_ON_REALS}`, result),
  );
  code.set(result, op(op(x, '/', q), '*', p));
  return term(result);
}

/** A fraction close to the real, whose parts multiply within the range. */
export function fractionOf(real: number): [bigint, bigint] {
  let denominator = FINEST_SCALE;
  for (; denominator > 1; denominator /= 10) {
    const [p, q] = reduced(BigInt(Math.round(real * denominator)), BigInt(denominator));
    if (Math.abs(p) * q <= LARGEST) break;
  }
  return [BigInt(Math.round(real * denominator)), BigInt(denominator)];
}

const isInfinite = (value: Expression): Expression =>
  any(op(value, '>=', LARGEST), op(value, '<=', -LARGEST));

/** The operand of an operation that has no result for an infinity here. */
export function finite(code: Code, value: Expression): Expression {
  if (!code.encoding.measures.hasInfinity || value.kind === 'constant') return value;
  const result = code.scratch('finite');
  code.set(result, value);
  code.when(isInfinite(term(result)), () =>
    code.fail('range', 'arithmetic on an infinite real', result),
  );
  return term(result);
}

export function sum(
  code: Code,
  left: Expression,
  operator: '+' | '-',
  right: Expression,
): Expression {
  if (!code.encoding.measures.hasInfinity) return op(left, operator, right);
  const [a, b] = [code.short(left), code.short(right)];
  const result = code.scratch('sum');
  const undefinedSum = (): void => code.fail('range', 'the difference of two infinities', result);
  code.when(
    any(isInfinite(a), isInfinite(b)),
    () => {
      code.when(op(op(a, operator, b), '==', 0), undefinedSum);
      code.set(result, choice(isInfinite(a), a, op(0, operator, b)));
    },
    () => code.set(result, finite(code, op(a, operator, b))),
  );
  return term(result);
}

/** A constant beyond the range still has to compare as less than infinity. */
export function comparable(value: Expression): Expression {
  const isBeyond = value.kind === 'constant' && Math.abs(value.value) > LARGEST;
  return isBeyond ? term(Math.sign(value.value) * (LARGEST - 1)) : value;
}

/** The integer that the real was cast from, if it was. */
export function wholeOf(code: Code, { scaled }: Real): Expression | undefined {
  const { scale } = code.encoding.measures;
  if (scaled.kind === 'constant')
    return scaled.value % scale === 0 && Math.abs(scaled.value) < LARGEST
      ? term(scaled.value / scale)
      : undefined;
  const isScaled =
    scaled.kind === 'operation' &&
    scaled.operator === '*' &&
    scaled.right.kind === 'constant' &&
    scaled.right.value === scale;
  return isScaled ? scaled.left : undefined;
}

function timesConstant(code: Code, value: Real, [p, q]: [bigint, bigint]): Expression {
  const { scale, rounds } = code.encoding.measures;
  const whole = wholeOf(code, value);
  if (whole && (BigInt(scale) * p) % q === 0n)
    return op(whole, '*', Number((BigInt(scale) * p) / q));
  return rounds || p % q === 0n
    ? timesFraction(code, finite(code, value.scaled), p, q)
    : needsRounding(code);
}

const needsRounding = (code: Code): Expression =>
  opaque(`the result has to be rounded. ${ADVICE_ON_REALS}`, code.at);

export function product(code: Code, left: Real, right: Real): Expression {
  const { scale, rounds } = code.encoding.measures;
  for (const [a, b] of [
    [left, right],
    [right, left],
  ]) {
    if (b.exact !== undefined && Number.isFinite(b.exact)) {
      return rounds || b.scaled.kind !== 'opaque'
        ? timesConstant(code, a, fractionOf(b.exact))
        : b.scaled;
    }
  }
  for (const [a, b] of [
    [left, right],
    [right, left],
  ]) {
    const whole = wholeOf(code, b);
    if (whole) return op(finite(code, a.scaled), '*', whole);
  }
  if (!rounds) return needsRounding(code);
  const [a, b] = [left, right].map(({ scaled }) => code.short(finite(code, scaled)));
  const [units, rest] = [op(a, '/', scale), op(a, '%', scale)];
  const small = op(op(rest, '*', op(b, '%', scale)), '/', scale);
  return op(op(op(units, '*', b), '+', op(rest, '*', op(b, '/', scale))), '+', small);
}

export function power(code: Code, base: Expression, exponent: Expression): Expression {
  const { scale } = code.encoding.measures;
  const count = exponent.kind === 'constant' ? exponent.value / scale : NaN;
  if (!Number.isInteger(count) || count < 0 || count > HIGHEST_POWER) {
    return opaque(
      `a model checker has pow only for a constant exponent from 0 to ${HIGHEST_POWER}`,
      code.at,
    );
  }
  const whole = wholeOf(code, { scaled: base });
  const factor = { scaled: whole ? op(code.short(whole), '*', scale) : code.short(base) };
  let result = term(scale);
  for (let done = 0; done < count; done++)
    result = code.short(product(code, { scaled: result }, factor));
  return result;
}

export function quotient(code: Code, left: Real, right: Real): Expression {
  const [p, q] =
    right.exact !== undefined && Number.isFinite(right.exact) ? fractionOf(right.exact) : [0n, 1n];
  if (p !== 0n) return timesConstant(code, left, [q, p]);
  if (!code.encoding.measures.rounds) return needsRounding(code);
  return ratio(code, finite(code, left.scaled), finite(code, right.scaled));
}

/** `dividend / divisor` as a real, by long division, since the scaled dividend may not fit. */
export function ratio(code: Code, dividend: Expression, divisor: Expression): Expression {
  const [result, rest] = [code.scratch('quotient'), code.scratch('rest')];
  const by = code.keep(divisor, 'divisor');
  const divide = (): void => {
    code.set(rest, dividend);
    code.set(result, op(rest, '/', by));
    for (let scale = code.encoding.measures.scale; scale > 1;) {
      const digit = [10, 5, 3, 2].find((base) => scale % base === 0) ?? scale;
      code.set(rest, op(op(rest, '%', by), '*', digit));
      code.set(result, op(op(result, '*', digit), '+', op(rest, '/', by)));
      scale /= digit;
    }
    if (code.encoding.measures.rounds) return;
    code.when(op(op(rest, '%', by), '!=', 0), () =>
      code.fail('precision', `a quotient has to be rounded. ${ADVICE_ON_REALS}`, result),
    );
  };
  code.set(result, 0);
  code.when(op(by, '==', 0), () => code.fail('range', 'a real is divided by zero', result), divide);
  return term(result);
}

export function rounded(
  code: Code,
  how: 'floor' | 'ceil' | 'round',
  value: Expression,
): Expression {
  const { scale } = code.encoding.measures;
  const x = code.short(finite(code, value));
  if (how === 'floor') return op(dividedDown(code, x, scale), '*', scale);
  if (how === 'ceil') return op(op(0, '-', dividedDown(code, op(0, '-', x), scale)), '*', scale);
  const size = code.short(op(op(magnitude(x), '+', Math.floor(scale / 2)), '/', scale));
  return op(choice(op(x, '<', 0), op(0, '-', size), size), '*', scale);
}
