import { readableTime } from '@mhub/engine';
import { STANDARD, writeAll } from '../files/descriptors.js';
import type { ReactionSource } from './source.js';

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that says how far a long run has come. */
export class Progress {
  private due = performance.now() + FIRST_AFTER_MS;
  private shown = false;

  constructor(
    private readonly source: ReactionSource,
    private readonly until: bigint | undefined,
  ) {}

  /** With `always`, also if it was shown a moment ago: it may have been cleared for other text. */
  update(always: boolean): void {
    const now = performance.now();
    if (now < this.due) return;
    if (!always) this.due = now + EVERY_MS;
    const { source, until } = this;
    const outlook = until
      ? `${Math.floor((100 * Number(source.time)) / Number(until))}% of ${readableTime(until)}`
      : 'runs until Ctrl-C; --until sets an end';
    const reactions = source.reactions.toLocaleString('en');
    const line = `t = ${readableTime(source.time)}, ${reactions} reactions (${outlook})`;
    // A line that wrapped could not be cleared.
    writeAll(STANDARD.error, `${CLEAR_LINE}\x1b[?7l${line}\x1b[?7h`);
    this.shown = true;
  }

  clear(): void {
    if (this.shown) writeAll(STANDARD.error, CLEAR_LINE);
    this.shown = false;
  }
}
