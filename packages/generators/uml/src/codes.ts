import { defineCodes } from '@mhub/core';

export const codes = defineCodes('xmi', {
  character: ['error', 'A name has a character that XML cannot hold.'],
});
