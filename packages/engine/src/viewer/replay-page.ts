import { Reporter, type Model } from '@mhub/core';
import type { Replay, ReplayOptions } from '../explore/replay.js';
import { Simulation } from '../simulation/simulation.js';
import { parseStimuli } from '../stimuli/parse.js';
import { resolveStimuli } from '../stimuli/resolve.js';
import { MarkLog } from '../trace/mark-log.js';
import type { TraceSource } from '../trace/writers.js';
import { documentOf } from './document.js';
import { PageBuilder } from './page-builder.js';
import { RunCollector } from './run-collector.js';

export interface ShownRun {
  name: string;
  /** Lowered. */
  model: Model;
  source?: TraceSource;
  replay: Replay;
}

export interface ReplayPage extends ReplayOptions {
  title: string;
  /** What the runs show. */
  finding: string;
  details?: string[];
  /** When it shows. By default, at the end. */
  time?: number | bigint;
  runs: ShownRun[];
}

/** The page of a counterexample, or of two runs that differ. */
export async function replayPage(request: ReplayPage): Promise<string> {
  const { title, finding, details, runs, set, limits } = request;
  const page = new PageBuilder();
  page.notices.push({ kind: 'error', text: finding, details, stimuli: runs[0].replay.stimuli });
  let end: number | bigint = 0;
  for (const { name, model, source, replay } of runs) {
    const marks = new MarkLog();
    const collector = await RunCollector.create(page, name, { model, source, marks });
    // A trace does not say which transitions fired, so the run is made again.
    const reporter = new Reporter();
    const script = resolveStimuli(model, parseStimuli(replay.stimuli, reporter), reporter);
    const simulation = new Simulation(model, reporter, { set, limits, script, observer: marks });
    for (let left = replay.trace.length; left > 0; left--) {
      const reaction = simulation.next();
      if (reaction) collector.add(reaction);
    }
    const until = (replay.error ? undefined : script?.until) ?? BigInt(simulation.time);
    collector.finish(until);
    if (until > end) end = until;
  }
  return documentOf(page.data(title, request.time ?? end));
}
