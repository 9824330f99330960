// The part of a C++ project that knows no scheduler. Other generators put their own `m::Host` behind it.
import type { Model, OutputFile } from '@mhub/core';
import { renderCode } from '@mhub/core/program';
import { header } from './files/header.js';
import { userHooks } from './files/hooks.js';
import { source } from './files/source.js';
import { tables } from './files/tables.js';
import { assets } from './generated/assets.js';
import { Unit } from './unit.js';

export { quoted } from './code/literals.js';
export type { Unit };

export interface Behaviour {
  /** `model.hpp`, `model.cpp`, `tables.cpp` and, if there are hooks, `hooks.cpp`, all in `src`. */
  files: OutputFile[];
  /** Its namespace, names and types. `<namespace>::model` is the `m::Model`. */
  unit: Unit;
}

/** The classes and functions of a lowered model. They need the runtime's `behaviour` folder. */
export function writeBehaviour(model: Model): Behaviour {
  const unit = new Unit(model);
  const { text, origins } = unit.source.finish(source(unit));
  const files: OutputFile[] = [
    { path: 'src/model.hpp', text: renderCode(header(unit)) },
    { path: 'src/model.cpp', text },
    { path: 'src/tables.cpp', text: renderCode(tables(unit, origins)) },
  ];
  if (unit.program.hooks.length > 0) {
    files.push({ path: 'src/hooks.cpp', text: renderCode(userHooks(unit)), keep: true });
  }
  return { files, unit };
}

/** `simulation` has the scheduler, the reading of stimuli and the trace, and needs `behaviour`. */
export function runtimeFiles(folder: 'behaviour' | 'simulation'): OutputFile[] {
  return Object.entries(assets)
    .filter(([path]) => path.startsWith(`runtime/${folder}/`))
    .map(([path, text]) => ({ path, text }));
}
