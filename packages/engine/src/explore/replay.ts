import type { Diagnostic, Model } from '@mhub/core';
import { Reporter } from '@mhub/core';
import type { SimulationOptions } from '../simulation/options.js';
import { Simulation } from '../simulation/simulation.js';
import { parseStimuli } from '../stimuli/parse.js';
import { resolveStimuli } from '../stimuli/resolve.js';
import { toJson } from '../trace/json.js';
import type { Reaction } from '../trace/records.js';
import { scenarioText, type Scenario } from './scenario.js';

export interface ReplayOptions extends Pick<SimulationOptions, 'set' | 'limits'> {
  /** Of a longer trace, only so many reactions are kept at its start, and at most twice as many at its end. */
  keep?: number;
}

/** What the simulator makes of some stimuli. */
export interface Replay {
  /** For `mhub run --input`. They say how far to run. */
  stimuli: string;
  trace: Reaction[];
  /** How many reactions are missing from the middle of a very long trace. */
  skipped?: number;
  /** What stopped the run, if anything did. */
  error?: Diagnostic;
}

/** Of a loop in which time stops, this many reactions are kept. */
const KEPT_OF_ENDLESS = 40;
const MOST_AT_ONE_TIME = 100_000;

/** Runs stimuli in the simulator. */
export function replay(model: Model, stimuli: string, options: ReplayOptions = {}): Replay {
  const reporter = new Reporter();
  const script = resolveStimuli(model, parseStimuli(stimuli, reporter), reporter);
  const trace: Reaction[] = [];
  let startOfTime = 0;
  let skipped = 0;
  const { set, limits, keep = Infinity } = options;
  for (const reaction of script ? new Simulation(model, reporter, { set, limits, script }) : []) {
    if (reaction.t !== trace.at(-1)?.t || reaction.from === 'user') startOfTime = trace.length;
    if (trace.length - startOfTime < MOST_AT_ONE_TIME) trace.push(reaction);
    if (trace.length < 3 * keep || startOfTime < 2 * keep) continue;
    skipped += trace.splice(keep, keep).length;
    startOfTime -= keep;
  }
  const error = reporter.diagnostics.find(({ severity }) => severity === 'error');
  if (error?.code === 'run-time-stopped') trace.splice(startOfTime + KEPT_OF_ENDLESS);
  return { stimuli, trace, ...(skipped > 0 && { skipped }), ...(error && { error }) };
}

/** Leaves out the choices at ties if the simulator makes them anyway. */
export function replayScenario(model: Model, scenario: Scenario, options: ReplayOptions): Replay {
  const full = replay(model, scenarioText(scenario), options);
  const draws = scenario.decisions.filter(({ kind }) => kind === 'draw');
  if (draws.length === scenario.decisions.length) return full;
  const plain = replay(model, scenarioText({ ...scenario, decisions: draws }), options);
  return toJson(plain.trace) === toJson(full.trace) && plain.error?.code === full.error?.code
    ? plain
    : full;
}
