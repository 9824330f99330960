import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Model } from '@mhub/core';
import { createJob, jobText, type JobOptions } from '@mhub/engine';
import { causeOf, UsageError } from '../errors.js';
import { writeFolder } from '../files/output.js';
import type { Hub } from '../hub/hub.js';
import type { ReactionSource } from '../run/source.js';
import { ProgramSource } from './program-source.js';
import { VIA_TARGETS } from './targets.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'mhub-via-'));
  } catch (error) {
    throw new UsageError(`Cannot make a folder in ${tmpdir()}: ${causeOf(error)}. Set TMPDIR.`);
  }
}

/**
 * Generates, builds and starts a lowered model, and lets `show` read its reactions. Gives the exit
 * status. No process and no file is left afterwards.
 */
export async function runVia(
  target: string,
  hub: Hub,
  model: Model,
  options: JobOptions,
  show: (source: ReactionSource) => Promise<number>,
): Promise<number> {
  const job = await hub.step(() => createJob(model, hub.reporter, options));
  const { default: builder } = await VIA_TARGETS.get(target)!();
  hub.options.addDefaults(builder.options ?? {});
  const files = await hub.generateLowered(model, target);
  hub.options.refuseUnknown();

  const folder = temporaryFolder();
  const controller = new AbortController();
  const interrupt = controller.signal;
  const abort = (signal: NodeJS.Signals): void => controller.abort(signal);
  const interruptedStatus = (): number =>
    128 + constants.signals[interrupt.reason as NodeJS.Signals];
  for (const signal of SIGNALS) process.on(signal, abort);
  let source: ProgramSource | undefined;
  try {
    writeFolder(folder, files);
    const jobFile = join(folder, 'job.json');
    writeFileSync(jobFile, jobText(job));
    const launch = await builder.build({ folder, files, model, job, interrupt });
    interrupt.throwIfAborted();
    source = new ProgramSource(launch, jobFile, hub.reporter, interrupt);
    const status = await show(source);
    return interrupt.aborted ? interruptedStatus() : status;
  } catch (error) {
    if (interrupt.aborted) return interruptedStatus();
    throw error;
  } finally {
    await source?.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}
