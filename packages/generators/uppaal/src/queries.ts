import { plain, printExpression, type Finite } from '@mhub/core/finite';
import type { Declarations } from './declarations.js';

export interface Query {
  question: Finite.Question;
  formula: string;
  comment: string;
}

export function queriesOf(
  model: Finite.FiniteModel,
  names: Declarations,
  questions: readonly Finite.Question[],
): Query[] {
  const [fault, turn] = [model.fault, model.turn].map((each) => names.nameOf(each));
  const stopped = printExpression(names, model.turns.stopped);
  const word = (question: Finite.Question): [formula: string, comment: string] => {
    switch (question.kind) {
      case 'error':
        return [`A[] ${fault} <= 0`, 'No run-time error and no failed assertion.'];
      case 'bound':
        return [
          `A[] ${fault} >= 0`,
          'No bound of this encoding is passed. If one is, the other results are no proof.',
        ];
      case 'timeless':
        return [
          `${turn} > ${stopped} --> ${turn} <= ${stopped}`,
          'No reactions cause each other for ever at one time.',
        ];
      case 'flag': {
        const { flag, label, requirement, owed } = question.watch;
        const formula =
          requirement.kind === 'reachable'
            ? `E<> ${names.nameOf(flag)}`
            : `A[] !${names.nameOf(flag)}`;
        return [formula, plain(label) + (owed ? ', in runs that end' : '')];
      }
      case 'wait': {
        const owed = names.nameOf(question.watch.owed!);
        return [
          `${owed} --> (!${owed} || ${fault} != 0)`,
          `${plain(question.watch.label)}, in endless runs. UPPAAL also counts those in which time stops.`,
        ];
      }
    }
  };
  return questions.map((question) => {
    const [formula, comment] = word(question);
    return { question, formula, comment };
  });
}
