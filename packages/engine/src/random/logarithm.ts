const bits = new DataView(new ArrayBuffer(8));

/** 2 to the power of `1023 - index`. Halving is exact, which `**` need not be. */
const SCALES = new Float64Array(2048);
SCALES[0] = 8.98846567431158e307;
for (let index = 1; index < SCALES.length; index++) SCALES[index] = SCALES[index - 1] / 2;

/**
 * The natural logarithm of a positive, normal double. Platforms differ in the last bit of theirs;
 * this one uses only operations that IEEE 754 defines exactly.
 */
export function logarithm(x: number): number {
  bits.setFloat64(0, x, true);
  // The offset puts the mantissa between sqrt(1/2) and sqrt(2), where the series is short.
  const exponent = (bits.getInt32(4, true) - 0x3fe6a09e) >> 20;
  const mantissa = x * SCALES[exponent + 1023];

  const s = (mantissa - 1) / (mantissa + 1);
  const z = s * s;
  const tail = 1 / 13 + z * (1 / 15 + z * (1 / 17 + z * (1 / 19)));
  const series =
    1 + z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11 + z * tail)))));
  return exponent * Math.LN2 + 2 * s * series;
}
