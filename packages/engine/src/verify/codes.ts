import { defineCodes } from '@mhub/core';

export const codes = defineCodes('verify', {
  requirement: ['error', 'A requirement does not hold.'],
  unreachable: ['error', 'No run enters a state.'],
  deadTransition: ['error', 'No run takes a transition.'],
  start: ['note', 'A state is reached only with other values at the start.'],
  conflict: ['error', 'Two transitions are enabled at once, and only their order decides.'],
  trap: ['error', 'A state that is not final can be entered and then never left.'],
});
