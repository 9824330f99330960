import { isatty } from 'node:tty';
import type { Progress } from '@mhub/engine';
import { STANDARD, writeAll } from '../files/descriptors.js';
import { counted } from './wording.js';

const FIRST_AFTER_MS = 500;
const EVERY_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Does the work, with one line on a terminal that says how far it has come. */
export async function withProgress<Result>(
  isQuiet: boolean,
  work: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  if (isQuiet || !isatty(STANDARD.error)) return work();
  const start = performance.now();
  let due = start + FIRST_AFTER_MS;
  try {
    return await work(({ phase, states, steps }) => {
      const now = performance.now();
      if (now < due) return;
      due = now + EVERY_MS;
      const doing = phase === 'exploring' ? 'Exploring' : 'Testing with random runs';
      const line = `${doing}: ${counted(states, 'state')}, ${counted(steps, 'step')}, ${Math.round((now - start) / 1000)}s`;
      // A line that wrapped could not be cleared.
      writeAll(STANDARD.error, `${CLEAR_LINE}\x1b[?7l${line}\x1b[?7h`);
    });
  } finally {
    writeAll(STANDARD.error, CLEAR_LINE);
  }
}
