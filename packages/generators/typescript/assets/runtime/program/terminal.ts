// All that a program needs of Node. It is declared here, so that the project needs no @types/node.
import { BadInput } from '../simulation/literal.js';

export interface Terminal {
  /** `-` is standard input. Throws `BadInput`. */
  readFile(path: string): string;
  /** Blocks until all is written. False once the reader has gone. */
  write(text: string): boolean;
  writeError(text: string): void;
  onInterrupt(listener: () => void): void;
  /** Gives the function that stops reading. */
  readLines(onLine: (line: string) => void, onEnd: () => void): () => void;
  /** Lets signals have their turn. */
  pause(): Promise<void>;
}

interface NodeProcess {
  argv: string[];
  exitCode?: number;
  stdin: { destroy(): void };
  on(signal: 'SIGINT', listener: () => void): void;
  getBuiltinModule(name: 'node:fs'): {
    readFileSync(path: string | number, encoding: 'utf8'): string;
    writeSync(descriptor: number, bytes: Uint8Array, offset: number): number;
  };
  getBuiltinModule(name: 'node:readline'): {
    createInterface(options: { input: unknown }): {
      on(event: string, listener: (line: string) => void): void;
    };
  };
}

export const node = globalThis as unknown as {
  process: NodeProcess;
  Buffer: { from(text: string): Uint8Array };
  setImmediate(work: () => void): void;
};

const RETRY_MS = 2;

function writeAll(descriptor: number, text: string): boolean {
  const files = node.process.getBuiltinModule('node:fs');
  const bytes = node.Buffer.from(text);
  for (let offset = 0; offset < bytes.length;) {
    try {
      offset += files.writeSync(descriptor, bytes, offset);
    } catch (error) {
      const { code } = error as { code?: string };
      if (code === 'EPIPE' || code === 'ECONNRESET') return false;
      if (code !== 'EAGAIN') throw new BadInput(`Cannot write the trace (${code}).`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
  return true;
}

export const nodeTerminal: Terminal = {
  readFile(path) {
    try {
      return node.process.getBuiltinModule('node:fs').readFileSync(path === '-' ? 0 : path, 'utf8');
    } catch {
      throw new BadInput(`Cannot read ${path}.`);
    }
  },
  write: (text) => writeAll(1, text),
  writeError: (text) => void writeAll(2, text),
  onInterrupt: (listener) => node.process.on('SIGINT', listener),
  readLines(onLine, onEnd) {
    const { stdin } = node.process;
    const lines = node.process.getBuiltinModule('node:readline').createInterface({ input: stdin });
    lines.on('line', onLine);
    lines.on('close', onEnd);
    return () => stdin.destroy();
  },
  pause: () => new Promise((resolve) => node.setImmediate(resolve)),
};
