/** The last position below `length` that passes, or -1. Those that pass come first. */
export function lastWhere(length: number, passes: (position: number) => boolean): number {
  let [low, high] = [-1, length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** In ascending numbers, the position of the last that is at most `bound`, or -1. */
export function lastAtMost(numbers: ArrayLike<number>, bound: number): number {
  return lastWhere(numbers.length, (position) => numbers[position] <= bound);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}
