import type { Generator } from '@mhub/core';

const generator: Generator = {
  kind: 'generator',
  name: 'cpp',
  description: 'A C++17 CMake project without dependencies',
  irVersions: [1],
  extensions: ['.cpp', '.hpp'],
  input: 'lowered',
  features: 'all',
  generate: async (model) => (await import('./generate.js')).generate(model),
};

export default generator;
