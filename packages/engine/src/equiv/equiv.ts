import { DEFAULT_LIMITS, type Model, type Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import { boundsOf, type Bounds } from '../explore/budget.js';
import { explore, type ExploreOptions, type Reach } from '../explore/explore.js';
import { replay, replayScenario, type Replay } from '../explore/replay.js';
import { scenarioText, type Scenario } from '../explore/scenario.js';
import { prepare } from '../explore/setup.js';
import { shorten } from '../explore/shorten.js';
import type { Step } from '../explore/space.js';
import { toInt } from '../values/value.js';
import { firstContrast, type Contrast } from './compare-traces.js';
import { isSameProgram } from './identity.js';
import { DIFFERENT, PairSpace, SUSPECT } from './pair-space.js';
import { SIDES } from './pairing.js';

export type EquivOptions = ExploreOptions;

export interface Difference extends Contrast {
  /** The run of each model. Their stimuli are the same, apart from names and events that only one has. */
  runs: [Replay, Replay];
}

export interface Equivalence extends Reach {
  verdict: 'proved' | 'tested' | 'different';
  /** True if both lower to the same program, so that nothing had to be explored. */
  identical?: boolean;
  /** For `different`: the stimuli for the first model, and what they show. */
  stimuli?: string;
  difference?: Difference;
  /** Actors that were taken to be the same in spite of their names. */
  paired: [string, string][];
  /** A sentence for each place where only samples were tried. */
  sampled: string[];
  /** For `tested`: how many of both models' handlers, states and transitions were reached, and of how many. */
  coverage?: { reached: number; total: number };
}

export const EQUIV_BOUNDS: Bounds = {
  states: 50_000,
  steps: 200_000,
  growth: 50,
  seconds: 20,
  megabytes: 500,
};

/** Compares two lowered models. Undefined after reporting why they cannot be run. */
export function equiv(
  a: Model,
  b: Model,
  reporter: Reporter,
  options: EquivOptions = {},
): Equivalence | undefined {
  if (isSameProgram(a, b)) {
    return {
      verdict: 'proved',
      identical: true,
      complete: true,
      states: 0,
      steps: 0,
      paired: [],
      sampled: [],
    };
  }
  const setups = [a, b].map((model) => prepare(model, reporter, options, true));
  if (!setups[0] || !setups[1]) return undefined;
  const space = new PairSpace([a, b], [setups[0], setups[1]], {
    ...DEFAULT_LIMITS,
    ...options.limits,
  });
  const goal = { isEnough: (ways: ReadonlyMap<string, Step[]>): boolean => ways.has(DIFFERENT) };
  const { reach, ways } = explore(space, goal, boundsOf(EQUIV_BOUNDS, options), options);
  const paired = [...space.pairing.renamed].map(([second, first]): [string, string] => [
    first,
    second,
  ]);

  for (const key of [DIFFERENT, SUSPECT].filter((each) => ways.has(each))) {
    const difference = confirm(space, shorten(space, ways.get(key)!, key), options);
    if (!difference) continue;
    const { states, steps } = reach;
    return {
      verdict: 'different',
      stimuli: difference.runs[0].stimuli,
      difference,
      complete: false,
      states,
      steps,
      paired,
      sampled: [],
    };
  }
  const sampled = samplingsOf(space);
  if (ways.size > 0 && !space.machines.some(({ lostPatience }) => lostPatience))
    sampled.push(
      'The two have different ties, and not every order in one could be matched with an order in the other.',
    );
  if (reach.complete && sampled.length === 0)
    return { verdict: 'proved', ...reach, paired, sampled };
  return { verdict: 'tested', ...reach, paired, sampled, coverage: coverageOf(space) };
}

/** A difference counts only if the simulator shows it. */
function confirm(space: PairSpace, steps: Step[], options: EquivOptions): Difference | undefined {
  const models = space.machines.map(({ model }) => model);
  const run = (side: number, scenario: Scenario): Replay => {
    const whole = replay(models[side], scenarioText(scenario), options);
    const lacksTie =
      whole.error?.code === codes.choice.code || whole.error?.code === codes.stimulus.code;
    return lacksTie ? replayScenario(models[side], { ...scenario, decisions: [] }, options) : whole;
  };
  const [ofFirst, ofSecond] = SIDES.map((chooser) => space.scenariosOf(steps, chooser));
  const plain = ofFirst.map((scenario) => ({ ...scenario, decisions: [] }));
  const attempts = [ofFirst, ofSecond].filter(([{ decisions }]) => decisions.length > 0);
  for (const scenarios of [plain, ...attempts]) {
    const runs: [Replay, Replay] = [run(0, scenarios[0]), run(1, scenarios[1])];
    const contrast = firstContrast(runs, toInt(scenarios[0].until), space.pairing);
    if (contrast) return { ...contrast, runs };
  }
  return undefined;
}

function samplingsOf({ offers, contenders, machines }: PairSpace): string[] {
  const sentences = [
    machines.some(({ stage }) => stage.usedSeed) && 'Random draws were those of the seed 0.',
    machines.some(({ stage }) => stage.roundedTime) && 'Delays of more than 104 days were rounded.',
    machines.some(({ lostPatience }) => lostPatience) &&
      'Where very much happens at one time, it was not followed to its end.',
    contenders.some(({ skippedOrders }) => skippedOrders) &&
      'Where the ties at one time have very many orders, only some were tried.',
  ];
  return [...offers.sampled, ...sentences.filter((sentence) => sentence !== false)];
}

function coverageOf({ machines }: PairSpace): Equivalence['coverage'] {
  const flags = machines.flatMap(({ coverage, cast }) =>
    [...new Set(cast.identities.map(({ type }) => type))].flatMap(({ index, declaration }) => [
      ...coverage.marks[index],
      ...coverage.handlers[index].subarray(0, declaration.handlers.length),
    ]),
  );
  return { reached: flags.filter(Boolean).length, total: flags.length };
}
