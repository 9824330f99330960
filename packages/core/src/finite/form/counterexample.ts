// Turns the choices of a checker's trail into stimuli for `mhub run`.
import { formatTimespan } from '../../text/timespan.js';
import { spellName } from '../translate/stimuli.js';
import { Machine, stepsByTurn } from './machine.js';
import type { Fault, FiniteModel, Step } from './nodes.js';

export interface Move {
  step: Step;
  pick: number;
}

export interface Replay {
  /** For `mhub run --input`. */
  stimuli: string;
  /** In nanoseconds: where the trail ends. */
  until: bigint;
  fault?: Fault;
  /** The last state. */
  machine: Machine;
}

/**
 * `choose` gets the steps that are possible and gives one, or nothing to end the run. It is asked
 * also where there is only one.
 */
export function replay(
  model: FiniteModel,
  choose: (steps: readonly Step[], machine: Machine) => Move | undefined,
): Replay {
  const machine = new Machine();
  const byTurn = stepsByTurn(model);
  const senders = ['', ...model.actors.map(({ name }) => name), 'main', 'user'];
  const lines: string[] = [];
  let [time, written] = [0n, 0n];
  for (
    let move = choose(byTurn.get(machine.read(model.turn)) ?? [], machine);
    move;
    move = choose(byTurn.get(machine.read(model.turn)) ?? [], machine)
  ) {
    const { step, pick } = move;
    const actor = spellName(step.actor?.name ?? '');
    if (step.lines) {
      const joins = machine.read(model.turn) === model.turns.opening.value;
      if (!joins && written !== time) lines.push(formatTimespan(time));
      lines.push(joins ? `${formatTimespan(time)} ${step.lines[pick]}` : step.lines[pick]);
      written = time;
    }
    machine.onDraw = ({ outcomes }, value) => lines.push(`draw ${actor} <- ${outcomes![value]}`);
    machine.take(model, step, pick);
    if (step.sender)
      lines.push(`choose ${actor} <- ${spellName(senders[machine.evaluate(step.sender)])}`);
    if (step.kind === 'tick') time += BigInt(machine.read(model.wait)) * model.unit;
  }
  lines.push(`until ${formatTimespan(time)}`);
  return {
    stimuli: `${lines.join('\n')}\n`,
    until: time,
    fault: model.faults.get(machine.read(model.fault)),
    machine,
  };
}
