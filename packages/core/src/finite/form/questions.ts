import type { Machine } from './machine.js';
import type { FiniteModel, Question } from './nodes.js';

export function questionsOf({ watches, canStopTime }: FiniteModel): Question[] {
  return [
    { kind: 'error' },
    { kind: 'bound' },
    ...watches.map((watch): Question => ({ kind: 'flag', watch })),
    ...watches.filter(({ owed }) => owed).map((watch): Question => ({ kind: 'wait', watch })),
    ...(canStopTime ? [{ kind: 'timeless' } as const] : []),
  ];
}

/** Whether one state answers it. The others take a run that goes on for ever. */
export const isAboutState = ({ kind }: Question): boolean => kind !== 'wait' && kind !== 'timeless';

export function isAnswered(model: FiniteModel, question: Question, machine: Machine): boolean {
  if (question.kind === 'flag') return machine.read(question.watch.flag) === 1;
  const fault = machine.read(model.fault);
  return question.kind === 'error' ? fault > 0 : question.kind === 'bound' && fault < 0;
}
