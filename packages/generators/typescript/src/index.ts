import type { Generator } from '@mhub/core';

const generator: Generator = {
  kind: 'generator',
  name: 'typescript',
  description: 'A typed TypeScript module with its runtime, to embed or to run alone',
  irVersions: [1],
  extensions: ['.ts'],
  input: 'lowered',
  features: 'all',
  generate: async (model) => (await import('./generate.js')).generate(model),
};

export default generator;
