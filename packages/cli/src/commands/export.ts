import { EXIT } from '../errors.js';
import { writeOutput } from '../files/output.js';
import type { Command } from './command.js';

const command: Command = {
  operands: ['<target>', '[model|-]'],
  description: 'Generates a target from IR or from any source. `mhub list` shows the targets.',
  flags: {
    output: {
      short: 'o',
      value: '<path>',
      help: 'The file to write; a folder for targets of several files',
    },
  },
  examples: [
    'mhub export plantuml door.xmi',
    'mhub import uml door.xmi | mhub export m',
    'mhub export ros2 door.xmi --option language=python -o door',
  ],
  async run(given, hub) {
    const [target] = given.operands;
    // A misspelt target or option should not wait for a long import.
    hub.options.for(await hub.plugins.generator(target));
    const model = await hub.load(given.model(1));
    hub.options.refuseUnknown();
    writeOutput(target, await hub.generate(model, target), given.text('output'));
    return EXIT.success;
  },
};

export default command;
