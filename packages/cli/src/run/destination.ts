import {
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isatty } from 'node:tty';
import { causeOf, UsageError } from '../errors.js';
import { STANDARD, writeAll } from '../files/descriptors.js';

const BUFFERED_CHARACTERS = 1 << 16;

/**
 * Standard output, or a file that takes its name only when it is whole. Writes block, so a slow
 * reader slows the run and memory stays flat.
 */
export class Destination {
  private descriptor: number = STANDARD.output;
  private rename: [temporary: string, target: string] | undefined;
  private pending = '';

  constructor(private readonly path: string | undefined) {
    if (path === undefined || path === '-') return;
    this.guarded(() => {
      const earlier = statSync(path, { throwIfNoEntry: false });
      if (!earlier || earlier.isFile()) {
        const target = earlier ? realpathSync(path) : path;
        mkdirSync(dirname(target), { recursive: true });
        this.rename = [join(dirname(target), `.${basename(target)}.${process.pid}.part`), target];
      }
      this.descriptor = openSync(this.rename?.[0] ?? path, 'w', earlier?.mode);
    });
  }

  get isTerminal(): boolean {
    return isatty(this.descriptor);
  }

  get isFile(): boolean {
    return this.rename !== undefined;
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BUFFERED_CHARACTERS) this.flush();
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    if (text !== '') this.guarded(() => writeAll(this.descriptor, text));
  }

  finish(): void {
    this.flush();
    if (this.descriptor === STANDARD.output) return;
    this.guarded(() => {
      closeSync(this.descriptor);
      if (this.rename) renameSync(...this.rename);
    });
  }

  /** Leaves earlier output as it was. After `finish` it does nothing. */
  abandon(): void {
    if (this.rename) rmSync(this.rename[0], { force: true });
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
      throw new UsageError(`Cannot write ${this.path ?? 'the trace'}: ${causeOf(error)}.`);
    }
  }
}
