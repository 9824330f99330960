/** Exact, with a decimal point where that reads better: `7.9s`, `250ms`. */
export function readableTime(nanoseconds: number | bigint): string {
  const digits = String(nanoseconds);
  if (digits === '0') return '0s';
  const scale = Math.min(Math.floor((digits.length - 1) / 3), 3);
  const point = digits.length - 3 * scale;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${digits.slice(0, point)}${fraction && '.'}${fraction}${['ns', 'us', 'ms', 's'][scale]}`;
}
