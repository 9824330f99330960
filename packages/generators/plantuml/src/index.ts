import type { Generator } from '@mhub/core';

const generator: Generator = {
  kind: 'generator',
  name: 'plantuml',
  description: 'PlantUML state, class and object diagrams',
  irVersions: [1],
  extensions: ['.puml', '.plantuml'],
  input: 'checked',
  features: 'all',
  async generate(model, context) {
    const { write } = await import('./write.js');
    return [write(model, context.reporter)];
  },
};

export default generator;
