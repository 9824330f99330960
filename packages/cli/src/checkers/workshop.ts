// A temporary folder in which checkers are built and run, within the user's bounds.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf, UsageError } from '../errors.js';
import type { Tool } from '../via/tools.js';

export interface Ending {
  /** Standard output and standard error. */
  output: string;
  /** Null if a signal ended it. */
  status: number | null;
  timedOut: boolean;
}

interface RunOptions {
  environment?: Record<string, string>;
  /** Without it the program may take any time. */
  seconds?: number;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const MOST_OUTPUT = 200_000_000;
const MOST_SHOWN = 2000;
const PATIENCE = 2000;

export class Workshop {
  private searched = 0;
  private stop?: () => void;

  private constructor(
    readonly folder: string,
    /** For all searches together. Building does not count. */
    readonly seconds: number,
    readonly megabytes: number,
  ) {}

  /** No process and no file is left afterwards, also if a signal ends the command. */
  static async during<Result>(
    seconds: number,
    megabytes: number,
    work: (workshop: Workshop) => Promise<Result>,
  ): Promise<Result> {
    const workshop = new Workshop(temporaryFolder(), seconds, megabytes);
    const close = (): void => {
      workshop.stop?.();
      rmSync(workshop.folder, { recursive: true, force: true, maxRetries: 3 });
      for (const signal of SIGNALS) process.off(signal, interrupt);
    };
    const interrupt = (signal: NodeJS.Signals): void => {
      close();
      process.kill(process.pid, signal);
    };
    for (const signal of SIGNALS) process.on(signal, interrupt);
    try {
      return await work(workshop);
    } finally {
      close();
    }
  }

  get outOfTime(): string {
    return `The search took more than ${this.seconds}s. Give it longer with --timeout.`;
  }

  get secondsLeft(): number {
    return Math.max(this.seconds - this.searched, 0);
  }

  /** Runs a generator or a compiler. `isFailure` finds the errors of one that exits with 0 anyway. */
  async build(tool: Tool, words: string[], isFailure?: RegExp): Promise<void> {
    const { output, status } = await this.run(tool, words, {});
    if (status !== 0 || isFailure?.test(output)) throw failure(tool, output);
  }

  async search(tool: Tool, words: string[], options: RunOptions = {}): Promise<Ending> {
    const start = Date.now();
    const ending = await this.run(tool, words, {
      ...options,
      seconds: Math.min(options.seconds ?? Infinity, this.secondsLeft),
    });
    this.searched += (Date.now() - start) / 1000;
    return ending;
  }

  run(tool: Tool, words: string[], { environment, seconds }: RunOptions): Promise<Ending> {
    return new Promise((resolve, reject) => {
      // A compiler starts other programs, which only a signal to its group reaches.
      const child = spawn(tool.program, words, {
        cwd: this.folder,
        env: { ...process.env, TMPDIR: this.folder, ...environment },
        stdio: ['ignore', 'pipe', 'pipe'],
        detached: process.platform !== 'win32',
      });
      let [output, timedOut] = ['', false];
      const stop = (): void => {
        try {
          process.kill(-child.pid!, 'SIGKILL');
        } catch {
          child.kill('SIGKILL');
        }
      };
      const expire = (): void => {
        timedOut = true;
        // Spin's verifier tells how far it got when it is interrupted.
        child.kill('SIGINT');
        timer = setTimeout(stop, PATIENCE);
      };
      let timer =
        seconds === undefined
          ? undefined
          : setTimeout(expire, Math.min(1000 * seconds, 2 ** 31 - 1));
      this.stop = stop;
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text: string) => {
          if (output.length < MOST_OUTPUT) output += text;
        });
      }
      child.on('error', (error) =>
        reject(new UsageError(`Cannot run ${tool.program}: ${causeOf(error)}. ${tool.advice}`)),
      );
      child.on('close', (status) => {
        clearTimeout(timer);
        this.stop = undefined;
        resolve({ output, status, timedOut });
      });
    });
  }
}

export function failure({ program }: Tool, output: string): UsageError {
  return new UsageError(
    `${program} failed on the generated model:\n${output.trim().slice(0, MOST_SHOWN)}`,
  );
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'mhub-verify-'));
  } catch (error) {
    throw new UsageError(`Cannot make a folder in ${tmpdir()}: ${causeOf(error)}. Set TMPDIR.`);
  }
}
