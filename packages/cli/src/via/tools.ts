import { spawn } from 'node:child_process';
import { causeOf, UsageError } from '../errors.js';

export interface Tool {
  program: string;
  /** What to do if it is missing, such as `Install g++ (apt-get install g++).` */
  advice: string;
}

export interface ToolOptions {
  folder: string;
  environment?: Record<string, string>;
  interrupt?: AbortSignal;
}

const MOST_SHOWN = 4000;

/** Runs a compiler or the like, and gives its standard output. A failure is a `UsageError`. */
export function runTool(tool: Tool, words: string[], options: ToolOptions): Promise<string> {
  const { folder, environment, interrupt } = options;
  return new Promise((resolve, reject) => {
    interrupt?.throwIfAborted();
    // A compiler starts other programs, which only a signal to its group reaches.
    const child = spawn(tool.program, words, {
      cwd: folder,
      env: { ...process.env, TMPDIR: folder, ...environment },
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: interrupt !== undefined && process.platform !== 'win32',
    });
    const end = (): void => {
      try {
        process.kill(-child.pid!);
      } catch {
        child.kill();
      }
    };
    interrupt?.addEventListener('abort', end);
    let [output, complaints] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      if (complaints.length < MOST_SHOWN) complaints += text;
    });
    child.on('error', (error) => {
      reject(new UsageError(`Cannot run ${tool.program}: ${causeOf(error)}. ${tool.advice}`));
    });
    child.on('close', (status) => {
      interrupt?.removeEventListener('abort', end);
      if (status === 0) return resolve(output);
      const shown = (complaints || output).slice(0, MOST_SHOWN).trimEnd();
      reject(new UsageError(`${tool.program} could not build the generated code:\n${shown}`));
    });
  });
}

/** As `Promise.all`, but it waits for all to end, so that none still writes during the clean-up. */
export async function allEnded<Result>(work: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
