// What an exploration shows about the drawing: parts that never run, conflicts and traps.
import type { DiagnosticCode, Mark } from '@mhub/core';
import type { Exploration } from '../explore/explore.js';
import type { Step } from '../explore/space.js';
import { ChartMap } from './chart-map.js';
import { codes } from './codes.js';
import { markKey, type ModelSpace } from './model-space.js';
import type { Finding, Witness } from './report.js';
import { TrapFinder, type Trap } from './traps.js';

/** Makes a witness of a way. With the key of what it found, the way may be shortened. */
export type WitnessMaker = (way: Step[], key?: string) => Witness;

/** Each costs a run of the simulator. */
const MOST_WITNESSES = 25;

export class ChartFindings {
  private readonly charts: ChartMap[];
  private witnesses = 0;
  /** By class: the marks that runs from the model's own start have reached. */
  private reached: Uint8Array[] = [];
  private hasTriedAllStarts = true;

  /** Asks the space for the ways that it will need. */
  constructor(
    private readonly space: ModelSpace,
    private readonly witnessOf: WitnessMaker,
    /** Adds to the coverage what other values at the start lead to. False if it did not get through. */
    private readonly exploreOtherStarts: () => boolean,
  ) {
    this.charts = space.machine.program.classes.map((type) => new ChartMap(type));
    for (const chart of this.charts) {
      for (const [mark, { what }] of chart.marks.entries()) {
        const isWanted = what === 'conflict' || (what === 'state' && chart.isDeadEnd(mark));
        if (isWanted) space.wantedMarks[chart.type.index][mark] = markKey(chart.type, mark);
      }
    }
  }

  list(exploration: Exploration): Finding[] {
    const types = new Set(this.space.machine.cast.identities.map(({ type }) => type));
    const charts = this.charts.filter(({ type, marks }) => marks.length > 0 && types.has(type));
    if (charts.length === 0) return [];
    const { reach, search, ways } = exploration;
    const hasStarted = search.states.size > 1;
    this.reached = this.space.machine.coverage.marks.map((marks) => marks.slice());
    const hasGaps = charts.some((chart) => this.unused(chart).length > 0);
    if (reach.complete && hasStarted && hasGaps) this.hasTriedAllStarts = this.exploreOtherStarts();
    return [
      ...charts.flatMap((chart) => this.conflicts(chart, ways)),
      ...this.traps(charts, exploration),
      ...(reach.complete && hasStarted ? charts.flatMap((chart) => this.unused(chart)) : []),
    ];
  }

  private finding(
    { code }: DiagnosticCode,
    isFault: boolean,
    message: string,
    { at }: Mark,
    way?: () => Step[],
    key?: string,
  ): Finding {
    const counterexample = way && this.witnesses++ < MOST_WITNESSES && this.witnessOf(way(), key);
    return {
      severity: isFault ? 'error' : 'warning',
      code,
      message,
      ...at,
      ...(counterexample && { counterexample }),
    };
  }

  /** Empty if the model has only one chart. */
  private ownerOf({ type }: ChartMap): string {
    return this.charts.some((other) => other.type !== type && other.marks.length > 0)
      ? ` of ${type.name}`
      : '';
  }

  private conflicts(chart: ChartMap, ways: Exploration['ways']): Finding[] {
    const doubtful = chart.doubtfulConflicts();
    const reported = new Set<string>();
    return chart.marks.flatMap((mark, index) => {
      const key = markKey(chart.type, index);
      const place = `${mark.label} ${mark.at?.line} ${mark.at?.column}`;
      if (mark.what !== 'conflict' || !ways.has(key) || reported.has(place)) return [];
      reported.add(place);
      const when = doubtful.has(index)
        ? 'if the conditions in their guards can hold together'
        : 'at once';
      const message = `Two transitions${this.ownerOf(chart)} are enabled ${when}: ${mark.label}. The first is taken.`;
      return this.finding(
        codes.conflict,
        !doubtful.has(index),
        message,
        mark,
        () => ways.get(key)!,
        key,
      );
    });
  }

