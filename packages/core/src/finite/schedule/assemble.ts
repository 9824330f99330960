import { op, set, variable, when } from '../form/build.js';
import { Machine } from '../form/machine.js';
import type { FiniteModel, Variable } from '../form/nodes.js';
import { calleesFirst, calleesOf, eachVariable } from '../form/walk.js';
import type { Translation } from '../translate/translation.js';
import type { Traffic } from './queue.js';
import { Rounds, TURNS } from './rounds.js';
import { stepsOf } from './steps.js';

export interface Assembly {
  model: Omit<FiniteModel, 'canStopTime' | 'scale' | 'rounds' | 'sampled' | 'omitted'>;
  /** For each actor, the length of its queue. */
  lengths: Variable[];
}

/** Puts queues of these capacities, and the scheduler, around the translated code. */
export function assemble(
  translation: Translation,
  traffic: readonly Traffic[],
  capacities: readonly number[],
): Assembly {
  const { faults, monitors, pick, wait, start, encoding } = translation;
  const rounds = new Rounds(translation, traffic, capacities);
  const { turn } = rounds;
  const settle = rounds.settle();
  const steps = stepsOf(translation, rounds);
  const ticked = monitors.watches.some(({ owed }) => owed)
    ? variable('ticked', 'state', { isBool: true })
    : undefined;
  if (ticked) {
    for (const step of steps) step.body = [set(ticked, step.kind === 'tick'), ...step.body];
    settle.body.push(...when(op(turn, '==', TURNS.stopped), [set(ticked, false)]));
  }

  const code = steps.flatMap(({ body, reaction }) => (reaction ? [...body, reaction] : body));
  const procedures = calleesFirst([...calleesOf(code), settle]);
  const variables = new Set([
    turn,
    faults.variable,
    pick,
    wait,
    ...monitors.watches.flatMap(({ flag, owed }) => (owed ? [flag, owed] : flag)),
  ]);
  for (const { parameters, body } of procedures) {
    for (const parameter of parameters) variables.add(parameter);
    eachVariable(body, (each) => variables.add(each));
  }
  eachVariable(code, (each) => variables.add(each));

  const machine = new Machine();
  faults.variable.initial = undefined;
  faults.variable.range = { min: -faults.all.size, max: faults.all.size };
  translation.ended.range = { min: 0, max: 1 };
  machine.run([
    ...start.body,
    set(turn, rounds.isOpen ? TURNS.opening : TURNS.undecided),
    ...settle.body,
  ]);
  for (const each of variables) if (each.storage === 'state') each.initial = machine.cellsOf(each);

  const model = {
    name: translation.directory.model.name,
    actors: translation.parts.map(({ actor }) => actor),
    variables: [...variables],
    procedures,
    steps,
    settle,
    turn,
    turns: TURNS,
    pick,
    wait,
    ticked,
    fault: faults.variable,
    faults: faults.all,
    watches: monitors.watches,
    unit: encoding.measures.unit,
  };
  return { model, lengths: rounds.queues.map(({ length }) => length) };
}
