// The moves of the whole model: reactions, ties, stimuli and ticks.
import { Refusal } from '../../diagnostics/reporter.js';
import { codes } from '../codes.js';
import { all, call, cell, op, set, variable, when } from '../form/build.js';
import type { Constant, Statement, Step, Variable } from '../form/nodes.js';
import { eachVariable } from '../form/walk.js';
import type { Reaction } from '../translate/reactions.js';
import type { Stimulus } from '../translate/stimuli.js';
import type { Translation } from '../translate/translation.js';
import type { Queue } from './queue.js';
import { TURNS, type Rounds } from './rounds.js';
import { eachStatementOf } from './traffic.js';

const MOST_ALTERNATIVES = 1024;

export function stepsOf(translation: Translation, rounds: Rounds): Step[] {
  const { quiet, opening, undecided } = TURNS;
  const steps = rounds.queues.flatMap((queue) => [
    ...queue.traffic.reactions.map((reaction) =>
      reactionStep(translation, rounds, queue, reaction),
    ),
    ...(rounds.ties.has(queue)
      ? [tieStep(translation, rounds, queue, rounds.ties.get(queue)!)]
      : []),
  ]);
  // Time first: a depth-first search then sees runs with few stimuli before those with many.
  steps.push({
    kind: 'tick',
    label: 'time passes',
    turns: [quiet],
    alternatives: 1,
    body: rounds.tick(),
  });
  if (rounds.isOpen)
    steps.push({
      kind: 'opening',
      label: 'no stimulus',
      turns: [opening],
      alternatives: 1,
      body: [set(rounds.turn, undecided)],
    });
  return [
    ...steps,
    ...translation.stimuli.map((stimulus) => stimulusStep(translation, rounds, stimulus)),
  ];
}

function reactionStep(
  translation: Translation,
  rounds: Rounds,
  queue: Queue,
  reaction: Reaction,
): Step {
  const { procedure, label, event, part } = reaction;
  const given = procedure.parameters.map((parameter) => ({ ...parameter, owner: undefined }));
  let alternatives = 1;
  const draws = drawsOf(translation, reaction).map((draw) => {
    const outcome = op(op(translation.pick, '/', alternatives), '%', draw.range.max);
    alternatives *= draw.range.max;
    return set(draw, outcome);
  });
  if (alternatives > MOST_ALTERNATIVES) {
    const message = `The random draws of this reaction have ${alternatives} outcomes together, and at most ${MOST_ALTERNATIVES} can be tried.`;
    throw new Refusal(codes.size, message, reaction.cause.at);
  }
  const body = [
    set(rounds.turn, TURNS.undecided),
    ...draws,
    ...queue.unpack(given),
    call(queue.removeFirst),
  ];
  return {
    kind: 'reaction',
    label,
    actor: part.actor,
    turns: [event],
    alternatives,
    body,
    reaction: call(procedure, ...given),
  };
}

function drawsOf({ draws, reactions }: Translation, reaction: Reaction): Variable[] {
  if (draws.size === 0) return [];
  const found = new Set<Variable>();
  const sends = new Map(reactions.map((each) => [each.send, each]));
  eachStatementOf(
    reaction,
    sends,
    (node) =>
      node.kind === 'assign' && draws.has(node.target.variable) && found.add(node.target.variable),
  );
  return [...found];
}

/** Takes the first message of the sender that `pick` counts to, or else the first of all. */
function tieStep({ pick }: Translation, rounds: Rounds, queue: Queue, tie: Constant): Step {
  const { part, senders } = queue.traffic;
  const origin = queue.origin!;
  const [chosen, rivals] = ['chosen', 'rivals'].map((name) =>
    variable(name, 'scratch', { range: queue.length.range }),
  );
  const count = (i: Variable): Statement[] => {
    const isNewSender = all(
      op(i, '>', 0),
      rounds.competes(queue, i),
      op(cell(origin, i), '!=', cell(origin, op(i, '-', 1))),
    );
    return when(isNewSender, [
      set(rivals, op(rivals, '+', 1)),
      ...when(op(rivals, '==', pick), [set(chosen, i)]),
    ]);
  };
  const body = [
    set(chosen, 0),
    set(rivals, 0),
    queue.each(count),
    ...queue.advance(chosen),
    set(rounds.turn, cell(queue.event, 0)),
  ];
  const alternatives = Math.min(senders.size, queue.capacity);
  return {
    kind: 'tie',
    label: `${part.actor.name}: a tie`,
    actor: part.actor,
    turns: [tie],
    alternatives,
    body,
    sender: cell(origin, 0),
  };
}

function stimulusStep(
  { pick }: Translation,
  rounds: Rounds,
  { reaction, procedure, lines }: Stimulus,
): Step {
  let varies = false;
  eachVariable(procedure.body, (each) => (varies ||= each === pick));
  return {
    kind: 'stimulus',
    label: reaction.label,
    actor: reaction.part.actor,
    turns: [TURNS.quiet, TURNS.opening],
    alternatives: varies ? lines.length : 1,
    body: [...procedure.body, set(rounds.turn, TURNS.undecided)],
    lines,
  };
}
