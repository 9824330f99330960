import { textOf } from '../behaviour/texts.js';
import type { Element } from '../xmi/element.js';

export interface Multiplicity {
  lower: number;
  upper: number;
}

export function multiplicityOf(element: Element): Multiplicity {
  const lower = bound(element.child('lowerValue'));
  // Visual Paradigm writes a single number, or a star, as the lower bound.
  const upper = bound(element.child('upperValue')) ?? Math.max(lower ?? 1, 1);
  return { lower: lower === undefined ? 1 : Number.isFinite(lower) ? lower : 0, upper };
}

function bound(value: Element | undefined): number | undefined {
  const text = value && textOf(value).text.trim();
  if (!text) return undefined;
  return /^\d+$/.test(text) ? Number(text) : Infinity;
}
