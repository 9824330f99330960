import type { Model, OutputFile } from '@mhub/core';
import { userHooks } from './files/hooks.js';
import { modelFile } from './files/model.js';
import { mainFile, manifest, readme, TSCONFIG } from './files/project.js';
import { assets } from './generated/assets.js';
import { Unit } from './unit.js';

export function generate(model: Model): OutputFile[] {
  const unit = new Unit(model);
  const hooks = { path: 'src/hooks.ts', text: userHooks(unit), keep: true };
  return [
    { path: 'README.md', text: readme(unit) },
    { path: 'package.json', text: manifest(unit), keep: true },
    { path: 'tsconfig.json', text: TSCONFIG, keep: true },
    { path: 'src/model.ts', text: modelFile(unit) },
    { path: 'src/main.ts', text: mainFile(unit) },
    ...(unit.program.hooks.length > 0 ? [hooks] : []),
    ...Object.entries(assets).map(([path, text]) => ({ path: `src/${path}`, text })),
  ];
}
