import type { Generator } from '@mhub/core';

const generator: Generator = {
  kind: 'generator',
  name: 'm',
  description: 'M text, with state machines written out as enums and handlers',
  irVersions: [1],
  extensions: ['.m'],
  input: 'checked',
  features: 'all',
  async generate(model, context) {
    const { write } = await import('./write.js');
    return write(model, context);
  },
};

export default generator;
