import { spawn, type ChildProcessByStdio } from 'node:child_process';
import type { Readable } from 'node:stream';
import type { Reporter } from '@mhub/core';
import { parseAnswer, type Answer, type Reaction, type Snapshot } from '@mhub/engine';
import { causeOf, UsageError } from '../errors.js';
import type { ReactionSource } from '../run/source.js';
import type { Launch } from './target.js';

const GRACE_MS = 5000;

/** The reactions of a generated program. It is read only as fast as they are taken. */
export class ProgramSource implements ReactionSource {
  time: number | bigint = 0;
  reactions = 0;
  private final: Snapshot | undefined;
  private partialLine = '';
  private stopping = false;
  private readonly child: ChildProcessByStdio<null, Readable, null>;
  private readonly chunks: AsyncIterator<string>;
  /** Says how the program ended. */
  private readonly ending: Promise<string>;

  constructor(
    launch: Launch,
    jobFile: string,
    private readonly reporter: Reporter,
    private readonly interrupt: AbortSignal,
  ) {
    this.child = spawn(launch.program, [...(launch.arguments ?? []), '--job', jobFile], {
      env: { ...process.env, ...launch.environment },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.ending = new Promise((resolve) => {
      this.child.on('error', (error) => resolve(causeOf(error)));
      this.child.on('exit', (status, signal) => resolve(signal ?? `status ${status}`));
    });
    // Without a listener, Node throws away what a program wrote if it exits before the first read.
    this.child.stdout.on('readable', () => {});
    this.chunks = this.child.stdout.setEncoding('utf8')[Symbol.asyncIterator]();
    interrupt.addEventListener('abort', () => this.askToStop());
  }

  async pump(take: (reaction: Reaction) => void): Promise<boolean> {
    const chunk = await this.chunks.next();
    if (chunk.done) {
      const ending = await this.ending;
      if (this.final || this.stopping || this.interrupt.aborted) return false;
      throw new UsageError(`The generated program ended before the run was over (${ending}).`);
    }
    const lines = chunk.value.split('\n');
    lines[0] = this.partialLine + lines[0];
    this.partialLine = lines.pop()!;
    for (const line of lines) this.accept(readLine(line), take);
    return true;
  }

  private accept(answer: Answer, take: (reaction: Reaction) => void): void {
    if ('diagnostic' in answer) this.reporter.add(answer.diagnostic);
    else if ('progress' in answer) ({ t: this.time, reactions: this.reactions } = answer.progress);
    else if ('final' in answer) {
      this.final = answer.final;
      ({ t: this.time, reactions: this.reactions } = answer.final);
    } else {
      this.time = answer.t;
      take(answer);
    }
  }

  async stop(take: (reaction: Reaction) => void): Promise<void> {
    this.askToStop();
    while (await this.pump(take));
  }

  private askToStop(): void {
    if (this.stopping) return;
    this.stopping = true;
    this.child.kill('SIGINT');
    setTimeout(() => this.child.kill('SIGKILL'), GRACE_MS).unref();
  }

  snapshot(): Snapshot {
    return this.final ?? { t: this.time, reactions: this.reactions, actors: {} };
  }

  /** Ends the program, if it still runs, and waits for that. */
  async close(): Promise<void> {
    this.child.stdout.destroy();
    this.askToStop();
    await this.ending;
  }
}

function readLine(line: string): Answer {
  try {
    if (line.startsWith('{')) return parseAnswer(line);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  throw new UsageError(`The generated program wrote what is no trace: ${line.slice(0, 200)}`);
}
