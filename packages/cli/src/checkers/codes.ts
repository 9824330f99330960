import { defineCodes } from '@mhub/core';

export const codes = defineCodes('checker', {
  error: [
    'error',
    'A model checker found a run-time error or a failed assertion, without telling the way there.',
  ],
  bound: [
    'warning',
    'A run passes a bound of the finite model, so what was not found may still exist.',
  ],
  unconfirmed: [
    'warning',
    "The simulator does not follow a model checker's counterexample to the same end.",
  ],
  unchecked: ['note', 'A model checker does not look for all that the built-in engine does.'],
});
