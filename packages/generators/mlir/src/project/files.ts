import type { Model, OutputFile } from '@mhub/core';
import { planProgram } from '@mhub/core/program';
import { assets } from '../generated/assets.js';
import { Module } from '../module/module.js';
import { writeModule } from '../module/write.js';
import { hooksHeader, hooksSource } from './hooks.js';

export function writeProject(model: Model): OutputFile[] {
  const module = new Module(planProgram(model, { evaluatesInOrder: true }));
  const header = hooksHeader(module);
  return [
    { path: 'model.mlir', text: writeModule(module) },
    { path: 'hooks.h', text: header },
    { path: 'hooks.c', text: hooksSource(module), keep: true },
    ...Object.entries(assets).map(([path, text]) => ({ path, text })),
  ];
}
