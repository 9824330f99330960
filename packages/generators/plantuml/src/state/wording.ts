import type { Expression, Parameter, Statement } from '@mhub/core';
import { actionText, expressionText } from '@mhub/syntax';

/** How guards and actions are put in words. */
export interface Wording {
  expression(expression: Expression, parameters?: readonly Parameter[]): string;
  effect(statements: readonly Statement[], parameters?: readonly Parameter[]): string;
  /** The lines of an entry, exit or do behaviour. */
  behaviour(statements: readonly Statement[]): string[];
}

export const IN_M: Wording = {
  expression: expressionText,
  effect: actionText,
  behaviour: (statements) => [actionText(statements)].filter((text) => text !== ''),
};
