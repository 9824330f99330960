import type { Command } from './command.js';

interface Entry {
  summary: string;
  load(): Promise<{ default: Command }>;
}

/** In the order of the help. Each loads only when used. */
export const COMMANDS: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ['import', { summary: 'Translate a source file to IR', load: () => import('./import.js') }],
  ['export', { summary: 'Generate a target from a model', load: () => import('./export.js') }],
  ['run', { summary: 'Run a model and print its trace', load: () => import('./run.js') }],
  [
    'verify',
    { summary: 'Look for faults in every run of a model', load: () => import('./verify.js') },
  ],
  [
    'equiv',
    { summary: 'Tell whether two models behave the same', load: () => import('./equiv.js') },
  ],
  ['check', { summary: 'Report what is wrong with a model', load: () => import('./check.js') }],
  ['info', { summary: 'Show what a model holds and needs', load: () => import('./info.js') }],
  ['fmt', { summary: 'Lay out M files', load: () => import('./fmt.js') }],
  [
    'list',
    { summary: 'Show the installed adapters and generators', load: () => import('./list.js') },
  ],
]);
