import { block, render } from '@mhub/core';
import { plain, type Finite } from '@mhub/core/finite';
import type { ClassNames } from './names.js';

export const ASSERTIONS = { errors: 'no_run_time_error', bounds: 'within_bounds' };

/** For a search of the state space that RMC writes: whether a reaction is due, and whether time has just passed. */
export const ATOMS = { busy: 'is_busy', ticked: 'has_ticked' };

export const assertionOf = (watch: number): string => `requirement_${watch + 1}`;
export const owedAtomOf = (watch: number): string => `${assertionOf(watch)}_is_owed`;

/** RMC stops at the first assertion that fails. Those that `isWanted` declines are comments. */
export function printProperties(
  model: Finite.FiniteModel,
  names: ClassNames,
  isWanted?: (assertion: string) => boolean,
): string {
  const of = (variable: Finite.Variable): string => `scheduler.${names.nameOf(variable)}`;
  const checks = [
    {
      name: ASSERTIONS.errors,
      atom: 'has_failed',
      value: `${of(model.fault)} > 0`,
      isGoal: false,
      remark: 'also failed assertions',
    },
    {
      name: ASSERTIONS.bounds,
      atom: 'has_overflowed',
      value: `${of(model.fault)} < 0`,
      isGoal: false,
      remark: 'if this fails, there is no verdict',
    },
    ...model.watches.map(({ flag, label, requirement, owed }, at) => {
      const [name, isGoal] = [assertionOf(at), requirement.kind === 'reachable'];
      const caveat = isGoal
        ? ': it holds if this fails'
        : owed
          ? ': only for runs that end, since RMC finds no endless wait'
          : '';
      return {
        name,
        atom: `${name}_is_${isGoal ? 'reached' : 'broken'}`,
        value: of(flag),
        isGoal,
        remark: plain(label) + caveat,
      };
    }),
  ];
  const atoms = [
    checks.map(({ atom, value }) => `${atom} = ${value};`),
    model.canStopTime && `${ATOMS.busy} = ${of(model.turn)} > ${model.turns.stopped.value};`,
    model.ticked && `${ATOMS.ticked} = ${of(model.ticked)};`,
    model.watches.map(({ owed }, at) => owed && `${owedAtomOf(at)} = ${of(owed)};`),
  ];
  const assertions = checks.map(
    ({ name, atom, isGoal, remark }) =>
      `${(isWanted?.(name) ?? !isGoal) ? '' : '// '}${name}: !${atom}; // ${remark}`,
  );
  return render(
    block('property', [block('define', atoms), block('Assertion', assertions)]),
    '    ',
  );
}
