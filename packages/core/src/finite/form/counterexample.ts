// Turns the moves of a checker's trail into stimuli for `mhub run`.
import { formatTimespan } from '../../text/timespan.js';
import { spellName } from '../translate/stimuli.js';
import { Machine, stepsByTurn } from './machine.js';
import type { Fault, FiniteModel, Question, Step } from './nodes.js';
import { isAnswered } from './questions.js';

export interface Move {
  step: Step;
  pick: number;
}

export interface Counterexample {
  /** For `mhub run --input`, without the line that ends the run. */
  lines: string[];
  /** In nanoseconds: where the trail ends. */
  until: bigint;
  fault?: Fault;
}

/** Shortening takes quadratic time. */
const LONGEST_TO_SHORTEN = 1500;

export function counterexampleOf(model: FiniteModel, moves: readonly Move[]): Counterexample {
  const machine = new Machine();
  const senders = ['', ...model.actors.map(({ name }) => name), 'main', 'user'];
  const lines: string[] = [];
  let [time, written] = [0n, 0n];
  for (const { step, pick } of moves) {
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
  return { lines, until: time, fault: model.faults.get(machine.read(model.fault)) };
}

/** For a checker that counts the alternatives of all steps that are possible in one row. */
export function movesOf(model: FiniteModel, choices: readonly number[]): Move[] {
  const [machine, byTurn] = [new Machine(), stepsByTurn(model)];
  return choices.flatMap((choice) => {
    const steps = byTurn.get(machine.read(model.turn)) ?? [];
    const move = steps.flatMap((step) =>
      Array.from({ length: step.alternatives }, (_, pick) => ({ step, pick })),
    )[choice];
    if (move) machine.take(model, move.step, move.pick);
    return move ?? [];
  });
}

/** A depth-first search strays. This leaves out the stimuli and waits that the answer does not need. */
export function shorten(model: FiniteModel, question: Question, moves: readonly Move[]): Move[] {
  if (moves.length > LONGEST_TO_SHORTEN) return [...moves];
  const byTurn = stepsByTurn(model);
  const isFree = ({ step }: Move): boolean => step.kind === 'stimulus' || step.kind === 'tick';
  /** Follows the choices as far as they apply, and takes the first alternative elsewhere. */
  const follow = (wishes: readonly Move[]): Move[] | undefined => {
    const [machine, taken] = [new Machine(), [] as Move[]];
    for (let next = 0; !isAnswered(model, question, machine);) {
      const steps = byTurn.get(machine.read(model.turn));
      if (!steps || taken.length >= moves.length) return undefined;
      if (steps[0].kind === 'tick') while (next < wishes.length && !isFree(wishes[next])) next++;
      if (steps[0].kind === 'tick' && next === wishes.length) return undefined;
      const move = steps.includes(wishes[next]?.step)
        ? wishes[next++]
        : { step: steps[0], pick: 0 };
      machine.take(model, move.step, move.pick);
      taken.push(move);
    }
    return taken;
  };
  let best = [...moves];
  for (
    let span = best.filter(isFree).length >> 1 || 1;
    span > 0;
    span = span > 4 ? span >> 1 : span - 1
  ) {
    for (let first = 0; ;) {
      const starts = best.flatMap((move, at) => (isFree(move) ? at : []));
      if (first >= starts.length) break;
      const shorter = follow([
        ...best.slice(0, starts[first]),
        ...best.slice(starts[first + span] ?? best.length),
      ]);
      if (shorter && shorter.length < best.length) best = shorter;
      else first += span > 4 ? span : 1;
    }
  }
  return best;
}
