import { FINITE_TARGET, type Generator } from '@mhub/core';

const generator: Generator = {
  ...FINITE_TARGET,
  name: 'promela',
  description: 'Promela, for the model checker Spin',
  extensions: ['.pml'],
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
