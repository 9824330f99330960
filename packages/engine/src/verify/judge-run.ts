import { Reporter, type Model, type Requirement } from '@mhub/core';
import type { ReplayOptions } from '../explore/replay.js';
import { Simulation } from '../simulation/simulation.js';
import { parseStimuli } from '../stimuli/parse.js';
import { resolveStimuli } from '../stimuli/resolve.js';
import type { Int } from '../values/value.js';

/** What one run of the simulator shows about a requirement. */
export interface RunVerdict {
  /** The first time at which an `always` is false, a `reachable` is true, or a deadline is missed. */
  decidedAt?: bigint;
  /** Since when a response has been owed at the end of the run. */
  owedSince?: bigint;
}

/** Tests a requirement along the run that some stimuli cause. They must say how far to run. */
export function judgeRun(
  model: Model,
  stimuli: string,
  requirement: Requirement,
  options: ReplayOptions = {},
): RunVerdict {
  const { kind, condition, response = condition, within } = requirement;
  const reporter = new Reporter();
  const script = resolveStimuli(model, parseStimuli(stimuli, reporter), reporter);
  const queries = [condition, response, within ?? condition];
  const { set, limits } = options;
  const simulation = new Simulation(model, reporter, {
    set,
    limits,
    script,
    queries,
    record: 'nothing',
  });
  const isOver = (): boolean => simulation.status === 'waiting' || simulation.status === 'failed';
  simulation.next(0);
  if (!script || isOver()) return {};
  const longest = within && BigInt(simulation.evaluate(2) as Int);
  for (let left = Object.keys(simulation.snapshot().actors).length; left > 1; left--)
    simulation.step();

  let owedSince = kind === 'eventually' ? 0n : undefined;
  const deadline = (): bigint | undefined =>
    owedSince === undefined || longest === undefined ? undefined : owedSince + longest;
  do {
    simulation.step();
    if (isOver()) break;
    const time = BigInt(simulation.time);
    if (time > (deadline() ?? time)) return { decidedAt: deadline(), owedSince };
    const holds = simulation.evaluate(0) === true;
    if (kind === (holds ? 'reachable' : 'always')) return { decidedAt: time };
    if (kind === 'leadsTo' && holds) owedSince ??= time;
    if (simulation.evaluate(1) === true) owedSince = undefined;
  } while (simulation.status === 'running');
  const isMissed =
    simulation.status === 'terminated' || (script.until ?? 0n) >= (deadline() ?? Infinity);
  return { decidedAt: isMissed ? deadline() : undefined, owedSince };
}
