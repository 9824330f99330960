import type { Reporter } from '../../diagnostics/reporter.js';
import type { Field } from '../../ir/nodes.js';
import { codes } from '../codes.js';
import { LARGEST } from '../form/build.js';
import type { Procedure, Read, Variable } from '../form/nodes.js';
import { reachedFrom } from '../form/walk.js';
import { hasLength } from '../translate/layout.js';
import type { Translation } from '../translate/translation.js';
import { guardRanges } from './bounds.js';
import { reachOf } from './intervals.js';
import { limitNesting } from './nesting.js';
import { Needs, type Part } from './prune.js';
import { narrowRanges } from './ranges.js';

export interface Reduced {
  /** All procedures that a run can reach. */
  reached: Set<Procedure>;
  /** The fields that are part of a state. */
  fields: Set<Field>;
  /** The state variables that change, and are not. */
  lost: Field[];
}

/** Leaves only what behaviour depends on, within 32 bits. Undefined if some of that has no finite form. */
export function reduce(
  translation: Translation,
  keepsState: boolean,
  reporter: Reporter,
): Reduced | undefined {
  const { start, stimuli, monitors, faults, encoding, draws, reactions, parts } = translation;
  const roots = [
    start,
    ...stimuli.map(({ procedure }) => procedure),
    monitors.observe,
    monitors.elapse,
    monitors.conclude,
  ];
  narrowRanges(
    roots,
    new Set([
      faults.variable,
      translation.pick,
      translation.wait,
      ...draws.keys(),
      ...encoding.problems.keys(),
    ]),
  );

  const needs = new Needs(roots, faults.variable, encoding.problems);
  const essential = needs.closure([
    ...needs.faults,
    ...reactions.flatMap(({ send, raise }) => [send, raise, ...send.parameters.slice(0, 2)]),
    ...parts.flatMap(({ cancellations }) => [...cancellations.keys()]),
    ...monitors.watches.flatMap(({ flag, owed }) => (owed ? [flag, owed] : flag)),
    ...[...draws].flat(),
    translation.ended,
  ]);
  const holders = parts.flatMap(({ variables }) =>
    [...variables].map(([field, { leaves }]) => ({
      field,
      variables: leaves.map((leaf) => (leaf as Read).variable),
    })),
  );
  const live = needs.closure(wanted(translation, holders, needs, essential, keepsState), essential);

  const remaining = needs.opaques.filter((each) => live.has(each));
  for (const { reason, at } of remaining) {
    reporter.report(
      codes.unsupported,
      `What the model does depends on this, which cannot be made finite: ${reason}.`,
      at,
    );
  }
  if (remaining.length > 0) return undefined;
  needs.keepOnly(live);
  const reached = reachedFrom(roots);
  guardRanges(reached, faults);
  for (const procedure of reached) limitNesting(procedure);

  const fields = new Set(
    holders
      .filter(({ variables }) => variables.some((each) => live.has(each)))
      .map(({ field }) => field),
  );
  const varies = ({ range }: Variable): boolean => range.min !== range.max;
  const lost = holders.filter(
    ({ field, variables }) =>
      field.role === 'state' && !fields.has(field) && variables.some(varies),
  );
  return {
    reached: new Set(reachedFrom(roots)),
    fields,
    lost: [...new Set(lost.map(({ field }) => field))],
  };
}

/**
 * Variables to keep although nothing depends on them: integers that the model computes with, which
 * can overflow, and for a user who adds properties by hand, the state variables that are finite.
 */
function wanted(
  { environment, now, encoding }: Translation,
  holders: { field: Field; variables: Variable[] }[],
  needs: Needs,
  essential: Set<Part>,
  keepsState: boolean,
): Variable[] {
  const { unread } = environment;
  const counters = holders.flatMap(({ field, variables }) =>
    variables.filter(
      (each) =>
        reachOf(each.range) > LARGEST &&
        (unread.has(field) ? needs.feedsItself(each) : needs.onlyCounts(each)),
    ),
  );
  const endless = needs.dependents([...needs.opaques, ...counters, now], essential);
  return holders.flatMap(({ field, variables }) => {
    const canOverflow = field.type.kind === 'integer' && !unread.has(field);
    const isShown = keepsState && field.role !== undefined && !hasLength(field.type);
    return variables.filter(
      (each) =>
        ((canOverflow || isShown) && !endless.has(each)) ||
        (canOverflow && encoding.problems.has(each)),
    );
  });
}
