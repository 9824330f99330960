import {
  DEFAULT_LIMITS,
  displayName,
  type Diagnostic,
  type Model,
  type Reporter,
  type Requirement,
} from '@mhub/core';
import { codes as runCodes } from '../codes.js';
import { boundsOf, type Bounds } from '../explore/budget.js';
import { explore, type Exploration, type ExploreOptions, type Goal } from '../explore/explore.js';
import { replayScenario } from '../explore/replay.js';
import { prepare } from '../explore/setup.js';
import { shorten } from '../explore/shorten.js';
import type { Step } from '../explore/space.js';
import type { Settings } from '../stimuli/settings.js';
import { readableTime } from '../trace/text.js';
import { ChartFindings } from './chart-findings.js';
import { codes } from './codes.js';
import { endlessWait, timelessLoop } from './cycles.js';
import { GIVEN_UP, ModelSpace } from './model-space.js';
import { keyOf } from './monitors.js';
import { otherStarts } from './other-starts.js';
import {
  verdictOf,
  type Finding,
  type RequirementVerdict,
  type Verification,
  type Witness,
} from './report.js';

export interface VerifyOptions extends ExploreOptions {
  set?: Settings;
}

export const VERIFY_BOUNDS: Bounds = {
  states: 2_000_000,
  steps: 1_000_000,
  growth: 200,
  seconds: 30,
  megabytes: 1000,
};

/** After a fault the search goes on for other faults, at least to this many states. */
const STATES_AFTER_FAULT = 100_000;
const MOST_FAILURES = 20;
const REACTIONS_KEPT = 5000;
/** The simulator need not spend its whole limit on a loop that is known to be endless. */
const ROUNDS_OF_A_KNOWN_LOOP = 5000;
const TIMELESS = 'timeless loop';

/**
 * Explores a model in its environment. Lower it with `conflicts` to have those reported.
 * Undefined after reporting why it cannot be run.
 */
export function verify(
  model: Model,
  reporter: Reporter,
  options: VerifyOptions = {},
): Verification | undefined {
  const setup = prepare(model, reporter, options, false);
  if (!setup) return undefined;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  return new Verifier(
    model,
    new ModelSpace(model, setup.environment, limits, setup.constants),
    options,
  ).run();
}

class Verifier implements Goal {
  private readonly requirements: Requirement[];
  /** By the key of a way that ends in a loop: where that starts. */
  private readonly loops = new Map<string, number>();
  private statesAtFault = Infinity;
  private waysSeen = 0;

  constructor(
    private readonly model: Model,
    private readonly space: ModelSpace,
    private readonly options: VerifyOptions,
  ) {
    this.requirements = model.requirements ?? [];
  }

  run(): Verification {
    const { space, options } = this;
    const charts = new ChartFindings(
      space,
      (way, key) => this.witnessOf(way, key),
      () => this.exploreOtherStarts(),
    );
    const exploration = explore(space, this, boundsOf(VERIFY_BOUNDS, options), options);
    const { reach, ways } = exploration;
    if (ways.has(GIVEN_UP))
      Object.assign(reach, {
        complete: false,
        bound: 'So much happens at one time that it could not be followed.',
      });
    const judged = this.requirements.map((_, index) => this.judge(index, exploration));
    // Whoever states requirements asks about those. The drawing's flaws are then only warnings.
    const flaws = charts
      .list(exploration)
      .map((flaw): Finding =>
        judged.length > 0 && flaw.severity === 'error' ? { ...flaw, severity: 'warning' } : flaw,
      );
    const all = [
      ...judged.flatMap(({ finding }) => finding ?? []),
      ...this.failures(exploration),
      ...flaws,
    ];
    const findings = ['error', 'warning', 'note'].flatMap((wanted) =>
      all.filter(({ severity }) => severity === wanted),
    );
    const requirements = judged.map(({ result }) => result);
    const verdict = verdictOf(findings, requirements, reach.complete);
    const omitted = [...new Set([...space.machine.cast.omitted].map(displayName))];
    return {
      verdict,
      engine: 'builtin',
      findings,
      requirements,
      ...reach,
      sampled: space.sampled,
      omitted,
    };
  }

  private exploreOtherStarts(): boolean {
    const { space } = this;
    const own = space.first.clone();
    const starts = otherStarts(space, space.environment);
    const { states, seconds, ...rest } = boundsOf(VERIFY_BOUNDS, this.options);
    const share = 2 * starts.length;
    const bounds = { ...rest, states: states / share, seconds: seconds / share, steps: 0 };
    const results = starts.map((start) => {
      space.first.assign(start);
      return explore(space, { isEnough: () => false }, bounds, this.options).reach.complete;
    });
    space.first.assign(own);
    return results.every(Boolean);
  }

  isEnough(ways: ReadonlyMap<string, Step[]>, states: number): boolean {
    if (this.statesAtFault === Infinity && ways.size > this.waysSeen) {
      this.waysSeen = ways.size;
      const hasFault = [...ways.keys()].some((key) => /^(failure|broken|timeless)/.test(key));
      if (hasFault) this.statesAtFault = states === Infinity ? 0 : states;
    }
    return states > Math.max(STATES_AFTER_FAULT, 1.25 * this.statesAtFault);
  }

  inspect(search: Exploration['search'], ways: Exploration['ways']): void {
    const note = (key: string, find: () => ReturnType<typeof timelessLoop>): void => {
      const lasso = ways.has(key) ? undefined : find();
      if (!lasso) return;
      ways.set(key, lasso.way);
      this.loops.set(key, lasso.loopStart);
    };
    note(TIMELESS, () => timelessLoop(search));
    for (const { index, bit } of this.space.monitors.obligations) {
      if (bit !== 0) note(keyOf('broken', index), () => endlessWait(search, bit));
    }
  }

