import { Reporter, type Diagnostic, type Model } from '@mhub/core';
import type { SimulationOptions } from './simulation/options.js';
import { Simulation } from './simulation/simulation.js';
import { parseStimuli } from './stimuli/parse.js';
import { resolveStimuli } from './stimuli/resolve.js';
import type { Reaction, Snapshot } from './trace/records.js';

export interface SimulateOptions extends Omit<SimulationOptions, 'script' | 'queries'> {
  /** Lines, as in a file for `--input`. */
  stimuli?: string;
}

export interface SimulationResult {
  trace: Reaction[];
  final: Snapshot;
  /** All that the model printed. */
  out: string;
  diagnostics: Diagnostic[];
}

/** Runs a lowered model to its end. The trace is kept in memory: use `Simulation` to stream it. */
export function simulate(model: Model, options: SimulateOptions = {}): SimulationResult {
  const reporter = new Reporter();
  const { diagnostics } = reporter;
  const script = resolveStimuli(model, parseStimuli(options.stimuli ?? '', reporter), reporter);
  if (!script)
    return { trace: [], final: { t: 0, reactions: 0, actors: {} }, out: '', diagnostics };
  const simulation = new Simulation(model, reporter, { ...options, script });
  const trace = [...simulation];
  simulation.reportUnused();
  const out = trace.map((reaction) => reaction.out ?? '').join('');
  return { trace, final: simulation.snapshot(), out, diagnostics };
}
