import { defineCodes } from '@mhub/core';

export const codes = defineCodes('rebeca', {
  size: ['error', 'RMC cannot number that many actors or message servers.'],
});
