// The requirements, as what a state has to remember of the run that led to it.
import type { Expression, Requirement } from '@mhub/core';
import type { Words } from '../explore/words.js';
import type { Value } from '../values/value.js';

/** In place of the time that is left for a response. */
const NOTHING_OWED = -1;
const WITHOUT_DEADLINE = -2;
/** A tag has a bit for each requirement without a deadline, above those of the space. */
const FIRST_BIT = 3;
export const MOST_WITHOUT_DEADLINE = 31 - FIRST_BIT;

export const keyOf = (
  what: 'broken' | 'stays broken' | 'failure in' | 'reached' | 'stays reached',
  requirement: number,
): string => `${what} ${requirement}`;

interface Watch {
  index: number;
  /** Whether the condition is wanted, as by `reachable`. */
  wanted: boolean;
  holds(): Value;
  /** By the last test in this step. */
  isHit: boolean;
  hit: string;
  stays: string;
}

interface Obligation {
  index: number;
  /** Absent for `eventually`, which is owed once, from the start. */
  cause: (() => Value) | undefined;
  response(): Value;
  within: number;
  left: number;
  /** Set in the tag of a step in which it was not owed at some point. */
  bit: number;
}

export function queriesOf(requirements: readonly Requirement[]): Expression[] {
  return requirements.flatMap(({ condition, response = condition, within = condition }) => [
    condition,
    response,
    within,
  ]);
}

export class Monitors {
  readonly obligations: Obligation[] = [];
  /** The bits of the obligations that this step has met, or that it started without. */
  met = 0;
  /** The requirement that is being tested, or was when an error came. Else -1. */
  testing = -1;
  hasNewDeadline = false;
  hasOldDeadline = false;
  private readonly watches: Watch[] = [];

  constructor(
    requirements: readonly Requirement[],
    queries: readonly (() => Value)[],
    private readonly tick: number,
    private readonly found: string[],
  ) {
    let bits = 0;
    for (const [index, { kind, within: deadline }] of requirements.entries()) {
      const [holds, response, time] = queries.slice(3 * index);
      if (kind === 'always' || kind === 'reachable') {
        const wanted = kind === 'reachable';
        const [hit, stays] = wanted
          ? (['reached', 'stays reached'] as const)
          : (['broken', 'stays broken'] as const);
        this.watches.push({
          index,
          wanted,
          holds,
          isHit: false,
          hit: keyOf(hit, index),
          stays: keyOf(stays, index),
        });
        continue;
      }
      const within = deadline ? Math.max(Number(time()), 0) : WITHOUT_DEADLINE;
      const bit = deadline || bits === MOST_WITHOUT_DEADLINE ? 0 : 1 << (FIRST_BIT + bits++);
      const cause = kind === 'leadsTo' ? holds : undefined;
      this.obligations.push({
        index,
        cause,
        response,
        within,
        left: cause ? NOTHING_OWED : within,
        bit,
      });
    }
  }

  /** The time to the nearest deadline. */
  get deadline(): number {
    let nearest = Infinity;
    for (const { left } of this.obligations) if (left >= 0 && left < nearest) nearest = left;
    return nearest;
  }

  save(out: Words): void {
    for (const { left } of this.obligations)
      out.pushTime(left < 0 ? left * this.tick : left, this.tick);
  }

  load(from: Words): void {
    this.met = 0;
    this.testing = -1;
    this.hasNewDeadline = this.hasOldDeadline = false;
    for (const watch of this.watches) watch.isHit = false;
    for (const obligation of this.obligations) {
      const time = from.readTime(this.tick);
      obligation.left = time < 0 ? time / this.tick : time;
      if (obligation.left === NOTHING_OWED) this.met |= obligation.bit;
      this.hasOldDeadline ||= time >= 0;
    }
  }

  wait(time: number): void {
    for (const obligation of this.obligations) if (obligation.left >= 0) obligation.left -= time;
  }

  test(): void {
    for (const watch of this.watches) {
      this.testing = watch.index;
      const isHit = watch.holds() === watch.wanted;
      if (isHit && !watch.isHit) this.found.push(watch.hit);
      watch.isHit = isHit;
    }
    for (const obligation of this.obligations) {
      this.testing = obligation.index;
      const isOwed = obligation.left !== NOTHING_OWED;
      if (!isOwed && !obligation.cause?.()) continue;
      if (obligation.response()) {
        obligation.left = NOTHING_OWED;
        this.met |= obligation.bit;
      } else if (!isOwed) {
        obligation.left = obligation.within;
        this.hasNewDeadline ||= obligation.within >= 0;
      }
    }
    this.testing = -1;
  }

  /** When nothing more is due now. If no timer runs either, nothing need ever happen again. */
  settle(isIdle: boolean, hasEnded: boolean): void {
    for (const { isHit, stays } of this.watches) if (isHit) this.found.push(stays);
    for (const obligation of this.obligations) {
      const { left } = obligation;
      const isTooLate = left === 0 || hasEnded || (isIdle && left === WITHOUT_DEADLINE);
      if (left === NOTHING_OWED || !isTooLate) continue;
      this.found.push(keyOf('broken', obligation.index));
      obligation.left = NOTHING_OWED;
    }
  }
}
