import { defineCodes } from '@mhub/core';

export const codes = defineCodes('lf', {
  syntax: ['error', 'The text breaks the grammar of Lingua Franca.'],
  import: ['error', 'An imported file is missing, or has another target.'],
  unknownName: ['error', 'No reactor, parameter, trigger or mode has this name.'],
  unknownPort: ['error', 'A connection or a reaction names a port that its reactor lacks.'],
  dangling: ['error', 'A connection or a reaction names an instance that does not exist.'],
  duplicate: ['error', 'A name is declared twice, or a port has two sources.'],
  direction: ['error', 'A port or a trigger is used against its direction.'],
  typeMismatch: ['error', 'Connected ports, or a value and its declaration, differ in type.'],
  cycle: ['error', 'Reactions depend on each other with no delay in between.'],
  recursion: ['error', 'A reactor extends or contains itself.'],
  value: ['error', 'A width, a time or a policy is not valid, or is not a constant.'],
  modes: ['error', 'A reactor with modes does not have exactly one initial mode.'],
  main: ['error', 'The file has several main reactors.'],
  noMain: ['note', 'The file has no main reactor, so its last reactor was instantiated.'],
  widths: ['warning', 'The two sides of a connection differ in width.'],
  notLifted: ['warning', 'Target code could not be translated. A reaction becomes a hook.'],
  wallClock: ['warning', 'Something that depends on physical time was approximated.'],
  random: ['warning', "Random numbers come from mhub's generator, not from the target's."],
  ignored: ['warning', 'A construct that can change behaviour was left out.'],
  property: ['warning', 'A @property has a form that no requirement expresses, or is ambiguous.'],
});
