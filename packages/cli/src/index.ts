import { memoryFiles, parseTimespan, type Model, type OutputFile } from '@mhub/core';
import type {
  Equivalence,
  ExploreOptions,
  SimulateOptions,
  SimulationResult,
  Verification,
} from '@mhub/engine';
import { UsageError } from './errors.js';
import type { VerifyJob } from './exploration/jobs.js';
import { Hub } from './hub/hub.js';
import type { Settings } from './hub/settings.js';

export type { Diagnostic, Model, OutputFile, Plugin } from '@mhub/core';
export type { Equivalence, Verification } from '@mhub/engine';
export { ModelError, UsageError } from './errors.js';
export { writeFolder } from './files/output.js';
export type { Settings } from './hub/settings.js';
export { summarise as info, type Summary } from './hub/summary.js';

export interface TextSettings extends Settings {
  /** The file name that diagnostics show, and whose ending hints at the format. */
  path?: string;
  /** The files that the text may include, by path. It can read no others. */
  files?: Readonly<Record<string, string>>;
}

export interface RunSettings extends Settings, Pick<SimulateOptions, 'seed' | 'set' | 'externals'> {
  /** The text of a stimuli file, or its lines. */
  stimuli?: string | readonly string[];
  /** A time such as `10s`, or nanoseconds. */
  until?: string | bigint;
}

/** Times are text such as `10s`, or nanoseconds. */
export interface EquivSettings extends Settings, Omit<ExploreOptions, 'until' | 'tick' | 'limits'> {
  until?: string | bigint;
  tick?: string | bigint;
}

export interface VerifySettings
  extends EquivSettings, Omit<VerifyJob, keyof ExploreOptions | 'within'> {
  within?: string | bigint;
}

/** Checked IR from a source file, a folder or an IR file. Throws a `ModelError` if it has errors. */
export async function load(path: string, settings: Settings = {}): Promise<Model> {
  const hub = new Hub(settings);
  const model = await hub.load(path);
  hub.options.refuseUnknown();
  return model;
}

/** As `load`, for text in memory. */
export async function loadText(text: string, settings: TextSettings = {}): Promise<Model> {
  const hub = new Hub(settings);
  const model = await hub.loadBytes(
    settings.path ?? 'model',
    Buffer.from(text),
    memoryFiles(settings.files),
  );
  hub.options.refuseUnknown();
  return model;
}

/** The files of a target for a loaded model. `writeFolder` puts them on disk. */
export async function generate(
  model: Model,
  target: string,
  settings: Settings = {},
): Promise<OutputFile[]> {
  const hub = new Hub(settings);
  const files = await hub.generate(model, target);
  hub.options.refuseUnknown();
  return files;
}

/** Simulates a loaded model. A run-time error is among the result's diagnostics. */
export async function run(model: Model, settings: RunSettings = {}): Promise<SimulationResult> {
  const hub = new Hub(settings);
  const lowered = await hub.lower(model);
  const { simulate } = await import('@mhub/engine');
  const { seed, set, externals, stimuli = [], until } = settings;
  const lines = typeof stimuli === 'string' ? stimuli : stimuli.join('\n');
  return simulate(lowered, {
    seed,
    set,
    externals,
    limits: hub.limits,
    stimuli: lines,
    until: nanosecondsOf(until),
  });
}

/** Looks for faults in every run of a loaded model. */
export async function verify(model: Model, settings: VerifySettings = {}): Promise<Verification> {
  const { verifyModel } = await import('./exploration/jobs.js');
  const [until, tick, within] = [settings.until, settings.tick, settings.within].map(nanosecondsOf);
  return (await verifyModel(new Hub(settings), model, { ...settings, until, tick, within })).result;
}

/** Tells whether two loaded models behave the same. */
export async function equiv(
  a: Model,
  b: Model,
  settings: EquivSettings = {},
): Promise<Equivalence> {
  const { compareModels } = await import('./exploration/jobs.js');
  const [until, tick] = [settings.until, settings.tick].map(nanosecondsOf);
  return (await compareModels(new Hub(settings), a, b, { ...settings, until, tick })).result;
}

function nanosecondsOf(time: string | bigint | undefined): bigint | undefined {
  if (typeof time !== 'string') return time;
  const nanoseconds = parseTimespan(time);
  if (nanoseconds === undefined)
    throw new UsageError(`'${time}' is no time. Write one such as 10s or 1m30s.`);
  return nanoseconds;
}