  private traps(charts: ChartMap[], { search, ways }: Exploration): Finding[] {
    const deadEnds = charts.flatMap((chart) =>
      chart.marks.flatMap((mark, state) => {
        const key = markKey(chart.type, state);
        if (mark.what !== 'state' || !ways.has(key)) return [];
        const message = `The state '${mark.label}'${this.ownerOf(chart)} cannot be left: no transition leads out of it. If the machine is meant to end there, make it final.`;
        return this.finding(codes.trap, true, message, mark, () => ways.get(key)!, key);
      }),
    );
    const others = new TrapFinder(this.space, search, this.charts).find();
    return [
      ...deadEnds,
      ...others
        .filter(({ chart, state }) => !chart.isDeadEnd(state))
        .map((trap) => this.trap(trap)),
    ];
  }

  private trap({ chart, state, actor, way, couldGoOn }: Trap): Finding {
    const reached = this.space.machine.coverage.marks[chart.type.index];
    const wasLeft = chart
      .lineage(state)
      .some((each) => chart.transitionsFrom(each).some((exit) => reached[exit]));
    const mark = chart.marks[state];
    const message = wasLeft
      ? `${actor} can ${couldGoOn ? 'get stuck' : 'come to its end'} in the state '${mark.label}', which is not final: nothing leads out of it any more`
      : `The state '${mark.label}'${this.ownerOf(chart)} cannot be left: no transition out of it ever fires`;
    return this.finding(
      codes.trap,
      (couldGoOn || !wasLeft) && this.isExact,
      `${message}${this.proviso}.`,
      mark,
      way,
    );
  }

  /** Only the first causes: not what lies inside an unreachable state, or leads out of it. */
  private unused(chart: ChartMap): Finding[] {
    const reached = this.space.machine.coverage.marks[chart.type.index];
    const isInstant = chart.marks.some(
      ({ interrupts, after }, index) =>
        interrupts && !reached[index] && after?.some((source) => reached[source]),
    );
    const isExact = this.isExact && !isInstant;
    const proviso = isInstant ? ', given that a do-activity takes no time' : this.proviso;
    const reachedAsIs = this.reached[chart.type.index];
    const owner = this.ownerOf(chart);
    // Each use of a submachine has marks of its own, and needs only a part of it.
    const placeOf = ({ what, label, at }: Mark): string =>
      `${what} ${label} ${at?.file} ${at?.line} ${at?.column}`;
    const settled = new Set(
      chart.marks.filter((mark, index) => mark.at && reached[index]).map(placeOf),
    );
    return chart.marks.flatMap((mark, index) => {
      const { what, label, after, fallback } = mark;
      const isFirstCause = !after?.length || after.some((earlier) => reached[earlier]);
      if (
        what === 'state' &&
        reached[index] &&
        !reachedAsIs[index] &&
        (!after?.length || reachedAsIs[after[0]])
      ) {
        const message = `The state '${label}'${owner} is reached only if an input or a variable has another value from the start, before any stimulus can set it.`;
        return {
          ...this.finding(codes.start, false, message, mark),
          severity: codes.start.severity,
        };
      }
      if (
        reached[index] ||
        what === 'conflict' ||
        fallback ||
        !isFirstCause ||
        settled.has(placeOf(mark))
      )
        return [];
      settled.add(placeOf(mark));
      return what === 'state'
        ? this.finding(
            codes.unreachable,
            isExact,
            `The state '${label}'${owner} is never reached${proviso}.`,
            mark,
          )
        : this.finding(
            codes.deadTransition,
            isExact,
            `The transition ${label}${owner} never fires${proviso}.`,
            mark,
          );
    });
  }

  private get isExact(): boolean {
    return this.space.sampled.length === 0 && this.hasTriedAllStarts;
  }

  private get proviso(): string {
    return this.isExact ? '' : ' with the values that were tried';
  }
}
