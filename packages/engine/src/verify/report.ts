// What `verify` gives, whichever engine did the work.
import type { Diagnostic } from '@mhub/core';
import type { Reach } from '../explore/explore.js';
import type { Replay } from '../explore/replay.js';

export type Verdict = 'holds' | 'violated' | 'unknown';

/** A run that shows something: the stimuli, and what the simulator makes of them. */
export interface Witness extends Replay {
  /** What to look for at the end of the trace. */
  remark?: string;
}

/** Only one with the severity `error` makes the verdict `violated`. */
export interface Finding extends Diagnostic {
  counterexample?: Witness;
}

export interface RequirementVerdict {
  name: string;
  kind: 'always' | 'reachable' | 'eventually' | 'leadsTo';
  verdict: Verdict;
  /** For a `reachable` that holds. */
  example?: Witness;
}

export interface Verification extends Reach {
  verdict: Verdict;
  engine: string;
  /** Errors first. */
  findings: Finding[];
  requirements: RequirementVerdict[];
  /** A sentence for each place where only samples were tried. The verdict covers no more than those. */
  sampled: string[];
  /** The counters that states leave out, whose overflow was not looked for. */
  omitted: string[];
}

export function verdictOf(
  findings: readonly Finding[],
  requirements: readonly RequirementVerdict[],
  complete: boolean,
): Verdict {
  if (findings.some(({ severity }) => severity === 'error')) return 'violated';
  return complete && requirements.every(({ verdict }) => verdict === 'holds') ? 'holds' : 'unknown';
}
