/** M's units of time in nanoseconds, largest first. */
export const TIME_UNITS: ReadonlyMap<string, bigint> = new Map([
  ['d', 86_400_000_000_000n],
  ['h', 3_600_000_000_000n],
  ['m', 60_000_000_000n],
  ['s', 1_000_000_000n],
  ['ms', 1_000_000n],
  ['us', 1_000n],
  ['ns', 1n],
]);

const PART = /(\d+)(?:\.(\d+))?(ms|us|ns|d|h|m|s)/g;

/** The nanoseconds in text such as `1m30s` or `0.5ms`, to the nearest; undefined for other text. */
export function parseTimespan(text: string): bigint | undefined {
  let total = 0n;
  let matched = 0;
  for (const [part, whole, fraction = '', unit] of text.matchAll(PART)) {
    const scale = 10n ** BigInt(fraction.length);
    total += (BigInt(whole + fraction) * TIME_UNITS.get(unit)! + scale / 2n) / scale;
    matched += part.length;
  }
  return matched > 0 && matched === text.length ? total : undefined;
}

/** A whole number of the largest of s, ms, us and ns that fits exactly: `90s`, `1500ms`. */
export function formatTimespan(nanoseconds: bigint): string {
  const unit = ['s', 'ms', 'us'].find((name) => nanoseconds % TIME_UNITS.get(name)! === 0n) ?? 'ns';
  return `${nanoseconds / TIME_UNITS.get(unit)!}${unit}`;
}
