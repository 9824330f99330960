import { createInterface } from 'node:readline';
import { isatty } from 'node:tty';
import type { Model } from '@mhub/core';
import { readableTime, TRACE_FORMATS } from '@mhub/engine';
import { Session, type SessionOptions } from '@mhub/engine/session';
import { print, STANDARD } from '../files/descriptors.js';
import type { Hub } from '../hub/hub.js';
import { complete } from './complete.js';
import { COMMANDS, Dialogue } from './dialogue.js';

/** Takes lines from standard input until they end. Undefined if Ctrl-C came before the first prompt. */
export async function prompt(
  hub: Hub,
  model: Model,
  options: SessionOptions,
): Promise<Session | undefined> {
  const session = await hub.step(() => {
    const made = new Session(model, options);
    if (made.simulation.status === 'failed')
      for (const each of made.reporter.diagnostics) hub.reporter.add(each);
    return made;
  });
  const isTerminal = isatty(STANDARD.input) && isatty(STANDARD.output);
  const colour = isatty(STANDARD.output) && !process.env.NO_COLOR;
  const dialogue = new Dialogue(session, {
    colour,
    showsProgress: isatty(STANDARD.error),
    createWriter: () => TRACE_FORMATS.get('text')!.create({ model, colour }),
    showDiagnostic: (diagnostic) => hub.log.show(diagnostic),
  });
  const reader = createInterface({
    input: process.stdin,
    output: isTerminal ? process.stdout : undefined,
    terminal: isTerminal,
    historySize: 1000,
    completer: (line: string) => complete(line, dialogue.menu, COMMANDS),
  });
  // Taken now, so that lines typed ahead are kept.
  const lines = reader[Symbol.asyncIterator]();
  let isOpen = true;
  reader.on('close', () => (isOpen = false));
  const promptText = (): string => `${readableTime(session.time)}> `;
  const ask = (): void => {
    if (!isTerminal || !isOpen) return;
    reader.setPrompt(promptText());
    reader.prompt(true);
  };
  reader.on('SIGINT', () => {
    if (dialogue.isRunning) dialogue.isInterrupted = true;
    else if (reader.line === '') reader.close();
    else for (const name of ['e', 'u']) reader.write(null, { ctrl: true, name });
  });
  try {
    if (isTerminal) print('Type an event, +2s, next, undo, save <file> or help. Tab completes.\n');
    if (!(await dialogue.start())) return undefined;
    ask();
    for await (const line of lines) {
      if (!isTerminal) print(`${promptText()}${line}\n`);
      if (!(await dialogue.answer(line))) return session;
      ask();
    }
    if (isTerminal) print('\n');
    return session;
  } finally {
    reader.close();
  }
}
