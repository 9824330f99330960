import type { Model, Position, Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import { Mismatch } from '../values/admit.js';
import type { Datum } from '../values/datum.js';
import { toInt, type Int } from '../values/value.js';
import { MOST_ERRORS, type Action, type StimulusLine } from './parse.js';
import { Recipients } from './recipients.js';

/** What one class does with a stimulus. */
export interface Delivery {
  /** The identifier of the class. */
  class: string;
  /** Either the position of a handler in the class, or the identifier of an input. */
  handler?: number;
  input?: string;
  /** As a trace would show them: an enum member or an actor by its name. */
  values: Datum[];
  /** What the trace calls the event. */
  event: string;
}

/** Who gets what. Lines that say the same share one. */
export interface Address {
  /** Absent: every actor of the deliveries' classes that exists by then. */
  actor?: string;
  deliveries: Delivery[];
  /** The first line that says it. */
  at: Position;
}

export interface Stimulus {
  /** For a line without a time, that of the nearest line before it that has one. */
  time: Int;
  /** True for a line without a time: it is due alone, once nothing else is due at that time. */
  waits: boolean;
  to: Address;
}

/** The next tie at the receiver goes to the sender: an actor's name, `main` or `user`. */
export interface Choice {
  receiver: string;
  sender: string;
  at: Position;
}

/** What the next random draw of an actor, or of `main`, gives. */
export interface ScriptedDraw {
  actor: string;
  value: Int | boolean;
  at: Position;
}

export interface Script {
  /** In the order of delivery. */
  stimuli: Stimulus[];
  choices: Choice[];
  draws?: ScriptedDraw[];
  /** The last time to run, unless the run is given one. */
  until?: bigint;
}

/** Checks lines against a lowered model, and gives plain data. Undefined after reporting errors. */
export function resolveStimuli(
  model: Model,
  lines: Iterable<StimulusLine>,
  reporter: Reporter,
): Script | undefined {
  const errorsBefore = reporter.errorCount;
  const script: Script = { stimuli: [], choices: [] };
  const addresses = new WeakMap<Action, Address>();
  let recipients: Recipients | undefined;
  let time: Int = 0;
  for (const { time: written, action, at } of lines) {
    recipients ??= Recipients.of(model);
    if (written !== undefined) time = toInt(written);
    try {
      if (action.kind === 'choose') {
        const { receiver, sender } = action;
        recipients.classOf(receiver);
        script.choices.push({ receiver, sender, at });
      } else if (action.kind === 'draw') {
        if (action.actor !== 'main') recipients.classOf(action.actor);
        (script.draws ??= []).push({ actor: action.actor, value: drawn(action.value), at });
      } else if (action.kind === 'until') {
        script.until = action.time;
      } else if (action.kind !== 'wait') {
        if (!addresses.has(action)) addresses.set(action, recipients.address(action, at));
        script.stimuli.push({ time, waits: written === undefined, to: addresses.get(action)! });
      }
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      reporter.report(codes.stimulus, error.message, at);
      if (reporter.errorCount - errorsBefore >= MOST_ERRORS) break;
    }
  }
  script.stimuli.sort(byDelivery);
  return reporter.errorCount === errorsBefore ? script : undefined;
}

function drawn(value: unknown): ScriptedDraw['value'] {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return toInt(value);
  throw new Mismatch('A draw gives a number, true or false.');
}

function byDelivery(a: Stimulus, b: Stimulus): number {
  if (a.time === b.time) return Number(a.waits) - Number(b.waits);
  return a.time < b.time ? -1 : 1;
}
