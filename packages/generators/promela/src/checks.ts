// The assertions and claims. The numbers and names here are what a runner selects them by.
import type { Lines } from '@mhub/core';
import { plain, type Finite } from '@mhub/core/finite';
import type { PromelaNames } from './names.js';

export const CHECKS = { errors: 1, bounds: 2, firstWatch: 3 };
export const TIME_CLAIM = 'time_passes';
/** A claim that changes nothing, for checking the assertions with a verifier that has claims. */
export const NO_CLAIM = 'any_run';

export const claimOf = (watch: number): string => `response_${watch + CHECKS.firstWatch}`;

export const hasClaims = (model: Finite.FiniteModel): boolean =>
  model.canStopTime || model.ticked !== undefined;

export function printAssertions(model: Finite.FiniteModel, names: PromelaNames): Lines {
  const fault = names.nameOf(model.fault);
  const assertion = (number: number, isBad: string, remark: string): string =>
    `assert(!(${isBad} && CHECKED(${number}))); /* ${plain(remark)} */`;
  return [
    assertion(CHECKS.errors, `${fault} > 0`, 'run-time errors and failed assertions'),
    assertion(
      CHECKS.bounds,
      `${fault} < 0`,
      'the bounds of this encoding: if it fails, there is no verdict',
    ),
    model.watches.map(({ flag, label, requirement }, at) =>
      assertion(
        CHECKS.firstWatch + at,
        names.nameOf(flag),
        requirement.kind === 'reachable' ? `${label}: it holds if this fails` : label,
      ),
    ),
  ];
}

export function printSelection(model: Finite.FiniteModel): Lines {
  const goals = model.watches.flatMap(({ requirement }, at) =>
    requirement.kind === 'reachable' ? `n != ${CHECKS.firstWatch + at}` : [],
  );
  return [
    '/* spin -DCHECK=n tests one assertion alone. Those of goals are tested only so. */',
    '#ifdef CHECK',
    '#define CHECKED(n) (n == CHECK)',
    '#endif',
    '#ifndef CHECKED',
    `#define CHECKED(n) (${goals.join(' && ') || 'true'})`,
    '#endif',
  ];
}

export function printClaims(model: Finite.FiniteModel, names: PromelaNames): Lines {
  if (!hasClaims(model)) return undefined;
  const [turn, ticked] = [model.turn, model.ticked].map((each) => each && names.nameOf(each));
  const [quiet, opening, stopped] = [
    model.turns.quiet,
    model.turns.opening,
    model.turns.stopped,
  ].map((each) => names.symbols.of(each));
  return [
    '/* A claim can hide a failed assertion, so these need spin -DLIVENESS and pan -a -N name. */',
    '#ifdef LIVENESS',
    `never ${NO_CLAIM} { do :: skip od }`,
    model.canStopTime &&
      `ltl ${TIME_CLAIM} { [] <> (${turn} == ${quiet} || ${turn} == ${opening} || ${turn} == ${stopped}) }`,
    model.watches.map(
      ({ owed, label }, at) =>
        owed &&
        `ltl ${claimOf(at)} { ([] <> ${ticked}) -> ([] <> !${names.nameOf(owed)}) } /* ${plain(label)} */`,
    ),
    '#endif',
  ];
}
