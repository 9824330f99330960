import { FINITE_TARGET, type Generator } from '@mhub/core';

const generator: Generator = {
  ...FINITE_TARGET,
  name: 'rebeca',
  description: 'Timed Rebeca and its property file, for the model checker RMC',
  extensions: ['.rebeca', '.property'],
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
