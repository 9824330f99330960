// Blocking reads and writes. They keep memory flat when the other end of a pipe is slow.
import { closeSync, fstatSync, openSync, readFileSync, readSync, writeSync } from 'node:fs';
import { limitPassed, type Limits } from '@mhub/core';
import { causeOf, UsageError } from '../errors.js';

export const STANDARD = { input: 0, output: 1, error: 2 } as const;

const CHUNK_BYTES = 1 << 16;

/** Whoever reads our output has stopped. The command ends quietly. */
export class ClosedPipe extends Error {}

/** Loads Node's terminal module, and with it all of its streams, only if there may be a terminal. */
export function isTerminal(descriptor: number): boolean {
  const isDevice = fstatSync(descriptor).isCharacterDevice();
  return isDevice && process.getBuiltinModule('node:tty').isatty(descriptor);
}

/** Another program may have left a shared pipe or terminal in non-blocking mode. */
function whenReady(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') throw new ClosedPipe();
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    done += whenReady(() => writeSync(descriptor, bytes, done));
  }
}

export function print(text: string): void {
  writeAll(STANDARD.output, text);
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value)}\n`);
}

/** The bytes of a file that the user named, or of standard input for `-`. */
export function readInput(path: string, limits: Limits): Uint8Array {
  if (path === '-') return readToEnd(STANDARD.input, 'standard input', limits);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return readToEnd(descriptor, path, limits);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new UsageError(`Cannot read ${path}: ${causeOf(error)}.`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readToEnd(descriptor: number, name: string, limits: Limits): Uint8Array {
  const checkSize = (size: number): void => {
    if (size > limits['file-size']) throw limitPassed(limits, 'file-size', `The size of ${name}`);
  };
  const status = fstatSync(descriptor);
  checkSize(status.size);
  if (status.isFile()) return readFileSync(descriptor);

  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let size = 0; ;) {
    const count = whenReady(() => readSync(descriptor, buffer));
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, count)));
    checkSize((size += count));
  }
}
