import { EXIT, ModelError } from '../errors.js';
import { printJson } from '../files/descriptors.js';
import type { Command } from './command.js';

const command: Command = {
  operands: ['[model|-]'],
  description: 'Reads a model and reports all that is wrong with it. A sound one gives no output.',
  flags: { json: { help: 'Also print the diagnostics as JSON, on standard output' } },
  examples: ['mhub check tank.m', 'mhub check door.xmi --strict --json'],
  async run(given, hub) {
    let ok = true;
    try {
      await hub.lower(await hub.load(given.model()));
      hub.options.refuseUnknown();
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      ok = false;
    }
    if (given.has('json')) printJson({ ok, diagnostics: hub.log.diagnostics });
    return ok ? EXIT.success : EXIT.modelAtFault;
  },
};

export default command;
