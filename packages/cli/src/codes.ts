import { defineCodes } from '@mhub/core';

export const codes = defineCodes('cli', {
  emptyInput: ['error', 'The input is empty.'],
  unknownFormat: ['error', 'No adapter recognises the input. `--from` names one.'],
  outsideProject: ['error', 'A model names a URL, or a file outside its project.'],
  unreadable: ['error', 'A file that the model names exists and cannot be read.'],
  tooDeep: ['error', 'The model is nested more deeply than the stack allows.'],
  strict: ['error', 'There were warnings, and `--strict` makes them fatal.'],
  brokenPlugin: ['warning', 'A plug-in cannot be loaded, or is made for another IR version.'],
  pluginFailed: ['error', 'A plug-in threw, or returned something that breaks the contract.'],
});
