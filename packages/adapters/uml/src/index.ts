import type { Adapter } from '@mhub/core';

const ROOT = /<(?:[\w.-]+:)?XMI[\s>]|<uml\d*:\w+[\s>]|<[\w:]+\s[^<>]*xmlns:uml\s*=/i;

const adapter: Adapter = {
  kind: 'adapter',
  name: 'uml',
  description: 'UML state machines, classes and systems of parts, as XMI 1.x or 2.x',
  irVersions: [1],
  extensions: ['.xmi', '.uml', '.mdxml', '.emx', '.xml'],
  spansFolders: true,
  options: {
    'time-unit': {
      type: 'string',
      description: 'The unit of a time that has none',
      enum: ['ns', 'us', 'ms', 's', 'm', 'h'],
      default: 'ms',
    },
    latency: {
      type: 'string',
      description: 'The time that a signal takes from one actor to another',
      default: '0s',
    },
  },
  recognises({ text }) {
    const head = text.slice(0, 20_000);
    return /^\s*</.test(head) && ROOT.test(head);
  },
  read: async (source, context) => (await import('./read.js')).read(source, context),
};

export default adapter;
