import type { Model, OutputFile } from '@mhub/core';
import { runtimeFiles, writeBehaviour } from './behaviour.js';
import { cmakeLists, mainFile, readme } from './files/project.js';

export function generate(model: Model): OutputFile[] {
  const { files, unit } = writeBehaviour(model);
  const library = [...files, ...runtimeFiles('behaviour'), ...runtimeFiles('simulation')];
  return [
    { path: 'CMakeLists.txt', text: cmakeLists(unit, library) },
    { path: 'README.md', text: readme(unit) },
    { path: 'src/main.cpp', text: mainFile(unit) },
    ...library,
  ];
}
