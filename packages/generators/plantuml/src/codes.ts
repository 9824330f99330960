import { defineCodes } from '@mhub/core';

export const codes = defineCodes('plantuml', {
  undrawable: ['warning', 'A part of the model has no form in a diagram, and is left out.'],
});
