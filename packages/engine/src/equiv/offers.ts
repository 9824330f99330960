// The stimuli for two models at once: what the environment of either would send.
import type { ClassDeclaration } from '@mhub/core';
import type { Domain, Sample } from '@mhub/core/finite';
import type { Identity } from '../explore/cast.js';
import {
  cuesOf,
  letterFor,
  lineFor,
  openingsOf,
  samplingOf,
  type Cue,
  type Opening,
} from '../explore/cues.js';
import type { Machine } from '../explore/machine.js';
import type { Setup } from '../explore/setup.js';
import { toJson } from '../trace/json.js';
import { SIDES, type Pairing, type Side } from './pairing.js';

type Couple = (Identity | undefined)[];

interface Offer {
  cue: Cue;
  actors: Couple;
  /** -1 for a model that does not take it. */
  letters: number[];
}

export class Offers {
  readonly all: Offer[] = [];
  readonly sampled = new Set<string>();
  private readonly openings: Map<ClassDeclaration, Opening[]>[];
  private readonly byCouple = new Map<string, number[]>();
  private readonly cuesByClasses = new Map<string, Cue[]>();
  private toPermanent: number[] | undefined = undefined;

  constructor(
    private readonly machines: readonly Machine[],
    setups: readonly Setup[],
    private readonly pairing: Pairing,
  ) {
    this.openings = SIDES.map((side) =>
      openingsOf(setups[side].environment, machines[side].program.types),
    );
  }

  /** For the states that the machines are in. */
  present(): number[] {
    const isPermanent = this.machines.every(({ cast }) => cast.present.length === cast.permanent);
    return isPermanent ? (this.toPermanent ??= this.gather()) : this.gather();
  }

  /** A lone actor goes without its name, so that one line serves both models. */
  lineOf(side: Side, stimulus: number): string | undefined {
    const { cue, actors, letters } = this.all[stimulus];
    const isLone =
      this.pairing.renamed.size > 0 && this.machines.every(({ cast }) => cast.present.length === 1);
    return letters[side] < 0 ? undefined : lineFor(cue, isLone ? undefined : actors[side]!.name);
  }

  private gather(): number[] {
    const couples = new Map<string, Couple>();
    for (const side of SIDES) {
      for (const { name, identity } of this.machines[side].cast.present) {
        const common = this.pairing.commonName(side, name);
        if (!couples.has(common)) couples.set(common, [undefined, undefined]);
        couples.get(common)![side] = identity;
      }
    }
    return [...couples.values()].flatMap((couple) => {
      const key = couple.map((each) => each?.index).join();
      if (!this.byCouple.has(key)) this.byCouple.set(key, this.offer(couple));
      return this.byCouple.get(key)!;
    });
  }

  private offer(actors: Couple): number[] {
    const key = actors.map((each) => each?.type.index).join();
    if (!this.cuesByClasses.has(key)) this.cuesByClasses.set(key, this.cuesFor(actors));
    return this.cuesByClasses.get(key)!.flatMap((cue) => {
      const letters = actors.map((actor, side) =>
        actor ? letterFor(this.machines[side], actor, cue) : -1,
      );
      return letters.every((letter) => letter < 0)
        ? []
        : this.all.push({ cue, actors, letters }) - 1;
    });
  }

  private cuesFor(actors: Couple): Cue[] {
    const merged = new Map<string, Opening>();
    for (const [side, actor] of actors.entries()) {
      for (const opening of (actor && this.openings[side].get(actor.type.declaration)) ?? []) {
        const key = `${opening.kind} ${opening.types.map(({ kind }) => kind).join()} ${opening.name}`;
        const earlier = merged.get(key);
        const isSimple = opening.domains.every(({ values }) => !Array.isArray(values[0]));
        if (earlier && isSimple) {
          merged.set(key, {
            ...earlier,
            domains: earlier.domains.map((domain, at) => unite(domain, opening.domains[at])),
          });
        } else merged.set(earlier ? `${key} again` : key, opening);
      }
    }
    for (const sentence of [...merged.values()].map(samplingOf))
      if (sentence) this.sampled.add(sentence);
    return [
      ...new Map([...merged.values()].flatMap(cuesOf).map((cue) => [cue.text, cue])).values(),
    ];
  }
}

function unite(a: Domain, b: Domain): Domain {
  const values: Sample[] = [
    ...new Map([...a.values, ...b.values].map((value) => [toJson(value), value])).values(),
  ];
  const coverage = [a, b].some((each) => each.coverage === 'samples') ? 'samples' : a.coverage;
  const reals = values.filter((value) => typeof value === 'number').sort((x, y) => x - y);
  if (
    reals.length === 0 ||
    (values.length === a.values.length && values.length === b.values.length)
  )
    return { values, coverage };
  // A boundary of one model and one of the other have a gap between them that neither knows.
  return {
    values: reals.flatMap((real, at) => (at === 0 ? real : [(reals[at - 1] + real) / 2, real])),
    coverage,
  };
}
