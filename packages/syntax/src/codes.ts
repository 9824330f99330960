import { defineCodes } from '@mhub/core';

export const codes = defineCodes('m', {
  syntax: ['error', "The text does not follow M's grammar."],
  badLiteral: ['error', 'A number, timespan, string or character is malformed.'],
  badProperty: ['error', 'A property is repeated, contradicts another, or has the wrong value.'],
  secondMain: ['error', 'A model and the files that it includes have more than one `main`.'],
  missingInclude: ['error', 'An included file does not exist.'],
  includeCycle: ['error', 'A file includes itself, directly or through others.'],
});
