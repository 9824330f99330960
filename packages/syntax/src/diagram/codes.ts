import { defineCodes } from '@mhub/core';

export const codes = defineCodes('diagram', {
  badTrigger: ['error', 'A trigger in M notation cannot be read.'],
});
