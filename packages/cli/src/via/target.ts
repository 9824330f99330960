import type { Model, OutputFile } from '@mhub/core';
import type { Job } from '@mhub/engine';

/** How to start a built program. `--job <file>` is added to its arguments. */
export interface Launch {
  program: string;
  arguments?: string[];
  /** Added to mhub's own. */
  environment?: Record<string, string>;
}

export interface Project {
  /** A temporary folder that holds the files. It is removed after the run. */
  folder: string;
  files: readonly OutputFile[];
  /** Lowered. */
  model: Model;
  job: Job;
  /** Ends the tools of the build. Pass it to `runTool`. */
  interrupt?: AbortSignal;
}

/** Turns a generator's files into a program that speaks the protocol of docs/via.md. */
export interface ViaTarget {
  /** Options of the generator for a run, where the user gives none. */
  options?: Readonly<Record<string, string>>;
  /** Throws a `UsageError` that says what to install if a tool is missing. */
  build(project: Project): Promise<Launch>;
}
