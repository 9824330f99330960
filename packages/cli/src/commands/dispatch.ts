import { didYouMean, IR_VERSION, Refusal } from '@mhub/core';
import { causeOf, EXIT, ModelError, UsageError } from '../errors.js';
import { ClosedPipe, print, STANDARD, writeAll } from '../files/descriptors.js';
import { version } from '../generated/version.js';
import { Hub } from '../hub/hub.js';
import { printable, showDiagnostic } from '../terminal/diagnostics.js';
import { Arguments } from './arguments.js';
import type { Command } from './command.js';
import { helpOf, overview, usageOf } from './help.js';
import { COMMANDS } from './index.js';
import { settingsOf, SHARED_FLAGS } from './shared-flags.js';

/** Runs a command line, and gives its exit status. */
export async function dispatch(words: readonly string[]): Promise<number> {
  try {
    return await runCommand(words);
  } catch (error) {
    return statusAfter(error);
  }
}

async function runCommand([name, ...rest]: readonly string[]): Promise<number> {
  if (name === undefined) {
    writeAll(STANDARD.error, overview());
    return EXIT.usage;
  }
  if (name === 'help' && rest.length > 0) return runCommand([rest[0], '--help']);
  if (['help', '--help', '-h'].includes(name)) return succeed(overview());
  if (['--version', '-V'].includes(name)) return succeed(`mhub ${version} (IR ${IR_VERSION})\n`);

  const entry = COMMANDS.get(name);
  if (!entry) {
    throw new UsageError(
      `There is no command '${name}'.${didYouMean(name, COMMANDS.keys())} \`mhub --help\` lists them.`,
    );
  }
  const command = (await entry.load()).default;
  const given = new Arguments(rest, { ...SHARED_FLAGS, ...command.flags });
  if (given.has('help')) return succeed(helpOf(name, command));
  checkOperands(name, command, given.operands);

  const hub = new Hub(settingsOf(given), command.drives);
  try {
    return await command.run(given, hub);
  } finally {
    hub.log.flush();
  }
}

function succeed(text: string): number {
  print(text);
  return EXIT.success;
}

function checkOperands(name: string, command: Command, operands: readonly string[]): void {
  const missing = command.operands.filter((operand) => operand.startsWith('<'))[operands.length];
  const extra = command.operands.at(-1)?.endsWith('...')
    ? undefined
    : operands[command.operands.length];
  const usage = `Usage: ${usageOf(name, command)}`;
  if (missing !== undefined) throw new UsageError(`${missing} is missing. ${usage}`);
  if (extra !== undefined) throw new UsageError(`'${extra}' is one operand too many. ${usage}`);
}

function statusAfter(error: unknown): number {
  if (error instanceof ClosedPipe) return EXIT.success;
  if (error instanceof ModelError) return EXIT.modelAtFault;
  if (Refusal.is(error)) {
    showDiagnostic(error.diagnostic);
    return EXIT.modelAtFault;
  }
  if (error instanceof UsageError) return complain(error.message, EXIT.usage);
  if (process.env.MHUB_DEBUG) throw error;
  if ((error as NodeJS.ErrnoException).syscall)
    return complain(`Cannot go on: ${causeOf(error)}.`, EXIT.usage);
  return complain(
    `Internal error: ${causeOf(error)}. Please report it; MHUB_DEBUG=1 shows more.`,
    EXIT.modelAtFault,
  );
}

function complain(message: string, status: number): number {
  const lines = message.split('\n').map(printable);
  writeAll(STANDARD.error, `mhub: error: ${lines.join('\n')}\n`);
  return status;
}
