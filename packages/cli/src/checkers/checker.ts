import type { Generator } from '@mhub/core';
import type { Finite, Move } from '@mhub/core/finite';
import type { Workshop } from './workshop.js';

export type Answer =
  /** With the way there, if the checker tells it. */
  { kind: 'found'; moves?: Move[] } | { kind: 'absent' } | { kind: 'open'; reason: string };

export interface Answers {
  /** One for each question. */
  answers: Map<Finite.Question, Answer>;
  states: number;
}

/** A model checker. Most exit with 0 whatever they find, so each reads its report instead. */
export interface Checker {
  /** Gives the options. */
  generator: Generator;
  answer(
    model: Finite.FiniteModel,
    questions: readonly Finite.Question[],
    workshop: Workshop,
  ): Promise<Answers>;
}

/** One search for several things, which ends at the first that it finds. */
export type Search = { states: number } & (
  { found: Finite.Question; moves: Move[] } | { rest: Answer }
);

/** Searches again for the others after each find. */
export async function searchInTurn(
  questions: readonly Finite.Question[],
  search: (open: readonly Finite.Question[]) => Promise<Search>,
): Promise<Answers> {
  const answers = new Map<Finite.Question, Answer>();
  let states = 0;
  for (
    let open = questions;
    open.length > 0;
    open = questions.filter((each) => !answers.has(each))
  ) {
    const result = await search(open);
    states = Math.max(states, result.states);
    if ('found' in result) answers.set(result.found, { kind: 'found', moves: result.moves });
    else for (const question of open) answers.set(question, result.rest);
  }
  return { answers, states };
}
