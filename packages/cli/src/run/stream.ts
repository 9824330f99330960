import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Ending, Reaction, TraceWriter } from '@mhub/engine';
import type { Destination } from './destination.js';
import type { Progress } from './progress.js';
import type { ReactionSource } from './source.js';

export interface Stream {
  source: ReactionSource;
  writer: TraceWriter;
  destination: Destination;
  progress: Progress | undefined;
  /** Asked once the run is over. */
  ending(): Ending;
}

/** Writes a whole trace, also when a signal ends the run early. Gives that signal. */
export async function streamTrace(stream: Stream): Promise<NodeJS.Signals | undefined> {
  const { source, writer, destination, progress } = stream;
  const sharesTerminal = destination.isTerminal;
  let received: NodeJS.Signals | undefined;
  let midLine = false;
  const stop = (signal: NodeJS.Signals): void => void (received = signal);
  const take = (reaction: Reaction): void => {
    const text = writer.write(reaction);
    if (sharesTerminal && text !== '') {
      progress?.clear();
      midLine = !text.endsWith('\n');
    }
    destination.write(text);
  };

  // A write to a stalled pipe never gets back to a handler, so there SIGTERM keeps its force.
  const signals: NodeJS.Signals[] = destination.isFile ? ['SIGINT', 'SIGTERM'] : ['SIGINT'];
  for (const signal of signals) process.once(signal, stop);
  try {
    destination.write(writer.begin?.() ?? '');
    while (received === undefined && (await source.pump(take))) {
      destination.flush();
      if (!midLine) progress?.update(sharesTerminal);
      await nextTurn();
    }
    if (received) await source.stop?.(take);
    progress?.clear();
    destination.write(
      writer.end?.({ ...stream.ending(), interrupted: received !== undefined }) ?? '',
    );
    destination.finish();
    return received;
  } finally {
    progress?.clear();
    destination.abandon();
    for (const signal of signals) process.off(signal, stop);
  }
}
