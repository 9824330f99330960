// A run of the explorer, as the lines of stimuli that make the simulator repeat it.
import { formatTimespan, type Type } from '@mhub/core';
import type { Sample } from '@mhub/core/finite';
import { readableTime } from '../trace/text.js';
import type { TypeTable } from '../values/type-table.js';

/** The sender that won a tie at an actor, or what an actor drew. */
export interface Decision {
  kind: 'choose' | 'draw';
  actor: string;
  value: string;
}

export interface Scenario {
  /** One that is `tied` falls due together with what the model has for that time. The others wait for quiet. */
  stimuli: { time: bigint; tied: boolean; line: string }[];
  decisions: Decision[];
  until: bigint;
}

const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_]*(#\d+)?$/u;
const RESERVED = new Set(['choose', 'draw', 'until', 'true', 'false', 'null']);

export function nameText(name: string): string {
  return PLAIN_NAME.test(name) && !RESERVED.has(name) ? name : JSON.stringify(name);
}

export function sampleText(sample: Sample, type: Type, types: TypeTable): string {
  if (Array.isArray(sample)) {
    const parts = types.partsOf(type);
    const isFixed = type.kind === 'tuple' || type.kind === 'record';
    const element: Type = type.kind === 'map' ? { kind: 'tuple', elements: parts } : parts[0];
    const texts = sample.map((part, at) => sampleText(part, isFixed ? parts[at] : element, types));
    return isFixed ? `(${texts.join(', ')})` : `[${texts.join(', ')}]`;
  }
  if (typeof sample !== 'string')
    return type.kind === 'timespan' ? formatTimespan(sample as bigint) : String(sample);
  return type.kind === 'string' || type.kind === 'char' ? JSON.stringify(sample) : nameText(sample);
}

export function scenarioText({ stimuli, decisions, until }: Scenario): string {
  const lines: string[] = [];
  let present = 0n;
  for (const { time, tied, line } of stimuli) {
    if (!tied && time !== present) lines.push(readableTime(time));
    lines.push(tied ? `${readableTime(time)} ${line}` : line);
    present = time;
  }
  for (const { kind, actor, value } of decisions) {
    lines.push(`${kind} ${nameText(actor)} <- ${kind === 'choose' ? nameText(value) : value}`);
  }
  lines.push(`until ${readableTime(until)}`);
  return lines.map((line) => `${line}\n`).join('');
}
