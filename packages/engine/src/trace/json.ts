import { keysOf } from '../values/datum.js';
import type { Reaction, Snapshot } from './records.js';

/** JSON in which integers have all their digits and keys keep their order. */
export function toJson(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join()}]`;
  let members = '';
  for (const key of keysOf(value)) {
    const member = (value as Record<string, unknown>)[key];
    members += `${members === '' ? '' : ','}${JSON.stringify(key)}:${toJson(member)}`;
  }
  return `{${members}}`;
}

/** A line of `--trace jsonl`, or what `--final` prints. */
export function jsonLine(record: Reaction | Snapshot): string {
  return `${toJson(record)}\n`;
}
