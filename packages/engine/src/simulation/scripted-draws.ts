import { Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import type { Draws } from '../compile/program.js';
import { Stream } from '../random/stream.js';
import type { ScriptedDraw } from '../stimuli/resolve.js';
import type { Site } from '../values/fault.js';
import type { Int } from '../values/value.js';

type Drawn = ScriptedDraw['value'];

const isWhole = (value: Drawn): value is Int =>
  typeof value === 'bigint' || Number.isSafeInteger(value);

/** One actor's draws: the scripted values while they last, and then those of its stream. */
export class ScriptedDraws implements Draws {
  /** The next one last. */
  readonly left: ScriptedDraw[] = [];
  /** Checks the arguments of a scripted draw, which takes nothing from the actor's stream. */
  private readonly spare = new Stream(0n, 0);
  stream: Draws = this.spare;

  random(): number {
    return this.real('random()', (from) => from.random(), 0, 1 - Number.EPSILON / 2);
  }

  uniform(low: number, high: number, site: Site): number {
    return this.real(
      `uniform(${low}, ${high})`,
      (from) => from.uniform(low, high, site),
      low,
      high,
    );
  }

  exponential(mean: number, site: Site): number {
    return this.real(`exponential(${mean})`, (from) => from.exponential(mean, site), 0, Infinity);
  }

  normal(mean: number, deviation: number, site: Site): number {
    const draw = (from: Draws): number => from.normal(mean, deviation, site);
    return this.real(`normal(${mean}, ${deviation})`, draw, -Infinity, Infinity);
  }

  randomInt(low: Int, high: Int, site: Site): Int {
    const fits = (value: Drawn): boolean => isWhole(value) && value >= low && value <= high;
    return this.next(`randomInt(${low}, ${high})`, (from) => from.randomInt(low, high, site), fits);
  }

  poisson(mean: number, site: Site): Int {
    const fits = (value: Drawn): boolean => isWhole(value) && value >= 0 && value < 2 ** 63;
    return this.next(`poisson(${mean})`, (from) => from.poisson(mean, site), fits);
  }

  bernoulli(probability: number, site: Site): boolean {
    const draw = (from: Draws): boolean => from.bernoulli(probability, site);
    return this.next(`bernoulli(${probability})`, draw, (value) => typeof value === 'boolean');
  }

  private real(call: string, draw: (from: Draws) => number, low: number, high: number): number {
    const fits = (value: Drawn): boolean =>
      typeof value !== 'boolean' && value >= low && value <= high;
    return Number(this.next<Int>(call, draw, fits));
  }

  private next<Result extends Drawn>(
    call: string,
    draw: (from: Draws) => Result,
    fits: (value: Drawn) => boolean,
  ): Result {
    const scripted = this.left.pop();
    if (!scripted) return draw(this.stream);
    draw(this.spare);
    if (fits(scripted.value)) return scripted.value as Result;
    throw new Refusal(codes.choice, `${call} cannot give ${scripted.value}.`, scripted.at);
  }
}

export function drawsByActor(draws: readonly ScriptedDraw[]): Map<string, ScriptedDraws> {
  const byActor = new Map<string, ScriptedDraws>();
  for (const draw of draws.toReversed()) {
    if (!byActor.has(draw.actor)) byActor.set(draw.actor, new ScriptedDraws());
    byActor.get(draw.actor)!.left.push(draw);
  }
  return byActor;
}
