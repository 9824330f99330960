import { keysOf } from '../values/datum.js';
import type { Reaction, Snapshot } from './records.js';

const NEEDS_ESCAPES = /["\\\0-\x1f\ud800-\udfff]/;

function quote(text: string): string {
  return NEEDS_ESCAPES.test(text) ? JSON.stringify(text) : `"${text}"`;
}

/** JSON in which integers have all their digits and keys keep their order. */
export function toJson(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join()}]`;
  let members = '';
  for (const key of keysOf(value)) {
    const member = (value as Record<string, unknown>)[key];
    members += `${members === '' ? '' : ','}${quote(key)}:${toJson(member)}`;
  }
  return `{${members}}`;
}

/** A line of `--trace jsonl`, or what `--final` prints. */
export function jsonLine(record: Reaction | Snapshot): string {
  if ('actors' in record) return `${toJson(record)}\n`;
  const { t, step, actor, event, from, args, set, states, calls, out } = record;
  let line = `{"t":${t},"step":${step},"actor":${quote(actor)},"event":${quote(event)}`;
  if (from !== undefined) line += `,"from":${quote(from)}`;
  if (args) line += `,"args":${toJson(args)}`;
  if (set) line += `,"set":${toJson(set)}`;
  if (states) line += `,"states":${toJson(states)}`;
  if (calls) line += `,"calls":${toJson(calls)}`;
  if (out) line += `,"out":${quote(out)}`;
  if (record.discarded) line += ',"discarded":true';
  if (record.deferred) line += ',"deferred":true';
  return `${line}}\n`;
}
