import { clamp, lastAtMost } from './search.js';
import type { Actor, Trace } from './trace.js';

export type Change = 'cursor' | 'window' | 'filter' | 'theme';

const SHORTEST_SPAN = 10;
/** Room before and after the run, as shares of what is in sight. A finding is often in the last states. */
const MARGINS = { before: 0.01, after: 0.04, afterFinding: 0.1 };

/** What the reader has chosen to see. The panels follow it. */
export class View {
  /** The cursor: a time, and the last reaction that has happened by then, or -1. */
  time = 0;
  reaction = -1;
  /** The part of time that the timeline shows. */
  from = 0;
  span = 1;
  /** The actors that pass the filter, and the reactions that they have or cause. */
  actors: Actor[] = [];
  reactions: number[] = [];
  private readonly listeners: [Change[], () => void][] = [];

  constructor(readonly trace: Trace) {
    this.filter('');
    this.fit();
  }

  /** Calls the listener now, and after each of these changes. */
  follow(changes: Change[], listener: () => void): void {
    this.listeners.push([changes, listener]);
    listener();
  }

  announce(change: Change): void {
    for (const [changes, listener] of this.listeners) if (changes.includes(change)) listener();
  }

  goToTime(time: number): void {
    const bounded = clamp(Math.round(time), 0, this.trace.end);
    this.place(bounded, lastAtMost(this.trace.times, bounded));
  }

  goToReaction(reaction: number | undefined): void {
    if (reaction !== undefined) this.place(this.trace.times[reaction], reaction);
  }

  step(count: number): void {
    const { reactions, trace } = this;
    const position = lastAtMost(reactions, this.reaction);
    const isOnIt =
      reactions[position] === this.reaction && trace.times[this.reaction] === this.time;
    const target = position + count + (count < 0 && !isOnIt ? 1 : 0);
    if (count > 0 ? position === reactions.length - 1 : position < 0) return;
    this.goToReaction(reactions[clamp(target, 0, reactions.length - 1)]);
  }

  /** To the end of the next or the previous time at which something happens. */
  stepTime(direction: 1 | -1): void {
    const { reactions, trace } = this;
    let position = Math.max(lastAtMost(reactions, this.reaction), 0);
    while ((trace.times[reactions[position]] - this.time) * direction <= 0) position += direction;
    if (position in reactions) this.goToTime(trace.times[reactions[position]]);
  }

  /** Names with commas between them. One that is no actor's whole name matches parts of names. */
  filter(text: string): void {
    const { listed, data } = this.trace;
    const names = new Set(listed.map(({ name }) => name.toLowerCase()));
    const whole = text.trim().toLowerCase();
    const terms = names.has(whole) ? [whole] : whole.split(/\s*,\s*/).filter(Boolean);
    const passes = (name: string): boolean =>
      terms.length === 0 ||
      terms.some((term) => (names.has(term) ? name === term : name.includes(term)));
    this.actors = listed.filter(({ name }) => passes(name.toLowerCase()));
    const shown = new Set(this.actors.map(({ number }) => number));
    this.reactions = [];
    for (const [reaction, [, , actor, from]] of data.reactions.entries()) {
      if (shown.has(actor) || shown.has(from)) this.reactions.push(reaction);
    }
    this.announce('filter');
  }

  fit(): void {
    this.setWindow(-Infinity, Infinity);
  }

  zoom(factor: number, around = clamp(this.time, this.from, this.from + this.span)): void {
    // Times are doubles here, so the finest span grows with them.
    const span = Math.max(this.span / factor, SHORTEST_SPAN, around * 1e-13);
    this.setWindow(around - ((around - this.from) * span) / this.span, span);
  }

  pan(share: number): void {
    this.setWindow(this.from + share * this.span, this.span);
  }

  private place(time: number, reaction: number): void {
    this.time = time;
    this.reaction = reaction;
    if (time < this.from || time > this.from + this.span)
      this.setWindow(time - this.span / 2, this.span);
    this.announce('cursor');
  }

  private setWindow(from: number, span: number): void {
    const length = this.trace.end || 1e9;
    const after = this.trace.data.focus === undefined ? MARGINS.after : MARGINS.afterFinding;
    this.span = Math.min(span, length / (1 - MARGINS.before - after));
    this.from = clamp(from, -this.span * MARGINS.before, length - this.span * (1 - after));
    this.announce('window');
  }
}
