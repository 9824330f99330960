import { defineCodes } from '../diagnostics/define.js';

export const codes = defineCodes('finite', {
  topology: ['error', 'The actors of the model cannot be determined before it runs.'],
  unsupported: [
    'error',
    'A value or an operation has no finite form, and behaviour depends on it.',
  ],
  size: ['error', 'The model, or an option, is outside what a model checker takes.'],
  scaled: ['warning', 'Reals became scaled integers, which round differently.'],
  leftOut: ['note', 'State variables on which nothing depends were left out.'],
  sampled: ['note', 'The environment tries only samples of a value that the model computes with.'],
});
