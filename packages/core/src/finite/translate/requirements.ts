// Requirements and the clock, as procedures that the scheduler calls.
import type { Requirement } from '../../ir/nodes.js';
import { all, choice, not, op, variable } from '../form/build.js';
import type { Expression, Procedure, Variable, Watch } from '../form/nodes.js';
import { translateScalar } from './expressions.js';
import { Routine } from './routine.js';
import type { Translation } from './translation.js';

export interface Monitors {
  watches: Watch[];
  /** After each reaction. */
  observe: Procedure;
  /** When `wait` units of time pass. */
  elapse: Procedure;
  /** When the run ends. */
  conclude: Procedure;
}

interface Monitor extends Watch {
  /** Whether a response is owed, with or without a deadline. */
  owes?: Variable;
  waited?: Variable;
}

const WORDS: Record<Requirement['kind'], string> = {
  always: 'always',
  reachable: 'reachable',
  eventually: 'eventually',
  leadsTo: 'whenever',
};

function monitorOf(requirement: Requirement, index: number): Monitor {
  const { kind, name, within } = requirement;
  const label = name ?? `${WORDS[kind]} ${index + 1}`;
  const flag = variable(`${label} ${kind === 'reachable' ? 'reached' : 'broken'}`, 'state', {
    isBool: true,
  });
  if (kind === 'always' || kind === 'reachable') return { requirement, label, flag };
  const owes = variable(`${label} owed`, 'state', {
    isBool: true,
    initial: [Number(kind === 'eventually')],
  });
  const waited = within && variable(`${label} waited`, 'state');
  return { requirement, label, flag, owes, waited, owed: within ? undefined : owes };
}

export function translateMonitors(translation: Translation): Monitors {
  const code = new Routine(translation);
  const monitors = (translation.directory.model.requirements ?? []).map(monitorOf);
  const procedure = (
    name: string,
    write: (monitor: Monitor) => void,
    first?: () => void,
  ): Procedure => ({
    name,
    parameters: [],
    body: code.block(() => {
      code.set(translation.passes, 0);
      first?.();
      for (const monitor of monitors) {
        code.at = monitor.requirement.at;
        write(monitor);
      }
    }),
  });
  return {
    watches: monitors.map(({ requirement, label, flag, owed }) => ({
      requirement,
      label,
      flag,
      owed,
    })),
    observe: procedure('test_requirements', (monitor) => observe(code, monitor)),
    elapse: procedure(
      'advance_clocks',
      (monitor) => countWait(code, monitor),
      () => advanceClocks(code),
    ),
    conclude: procedure(
      'conclude',
      ({ flag, owes }) => owes && code.when(owes, () => code.set(flag, true)),
    ),
  };
}

function observe(code: Routine, { requirement, flag, owes, waited }: Monitor): void {
  const { kind, condition, response } = requirement;
  const holds = translateScalar(code, condition);
  if (!owes) return code.set(flag, kind === 'always' ? not(holds) : holds);
  code.set(flag, false);
  if (response) code.when(holds, () => code.set(owes, true));
  code.when(response ? translateScalar(code, response) : holds, () => {
    code.set(owes, false);
    if (waited) code.set(waited, 0);
  });
}

function countWait(code: Routine, { requirement, flag, owes, waited }: Monitor): void {
  if (!waited) return;
  const { wait } = code.translation;
  const left: Expression = op(translateScalar(code, requirement.within!), '-', waited);
  code.set(flag, all(owes!, op(wait, '>', left)));
  code.when(flag, () => code.set(owes!, false));
  code.set(waited, choice(owes!, op(waited, '+', wait), 0));
}

function advanceClocks(code: Routine): void {
  const { now, wait, parts, environment, encoding } = code.translation;
  const { clock } = environment.timing;
  const later = op(now, '+', wait);
  // All times after the last one that the model compares the clock with are alike.
  const last =
    clock.kind === 'bounded' ? Number(clock.horizon / encoding.measures.unit) + 1 : undefined;
  code.set(now, last === undefined ? later : choice(op(later, '<', last), later, last));
  for (const { ages } of parts) for (const age of ages.values()) code.set(age, op(age, '+', wait));
}
