// What a run tells the world.
import type { Actor, Member, Place } from '../behaviour/description.js';
import { timeText, toDatum, toJson, type Datum } from '../behaviour/text.js';

/** One actor handling one message. What would be empty is undefined. */
export interface Reaction {
  /** Nanoseconds. */
  t: bigint;
  step: number;
  actor: string;
  event: string;
  from?: string;
  args?: Datum[];
  /** The state variables and inputs that changed. */
  set?: Map<string, Datum>;
  states?: string[];
  calls?: string[];
  out?: string;
  discarded?: true;
  deferred?: true;
}

export interface Snapshot {
  t: bigint;
  reactions: number;
  actors: Map<string, { states: string[]; vars: Map<string, Datum> }>;
}

export interface Diagnostic {
  severity: 'error' | 'warning' | 'note';
  code: string;
  message: string;
  file?: string;
  line?: number;
  column?: number;
}

export function diagnostic(
  severity: Diagnostic['severity'],
  code: string,
  message: string,
  at?: Place,
): Diagnostic {
  return { severity, code, message, ...(at && { file: at[0], line: at[1], column: at[2] }) };
}

/** Stops the run for a cause that lies in no one reaction. */
export class Halt extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, message: string, at?: Place) {
    super(message);
    this.diagnostic = diagnostic('error', code, message, at);
  }
}

export function variablesOf(actor: Actor): Map<string, Datum> {
  const all = new Map<string, Datum>();
  for (const variable of actor.identity.type.variables) {
    // One has no value if the construction of its actor failed.
    const value = variable.isRegion ? undefined : variable.read(actor);
    if (value !== undefined) all.set(variable.name, toDatum(value, variable.type));
  }
  return all;
}

export function statesOf(actor: Actor): string[] {
  const regions = actor.identity.type.variables.filter(({ isRegion }) => isRegion);
  const members = regions.map((region) => region.read(actor) as Member);
  return members.filter(({ hidden }) => !hidden).map(({ name }) => name);
}

export function reactionText(reaction: Reaction): string {
  const { t, actor, event, args, states, set, calls = [], out, discarded, deferred } = reaction;
  const parts = [
    timeText(t),
    `${actor}!${event}${args ? `(${args.map(toJson).join(', ')})` : ''}`,
    states && `[${states.join(', ')}]`,
    Array.from(set ?? [], ([name, value]) => `${name}=${toJson(value)}`),
    calls,
    discarded && '(discarded)',
    deferred && '(deferred)',
  ];
  return parts.flat().filter(Boolean).join('  ') + (out ? `\n${out.replace(/\n$/, '')}` : '');
}

export function diagnosticText({
  severity,
  code,
  message,
  file,
  line,
  column,
}: Diagnostic): string {
  return `${file === undefined ? '' : `${file}:${line}:${column}: `}${severity} ${code}: ${message}`;
}
