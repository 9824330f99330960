import { render, type OutputFile } from '@mhub/core';
import { assets } from '../generated/assets.js';
import type { Package } from './settings.js';

/** The shipped Python files whose paths begin with one of these. */
export function pythonFiles({ module }: Package, beginnings: string[]): OutputFile[] {
  return Object.entries(assets)
    .filter(([path]) => beginnings.some((beginning) => path.startsWith(`python/${beginning}`)))
    .map(([path, text]) => ({ path: path.replace('python', module), text }));
}

export function script(name: string, imports: string[], call: string): OutputFile {
  const lines = ['#!/usr/bin/env python3', 'import sys', '', imports, '', `sys.exit(${call})`];
  return { path: `scripts/${name}`, text: render(lines), executable: true };
}
