import type { DrawName, DrawOutcomes, Environment } from '@mhub/core/finite';
import type { Draws } from '../compile/program.js';
import { Stream } from '../random/stream.js';
import type { Site } from '../values/fault.js';
import { toInt, type Int } from '../values/value.js';

const MOST_REMEMBERED = 10_000;

/** Random draws as choices. */
export class FreeDraws implements Draws {
  /** The functions whose outcomes were only sampled. */
  readonly sampled = new Set<DrawName>();
  /** Refuses the arguments that the simulator refuses. */
  private readonly judge = new Stream(0n, 0);
  private readonly known = new Map<string, DrawOutcomes>();

  constructor(
    private readonly environment: Environment,
    private readonly pick: (outcomes: DrawOutcomes['values']) => Int | boolean,
  ) {}

  random(): number {
    return this.draw('random') as number;
  }

  uniform(low: number, high: number, site: Site): number {
    this.judge.uniform(low, high, site);
    return this.draw('uniform', low, high) as number;
  }

  randomInt(low: Int, high: Int, site: Site): Int {
    this.judge.randomInt(low, high, site);
    return this.draw('randomInt', low, high) as Int;
  }

  bernoulli(probability: number, site: Site): boolean {
    this.judge.bernoulli(probability, site);
    return this.draw('bernoulli', probability) as boolean;
  }

  exponential(mean: number, site: Site): number {
    this.judge.exponential(mean, site);
    return this.draw('exponential', mean) as number;
  }

  normal(mean: number, deviation: number, site: Site): number {
    this.judge.normal(mean, deviation, site);
    return this.draw('normal', mean, deviation) as number;
  }

  poisson(mean: number, site: Site): Int {
    this.judge.poisson(mean, site);
    return this.draw('poisson', mean) as Int;
  }

  private draw(name: DrawName, ...given: Int[]): Int | boolean {
    const key = `${name} ${given.join()}`;
    const outcomes = this.known.get(key) ?? this.environment.outcomes(name, given);
    if (this.known.size < MOST_REMEMBERED) this.known.set(key, outcomes);
    if (outcomes.coverage === 'samples') this.sampled.add(name);
    const outcome = this.pick(outcomes.values);
    return typeof outcome === 'bigint' ? toInt(outcome) : outcome;
  }
}
