import type { Generator } from '@mhub/core';

const generator: Generator = {
  kind: 'generator',
  name: 'mlir',
  description: 'MLIR with a small runtime, which builds into a native program',
  irVersions: [1],
  extensions: ['.mlir'],
  input: 'lowered',
  features: 'all',
  async generate(model) {
    const { writeProject } = await import('./project/files.js');
    return writeProject(model);
  },
};

export default generator;
