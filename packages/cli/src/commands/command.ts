import type { Hub } from '../hub/hub.js';
import type { Arguments } from './arguments.js';

export interface Flag {
  help: string;
  /** What its value is called in the help. A flag without one is a switch. */
  value?: string;
  short?: string;
  repeatable?: boolean;
}

export interface Command {
  /** As the help shows them: `<needed>`, `[optional]`, `[several]...`. */
  operands: readonly string[];
  description: string;
  flags: Readonly<Record<string, Flag>>;
  examples: readonly string[];
  /** True if the command sends events to the model. */
  drives?: boolean;
  /** Gives the exit status, or throws a `UsageError` or a `ModelError`. */
  run(given: Arguments, hub: Hub): Promise<number>;
}

export const JSON_FLAG: Flag = { help: 'Print the result as JSON' };
