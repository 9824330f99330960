// The definition of equivalence, applied to two runs of the simulator.
import { codes } from '../codes.js';
import type { Replay } from '../explore/replay.js';
import type { Reaction } from '../trace/records.js';
import { entriesOf } from '../values/datum.js';
import { excerpt } from '../values/text.js';
import type { Int } from '../values/value.js';
import { SIDES, type Pairing, type Side } from './pairing.js';

/** The first thing in which two runs differ. */
export interface Contrast {
  /** In nanoseconds. */
  t: Int;
  /** By its name in the first model. Absent for a run-time error. */
  actor?: string;
  what: 'error' | 'states' | 'variable' | 'calls' | 'output';
  variable?: string;
  /** As text, for each model. */
  values: [string, string];
}

/** What can be seen of an actor at the end of a time. */
class Appearance {
  states: string[] = [];
  readonly variables = new Map<string, string | undefined>();
  calls: string[] = [];
  out = '';
}

/** `end` is the time of the last step, at which a run that fails does so. */
export function firstContrast(
  runs: readonly Replay[],
  end: Int,
  pairing: Pairing,
): Contrast | undefined {
  const actors = new Map<string, Appearance[]>();
  const cursors = [0, 0];
  const errors = runs.map(({ error }) => error?.code ?? 'no error') as [string, string];
  for (;;) {
    const [a, b] = SIDES.map((side): Int => runs[side].trace[cursors[side]]?.t ?? Infinity);
    const t = a < b ? a : b;
    if (t >= end && errors[0] !== errors[1]) return { t: end, what: 'error', values: errors };
    if (t === Infinity || (t >= end && errors[0] === codes.timeStopped.code)) return undefined;

    const touched = new Set<string>();
    for (const side of SIDES) {
      for (const { trace } = runs[side]; trace[cursors[side]]?.t === t; cursors[side]++) {
        const name = pairing.commonName(side, trace[cursors[side]].actor);
        if (!actors.has(name)) actors.set(name, [new Appearance(), new Appearance()]);
        absorb(actors.get(name)![side], trace[cursors[side]], side, name, pairing);
        touched.add(name);
      }
    }
    const hasFailed = t >= end && runs[0].error !== undefined;
    for (const actor of touched) {
      const contrast = contrastOf(actors.get(actor)!, hasFailed);
      if (contrast) return { t, actor, ...contrast };
      for (const appearance of actors.get(actor)!)
        Object.assign(appearance, { calls: [], out: '' });
    }
  }
}

function absorb(
  appearance: Appearance,
  reaction: Reaction,
  side: Side,
  name: string,
  pairing: Pairing,
): void {
  appearance.states = reaction.states ?? [];
  for (const [variable, datum] of entriesOf(reaction.set ?? {})) {
    appearance.variables.set(variable, pairing.valueText(side, name, variable, datum));
  }
  for (const call of reaction.calls ?? []) appearance.calls.push(call);
  appearance.out += reaction.out ?? '';
}

/** After a run-time error the variables are halfway through a step, so only the effects count. */
function contrastOf(
  [a, b]: Appearance[],
  hasFailed: boolean,
): Omit<Contrast, 't' | 'actor'> | undefined {
  const listed = (first: string[], second: string[]): [string, string] => [
    first.join(', ') || 'none',
    second.join(', ') || 'none',
  ];
  const differ = (first: string[], second: string[]): boolean =>
    JSON.stringify(first) !== JSON.stringify(second);
  if (!hasFailed && differ(a.states.toSorted(), b.states.toSorted()))
    return { what: 'states', values: listed(a.states, b.states) };
  for (const variable of hasFailed ? [] : new Set([...a.variables.keys(), ...b.variables.keys()])) {
    const [first, second] = [a, b].map(({ variables }) => variables.get(variable));
    if (first !== second)
      return { what: 'variable', variable, values: [first ?? 'absent', second ?? 'absent'] };
  }
  if (differ(a.calls, b.calls)) return { what: 'calls', values: listed(a.calls, b.calls) };
  if (a.out === b.out) return undefined;
  let shared = 0;
  while (a.out[shared] === b.out[shared]) shared++;
  const start = Math.max(a.out.lastIndexOf('\n', shared - 1) + 1, shared - 30);
  const [first, second] = [a, b].map(({ out }) =>
    JSON.stringify(excerpt(out.slice(Math.min(start, shared)))),
  );
  return { what: 'output', values: [first, second] };
}
