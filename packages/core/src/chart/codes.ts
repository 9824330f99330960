import { defineCodes } from '../diagnostics/define.js';

export const codes = defineCodes('chart', {
  duplicate: ['error', 'Two vertices of a machine, or two submachines, have one identifier.'],
  dangling: ['error', 'A transition or a state refers to something that the chart lacks.'],
  targets: ['error', 'A transition has no target, or targets that cannot be active together.'],
  recursive: ['error', 'A submachine contains itself.'],
  cycle: ['error', 'Pseudostates form a cycle that no choice can leave.'],
  ignored: ['warning', 'A trigger, a guard or a transition stands where it can have no effect.'],
  deadEnd: ['warning', 'No transition leaves a pseudostate.'],
  fork: ['warning', 'Two branches of a fork end in one region, so only the first is taken.'],
  join: ['warning', 'The sources of a join are never active together, so it does not wait.'],
  noElse: ['warning', 'A choice has no else. If no guard holds, it takes its first branch.'],
});
