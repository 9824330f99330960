import type { DiagnosticCode } from '@mhub/core';
import { conditionOf } from '../behaviour/texts.js';
import { codes } from '../codes.js';
import type { Reading } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { MACHINES } from './inventory.js';

const BEHAVIOURS = ['Activity', 'Interaction', 'OpaqueBehavior', 'FunctionBehavior'];
const DESCRIPTIONS = ['UseCase', 'Actor', 'Node', 'Device', 'Artifact', 'Deployment', 'Dependency'];

/** Names, once for each metaclass, what the model holds and the translation does not. */
export function reportLeftOut({ inventory, reporter }: Reading): void {
  const report = (code: DiagnosticCode, elements: readonly Element[], why: string): void => {
    if (elements.length === 0) return;
    const [first] = elements;
    const others = elements.length > 1 ? ` and ${elements.length - 1} more of its kind` : '';
    reporter.report(code, `Left out: ${first.description}${others}. ${why}`, first.at);
  };
  const isUnused = (element: Element): boolean => !inventory.used.has(element);
  const isFreeBehaviour = (element: Element): boolean =>
    isUnused(element) && element.children.length > 0 && !element.enclosing('State', 'Transition');
  for (const type of BEHAVIOURS) {
    const why = 'Only state machines run, with the behaviours that they refer to.';
    report(codes.skipped, inventory.all(type).filter(isFreeBehaviour), why);
  }
  for (const type of DESCRIPTIONS) {
    report(codes.descriptive, inventory.all(type).filter(isUnused), 'It has no effect on a run.');
  }
  const isLoose = (state: Element): boolean => !state.enclosing('Activity', ...MACHINES);
  report(codes.misplaced, inventory.all('State').filter(isLoose), 'Move it into a state machine.');
  report(codes.missingEnd, inventory.transitionsOf(undefined), 'It is in no state machine.');
  const isRule = (constraint: Element): boolean =>
    isUnused(constraint) &&
    !/^\[?\s*(true)?\s*\]?$/.test(conditionOf(constraint)?.text ?? '') &&
    !constraint.enclosing('Transition', 'Activity', 'Interaction');
  const why =
    "Only conditions on the attributes and states of a machine's class become requirements.";
  report(codes.uncheckedConstraint, inventory.all('Constraint').filter(isRule), why);
}
