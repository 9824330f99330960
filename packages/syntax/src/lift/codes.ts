import { defineCodes } from '@mhub/core';

export const codes = defineCodes('lift', {
  variable: ['note', 'An undeclared variable became a state variable.'],
  input: ['note', 'Something that nothing assigns, or a guard in prose, became an input.'],
  hook: ['note', 'An unknown function, or an action that is a name or prose, became a hook.'],
  enumeration: ['note', 'Undeclared symbolic names became an enumeration.'],
  parameterType: ['note', 'The type of a parameter or an attribute was inferred from its uses.'],
  plainEvent: ['note', 'A trigger that mentions a time, a condition or a send is only an event.'],
  timeUnit: ['note', 'A time has no unit.'],
  comparison: ['note', 'A single = in a guard was read as a comparison.'],
  integerDivision: [
    'note',
    'A division of integers in text without a language drops the remainder.',
  ],
  notLifted: ['warning', 'Code could not be translated, and became a hook or an input.'],
  unknownTime: ['warning', 'A time is not known, and became an input.'],
  notSent: ['warning', 'A send has no known receiver, and became a hook.'],
  byReference: ['warning', 'A hook gets the value of a variable instead of its address.'],
});
