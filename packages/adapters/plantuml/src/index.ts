import type { Adapter } from '@mhub/core';

const START_LINE = /^[\s>*#'/]*[@\\]start(uml|[a-z]+\s*$)/;
const FENCE = /^[\s>]*(```+|~~~+)\s*\{?\s*\.?(plantuml|puml|uml)\b/i;

/** M, C++ and XML can hold a diagram in a comment, and remain what they are. */
const OTHER_FORMAT = /\.(m|lf|json|xmi|uml|scxml|xml|py)$/i;

const adapter: Adapter = {
  kind: 'adapter',
  name: 'plantuml',
  description: 'PlantUML state, class, component and object diagrams, also fenced in Markdown',
  irVersions: [1],
  extensions: ['.puml', '.plantuml', '.pu', '.iuml', '.wsd', '.md', '.markdown'],
  options: {
    dialect: {
      type: 'string',
      description: 'Whose conventions the state diagrams follow',
      enum: ['auto', 'uml', 'statesmith'],
      default: 'auto',
    },
    'time-unit': {
      type: 'string',
      description: 'The unit of a time that is written without one',
      enum: ['ns', 'us', 'ms', 's', 'm', 'h'],
      default: 'ms',
    },
    diagram: {
      type: 'string',
      description: 'Read only this diagram of the file: its name, its title or its number from 1',
    },
  },
  recognises({ path, text }) {
    const isMarkup = /^\s*(<\?xml|\{\s*")/.test(text.slice(0, 200));
    if (isMarkup || !/[@\\]start|```|~~~/.test(text)) return false;
    const lines = text.split('\n');
    if (OTHER_FORMAT.test(path)) return lines.some((line) => line.startsWith('@startuml'));
    return lines.some((line) => START_LINE.test(line) || FENCE.test(line));
  },
  async read(source, context) {
    const { read } = await import('./read.js');
    return read(source, context);
  },
};

export default adapter;
