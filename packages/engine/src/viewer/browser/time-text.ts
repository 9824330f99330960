import { readableTime } from '../../trace/readable-time.js';
import type { Time } from '../data.js';

const SECOND = 1e9;
const [MINUTE, HOUR, DAY] = [60 * SECOND, 3600 * SECOND, 86_400 * SECOND];
const UNITS: Record<string, number> = {
  ns: 1,
  us: 1e3,
  ms: 1e6,
  s: SECOND,
  min: MINUTE,
  m: MINUTE,
  h: HOUR,
  d: DAY,
};
const PART = /(\d*\.?\d+)(ns|us|ms|s|min|m|h|d|$)/g;
const CLOCK_STEPS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
].sort((a, b) => a - b);

export function exactTime(time: Time): string {
  return readableTime(BigInt(typeof time === 'number' ? Math.round(time) : time));
}

/** At most six digits, for a column. */
export function shortTime(time: number): string {
  return exactTime(Number(time.toPrecision(6)));
}

/** In seconds if it has no unit. */
export function parseTime(text: string): number | undefined {
  const compact = text.replace(/^\s*-|\s/g, '');
  const parts = [...compact.matchAll(PART)];
  if (compact === '' || parts.map(([part]) => part).join('') !== compact) return undefined;
  const time = parts.reduce((sum, [, count, unit]) => sum + Number(count) * UNITS[unit || 's'], 0);
  return text.trim().startsWith('-') ? -time : time;
}

/** The smallest of 1, 2, 5, 10, 20 and so on that is at least this. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  return power * [1, 2, 5, 10].find((factor) => power * factor >= least)!;
}

export function tickStep(least: number): number {
  if (least <= SECOND) return roundStep(least);
  return CLOCK_STEPS.find((step) => step >= least) ?? DAY * roundStep(least / DAY);
}

/** From two minutes on as a clock would say it: `1h30m`. */
export function tickText(time: number, end: number): string {
  if (end < 2 * MINUTE || time < MINUTE) return exactTime(time);
  const [days, hours, minutes] = [time / DAY, (time % DAY) / HOUR, (time % HOUR) / MINUTE];
  const parts = Object.entries({ d: days, h: hours, m: minutes })
    .filter(([, count]) => count >= 1)
    .map(([unit, count]) => `${Math.floor(count)}${unit}`);
  return `${parts.join('')}${time % MINUTE === 0 ? '' : exactTime(time % MINUTE)}`;
}