  private witnessOf(way: Step[], key?: string): Witness {
    const { space, model, options } = this;
    const scenario = space.scenarioOf(
      key === undefined || this.loops.has(key) ? way : shorten(space, way, key),
    );
    const rounds = Math.min(options.limits?.rounds ?? Infinity, ROUNDS_OF_A_KNOWN_LOOP);
    const stopsTime = key === TIMELESS || key?.includes(runCodes.timeStopped.code);
    const limits = stopsTime ? { ...options.limits, rounds } : options.limits;
    return replayScenario(model, scenario, { set: options.set, limits, keep: REACTIONS_KEPT });
  }

  private failures({ ways }: Exploration): Finding[] {
    const reached = [...this.space.failures].filter(
      ([key]) => ways.has(key) && key !== GIVEN_UP && !key.startsWith('failure in'),
    );
    const findings = reached.slice(0, MOST_FAILURES).map(([key, diagnostic]): Finding => {
      // A chart reports that it loops by means of an assertion.
      const message = diagnostic.message.replace(/^The assertion failed: (?=The chart never)/, '');
      return { ...diagnostic, message, counterexample: this.witnessOf(ways.get(key)!, key) };
    });
    if (findings.length === 0 && ways.has(GIVEN_UP)) {
      // The simulator has less trouble with long queues, and can tell whether this was a fault.
      const counterexample = this.witnessOf(ways.get(GIVEN_UP)!);
      if (counterexample.error) return [{ ...counterexample.error, counterexample }];
    }
    const { code, severity } = runCodes.timeStopped;
    if (!ways.has(TIMELESS) || findings.some((finding) => finding.code === code)) return findings;
    const counterexample = this.witnessOf(ways.get(TIMELESS)!, TIMELESS);
    const remark = 'The last reactions can repeat for ever, with the same choices.';
    const message =
      'Time can stop: with some order at the ties, or whatever is drawn, reactions cause each other without a delay.';
    const { file, line, column }: Partial<Diagnostic> = counterexample.error ?? {};
    return [
      ...findings,
      {
        severity,
        code,
        message,
        file,
        line,
        column,
        counterexample: { ...counterexample, remark },
      },
    ];
  }

  private judge(
    index: number,
    { ways, reach }: Exploration,
  ): { result: RequirementVerdict; finding?: Finding } {
    const { kind, at, name = `requirement ${index + 1}` } = this.requirements[index];
    const { code, severity } = codes.requirement;
    const broken = (message: string, counterexample?: Witness): ReturnType<Verifier['judge']> => ({
      result: { name, kind, verdict: 'violated' },
      finding: { severity, code, message, ...at, ...(counterexample && { counterexample }) },
    });
    const failure = keyOf('failure in', index);
    if (ways.has(failure)) {
      const cause = this.space.failures.get(failure)!.message;
      return broken(
        `Testing '${name}' can fail: ${cause}`,
        this.witnessOf(ways.get(failure)!, failure),
      );
    }
    if (kind === 'reachable') {
      const example = this.momentOf(ways, keyOf('stays reached', index), keyOf('reached', index));
      if (example) return { result: { name, kind, verdict: 'holds', example } };
      const isSure = reach.complete && this.space.sampled.length === 0;
      return isSure
        ? broken(`No run reaches: ${name}`)
        : { result: { name, kind, verdict: 'unknown' } };
    }
    const key = keyOf('broken', index);
    if (!ways.has(key)) {
      const obligation = this.space.monitors.obligations.find((each) => each.index === index);
      const wasWatched = !obligation || obligation.within >= 0 || obligation.bit !== 0;
      return {
        result: { name, kind, verdict: reach.complete && wasWatched ? 'holds' : 'unknown' },
      };
    }
    if (kind === 'always')
      return broken(
        `This does not always hold: ${name}`,
        this.momentOf(ways, keyOf('stays broken', index), key),
      );
    return broken(`This can fail: ${name}`, this.missedResponse(index, ways.get(key)!));
  }

  /** A run after which the condition is still so, which shows in its final state, or else one in which it was for a moment. */
  private momentOf(
    ways: Exploration['ways'],
    lasting: string,
    passing: string,
  ): Witness | undefined {
    if (ways.has(lasting)) return this.witnessOf(ways.get(lasting)!, lasting);
    if (!ways.has(passing)) return undefined;
    const remark =
      'It is so between two reactions at the last time, and no longer once that time is over.';
    return { ...this.witnessOf(ways.get(passing)!, passing), remark };
  }

  private missedResponse(index: number, way: Step[]): Witness {
    const key = keyOf('broken', index);
    const loopStart = this.loops.get(key);
    if (loopStart !== undefined) {
      const start = way.slice(0, loopStart).reduce((sum, { wait }) => sum + BigInt(wait), 0n);
      const remark = `What happens after ${readableTime(start)} can repeat for ever, and the response never comes.`;
      return { ...this.witnessOf(way), remark };
    }
    const witness = this.witnessOf(way, key);
    const remark = this.space.machine.stage.terminated
      ? 'The run ends here, without the response.'
      : !this.requirements[index].within
        ? 'Unless another stimulus comes, nothing more happens, and the response never comes.'
        : 'The deadline is at the end of this run, and the response has not come.';
    return { ...witness, remark };
  }
}
