import type { Adapter } from '@mhub/core';

const TARGET = /^[ \t]*target\s+(C|CCpp|Cpp|Python|TypeScript|Rust|uC)\b/m;
const MAIN_REACTOR = /^[ \t]*(main|federated)\s+reactor\b/m;

const adapter: Adapter = {
  kind: 'adapter',
  name: 'lf',
  description: 'Lingua Franca programs, with reactions in C, Python or TypeScript',
  irVersions: [1],
  extensions: ['.lf'],
  spansFolders: true,
  options: {
    'first-reaction': {
      type: 'string',
      enum: ['0', '1'],
      description: "The number that @property gives to a reactor's first reaction.",
    },
    main: {
      type: 'string',
      description: 'The reactor to instantiate, in place of the main reactor.',
    },
  },
  recognises: ({ text }) => TARGET.test(text) || MAIN_REACTOR.test(text),
  read: async (source, context) => (await import('./read.js')).read(source, context),
};

export default adapter;
