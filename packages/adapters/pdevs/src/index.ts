import type { Adapter } from '@mhub/core';

const MARKS =
  /"(ta|delta_int|delta_ext|init_states|model_under_test|components|component_id|eic)"\s*:|"devs\.Atomic"/;

const adapter: Adapter = {
  kind: 'adapter',
  name: 'pdevs',
  description: 'Parallel DEVS as DEVSMap or xDEVS JSON, from a file or a folder',
  irVersions: [1],
  extensions: ['.json'],
  readsFolders: true,
  spansFolders: true,
  options: {
    'time-unit': {
      type: 'string',
      description: 'What a time of 1 is',
      enum: ['ns', 'us', 'ms', 's', 'm', 'h', 'd'],
      default: 's',
    },
    root: { type: 'string', description: 'The model to run, where several could be' },
    rand: {
      type: 'string',
      description: "Where rand() draws from: the run's seed, or the C library of BSD and macOS",
      enum: ['seed', 'minstd'],
      default: 'seed',
    },
  },
  recognises: ({ text }) => /^\s*(\{|\/[/*])/.test(text) && MARKS.test(text),
  read: async (source, context) => (await import('./read.js')).read(source, context),
};

export default adapter;
