import { defineCodes } from './diagnostics/define.js';

export const codes = defineCodes('core', {
  limit: [
    'error',
    'The input or the run passed a limit. The message names the option that raises it.',
  ],
  encoding: ['error', 'The file declares an encoding that is not known, or is not text.'],
  guessedEncoding: ['note', 'The file is not valid UTF-8 and was read as windows-1252.'],
  invalidIr: ['error', 'The IR is not JSON, or breaks the schema.'],
  newerIr: ['error', 'The IR has a newer major version than this mhub reads.'],
  unsupportedFeature: ['error', 'The target cannot express something that the model uses.'],
});
