const bits = new DataView(new ArrayBuffer(8));

/**
 * The natural logarithm of a positive, normal double. Platforms differ in the last bit of theirs;
 * this one uses only operations that IEEE 754 defines exactly.
 */
export function logarithm(x: number): number {
  bits.setFloat64(0, x, true);
  // The offset puts the mantissa between sqrt(1/2) and sqrt(2), where the series is short.
  const high = bits.getInt32(4, true);
  const exponent = (high - 0x3fe6a09e) >> 20;
  bits.setInt32(4, high - (exponent << 20), true);
  const mantissa = bits.getFloat64(0, true);

  const s = (mantissa - 1) / (mantissa + 1);
  const z = s * s;
  const tail = 1 / 13 + z * (1 / 15 + z * (1 / 17 + z * (1 / 19)));
  const series =
    1 + z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11 + z * tail)))));
  return exponent * Math.LN2 + 2 * s * series;
}
