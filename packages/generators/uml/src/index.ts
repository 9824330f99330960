import type { Generator } from '@mhub/core';

const generator: Generator = {
  kind: 'generator',
  name: 'uml',
  description: 'UML XMI for Eclipse UML2 and Papyrus',
  irVersions: [1],
  extensions: ['.uml'],
  input: 'checked',
  features: 'all',
  generate: async (model, context) => (await import('./generate.js')).generate(model, context),
};

export default generator;
