import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Finite } from '@mhub/core/finite';
import generator from '@mhub/generator-uppaal';
import { write } from '@mhub/generator-uppaal/write';
import type { Tool } from '../via/tools.js';
import type { Answer, Checker } from './checker.js';
import { failure } from './workshop.js';

const VERIFYTA: Tool = {
  program: 'verifyta',
  advice: 'Install UPPAAL (uppaal.org), which needs a licence, and put its verifyta on the PATH.',
};
const TIMELESS_RUNS =
  'UPPAAL found a run without the response, but it also counts runs in which time stops. Give the requirement a deadline, or use --engine spin.';

function answerOf(model: Finite.FiniteModel, question: Finite.Question, words: string): Answer {
  if (words.includes('MAY'))
    return { kind: 'open', reason: `verifyta says that a formula ${words}satisfied.` };
  const isGoal = question.kind === 'flag' && question.watch.requirement.kind === 'reachable';
  if (words.includes('NOT') === isGoal) return { kind: 'absent' };
  const canBeTimeless = model.canStopTime || model.steps.some(({ kind }) => kind === 'stimulus');
  return question.kind === 'wait' && canBeTimeless
    ? { kind: 'open', reason: TIMELESS_RUNS }
    : { kind: 'found' };
}

export const verifyta: Checker = {
  generator,
  async answer(model, questions, workshop) {
    writeFileSync(join(workshop.folder, 'model.xml'), write(model)[0].text);
    const { output, timedOut } = await workshop.search(VERIFYTA, ['-q', '-s', '-u', 'model.xml']);
    const results = [
      ...output.matchAll(/-- (?:Formula|Property) (is |is NOT |MAY be |MAY NOT be )satisfied/g),
    ].map(([, words]) => words);
    if (results.length !== questions.length && !timedOut) throw failure(VERIFYTA, output);
    const counts = [...output.matchAll(/States stored\s*:\s*(\d+)/g)].map(([, count]) =>
      Number(count),
    );
    const answers = questions.map((question, at): [Finite.Question, Answer] => [
      question,
      at < results.length
        ? answerOf(model, question, results[at])
        : { kind: 'open', reason: workshop.outOfTime },
    ]);
    return { answers: new Map(answers), states: Math.max(0, ...counts) };
  },
};
