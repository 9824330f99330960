import { defineCodes } from '@mhub/core';

export const codes = defineCodes('rebeca', {
  size: ['error', 'RMC cannot take that many actors, message servers or elements in a message.'],
});
