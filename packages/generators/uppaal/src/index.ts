import { FINITE_OPTIONS, type Generator } from '@mhub/core';

const generator: Generator = {
  kind: 'generator',
  name: 'uppaal',
  description: 'Timed automata with queries, for UPPAAL',
  irVersions: [1],
  extensions: ['.xml'],
  options: FINITE_OPTIONS,
  input: 'lowered',
  // What has no finite form is refused only where behaviour depends on it.
  features: [
    'reals',
    'strings',
    'collections',
    'objects',
    'random',
    'dynamic-tell',
    'cancel',
    'conditions',
  ],
  async generate(model, context) {
    const [{ makeFinite }, { write }] = await Promise.all([
      import('@mhub/core/finite'),
      import('./write.js'),
    ]);
    const finite = makeFinite(model, context);
    return finite ? write(finite) : [];
  },
};

export default generator;
