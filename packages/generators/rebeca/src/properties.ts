import { block, render, type NameScope } from '@mhub/core';
import { nameScope, plain, type Finite } from '@mhub/core/finite';
import type { ClassNames } from './names.js';

export const ASSERTIONS = { errors: 'no_run_time_error', bounds: 'within_bounds' };

export const assertionOf = (watch: number): string => `requirement_${watch + 1}`;

/** RMC stops at the first assertion that fails. Those that `isWanted` declines are comments. */
export function printProperties(
  model: Finite.FiniteModel,
  names: ClassNames,
  global: NameScope,
  isWanted?: (assertion: string) => boolean,
): string {
  const scope = nameScope(global).reserve([
    ...Object.values(ASSERTIONS),
    ...model.watches.map((_, at) => assertionOf(at)),
  ]);
  const of = (variable: Finite.Variable): string => `scheduler.${names.nameOf(variable)}`;
  const checks = [
    {
      name: ASSERTIONS.errors,
      atom: scope.fresh('failed'),
      value: `${of(model.fault)} > 0`,
      isGoal: false,
      remark: 'also failed assertions',
    },
    {
      name: ASSERTIONS.bounds,
      atom: scope.fresh('exceeded'),
      value: `${of(model.fault)} < 0`,
      isGoal: false,
      remark: 'if this fails, there is no verdict',
    },
    ...model.watches.map(({ flag, label, requirement, owed }, at) => {
      const isGoal = requirement.kind === 'reachable';
      const caveat = isGoal
        ? ': it holds if this fails'
        : owed
          ? ': only for runs that end, since RMC finds no endless wait'
          : '';
      return {
        name: assertionOf(at),
        atom: scope.fresh(flag.name),
        value: of(flag),
        isGoal,
        remark: plain(label) + caveat,
      };
    }),
  ];
  const assertions = checks.map(
    ({ name, atom, isGoal, remark }) =>
      `${(isWanted?.(name) ?? !isGoal) ? '' : '// '}${name}: !${atom}; // ${remark}`,
  );
  return render(
    block('property', [
      block(
        'define',
        checks.map(({ atom, value }) => `${atom} = ${value};`),
      ),
      block('Assertion', assertions),
    ]),
    '    ',
  );
}
