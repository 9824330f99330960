// Compares generated programs with the simulator: the same trace, snapshot and diagnostics.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { generate } from '@mhub/cli';
import { lower, Reporter, type Limits, type Model, type OutputFile } from '@mhub/core';
import {
  createJob,
  jobText,
  jsonLine,
  parseAnswer,
  parseStimuli,
  resolveStimuli,
  simulate,
} from '@mhub/engine';
import { scratch } from '../../support/paths.js';

export interface Trial {
  name: string;
  /** Checked. It is loaded only if its test runs. */
  load(): Promise<Model>;
  stimuli?: string[] | ((lowered: Model) => string[]);
  until?: bigint;
  seed?: number;
  set?: Record<string, string>;
  limits?: Partial<Limits>;
  /** Of the generator. */
  options?: Record<string, string>;
  /** Further checks of what the program gave. */
  check?(outcome: { model: Model; trace: object[]; final: object }): void;
}

export interface Run {
  /** The name of the model, which no other in the batch has: `case0`, `case1`... */
  name: string;
  files: OutputFile[];
  /** What to give the program after `--job`. */
  jobFile: string;
}

/** Builds and runs a batch in an empty folder. Gives each program's standard output, or its failure. */
export type Executor = (runs: Run[], folder: string) => Promise<(string | Error)[]>;

/** The standard output of a program, which must leave standard error empty. */
export async function outputOf(program: string, words: string[]): Promise<string | Error> {
  const options = { maxBuffer: 1 << 28, timeout: 120_000 };
  const result = await promisify(execFile)(program, words, options).catch((error) => error);
  if (result.stderr === '' && !result.signal) return result.stdout;
  return new Error(`${result.signal ?? ''} ${result.stderr || result.message}`);
}

async function prepare(trial: Trial, index: number, target: string, folder: string) {
  const name = `case${index}`;
  const reporter = new Reporter();
  const model = await trial.load();
  const lowered = lower({ ...model, name }, reporter)!;
  const lines = typeof trial.stimuli === 'function' ? trial.stimuli(lowered) : trial.stimuli;
  const stimuli = (lines ?? []).join('\n');
  const script = resolveStimuli(lowered, parseStimuli(stimuli, reporter), reporter);
  const { until, seed, set, limits } = trial;
  const job = createJob(lowered, reporter, { script, until, seed, set, limits });
  if (reporter.hasErrors) throw new Error(JSON.stringify(reporter.diagnostics));
  const jobFile = join(folder, `${name}.json`);
  writeFileSync(jobFile, jobText(job));
  const run = { name, files: await generate(lowered, target, { options: trial.options }), jobFile };
  return { run, model, expected: simulate(lowered, { stimuli, until, seed, set, limits }) };
}

const placed = ({ severity, code, file, line }) =>
  severity === 'error' ? `${code} at ${file}:${line}` : code;
const summary = (diagnostics) => new Set(diagnostics.map(placed));

/** Declares a test for each trial. All of them are built and run together, before the first. */
export function compareWithSimulator(target: string, trials: Trial[], execute: Executor): void {
  const results = new Map();

  beforeAll(async () => {
    const folder = scratch();
    const batch = [];
    for (const [index, trial] of trials.entries()) {
      const prepared = await prepare(trial, index, target, folder).catch((error) => ({ error }));
      results.set(trial, prepared);
      if ('run' in prepared) batch.push(prepared);
    }
    const runs = batch.map(({ run }) => run);
    (await execute(runs, folder)).forEach((output, index) => {
      batch[index][typeof output === 'string' ? 'output' : 'error'] = output;
    });
  }, 1_200_000);

  test.each(trials.map((trial) => [trial.name, trial] as const))('%s', (_name, trial) => {
    const { error, output, expected, model } = results.get(trial);
    if (error) throw error;
    const lines = output.split(/(?<=\n)/);
    const reactions = lines.filter((line) => line.startsWith('{"t":'));
    const diagnostics = lines.flatMap((line) => JSON.parse(line).diagnostic ?? []);
    expect(reactions).toEqual(expected.trace.map(jsonLine));
    expect(summary(diagnostics)).toEqual(summary(expected.diagnostics));
    expect(lines.at(-1)).toBe(`{"final":${jsonLine(expected.final).trimEnd()}}\n`);
    trial.check?.({ model, trace: reactions.map(parseAnswer), final: expected.final });
  });
}
