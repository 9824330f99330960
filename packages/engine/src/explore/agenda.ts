// The waiting messages of a state. It deals them out as the simulator's scheduler does, but with
// times that count from now, and in a form that is quick to store and to compare.
import type { CompiledHandler } from '../compile/program.js';
import { CONDITIONAL, EXTERNAL } from '../schedule/message.js';
import type { Letter } from './letters.js';
import { Words } from './words.js';

/** Follows what one round has sent. */
const END_OF_ROUND = -1;
const MOST_SORTED_BY_INSERTION = 32;

export class Agenda {
  /** The rounds begun since the state was loaded. */
  rounds = 0;
  /** The messages that were looked through since then. */
  effort = 0;
  /** The messages with the smallest tag. Those before `kept` wait for the next round, and those from `turn` for this. */
  private readonly batch = new Words();
  private kept = 0;
  private turn = 0;
  /** For the coming steps. */
  private readonly soon = new Words();
  /** For later times, in order, each with the nanoseconds that are left. */
  private readonly timers = new Words();
  private readonly delays: number[] = [];
  private areTimersSorted = true;
  /** Timers since the state was loaded, and whether one of those may have been cancelled. */
  private started = 0;
  private mayHaveLostNew = false;
  /** Positions in the batch. */
  private readonly candidates = new Words();

  constructor(
    private readonly letters: readonly Letter[],
    private readonly tick: number,
  ) {}

  get size(): number {
    return this.batch.length + this.soon.length + this.timers.length;
  }

  get isBusy(): boolean {
    return this.batch.length + this.soon.length > 0;
  }

  get isRoundOver(): boolean {
    return this.turn === this.batch.length;
  }

  get nextDelay(): number {
    if (!this.areTimersSorted) this.sortTimers();
    return this.timers.length > 0 ? this.delays[0] : Infinity;
  }

  get hasNewTimer(): boolean {
    return this.started > 0 && this.timers.length > 0;
  }

  /** In doubt, true. */
  get hasOldTimer(): boolean {
    return this.timers.length > (this.mayHaveLostNew ? 0 : this.started);
  }

  clear(): void {
    this.batch.length = this.soon.length = this.timers.length = 0;
    this.kept = this.turn = this.rounds = this.effort = this.started = 0;
    this.areTimersSorted = true;
    this.mayHaveLostNew = false;
  }

  save(out: Words): void {
    if (!this.areTimersSorted) this.sortTimers();
    const { batch, soon, timers, delays, kept, turn } = this;
    out.push((timers.length << 1) | (this.isBusy ? 1 : 0));
    for (let at = 0; at < timers.length; at++) {
      out.push(timers.data[at]);
      out.pushTime(delays[at], this.tick);
    }
    if (!this.isBusy) return;
    for (const count of [kept, kept + batch.length - turn, soon.length]) out.push(count);
    out.append(batch.data, 0, kept);
    out.append(batch.data, turn, batch.length);
    out.append(soon.data, 0, soon.length);
  }

  load(from: Words): void {
    this.clear();
    const head = from.read();
    for (let at = 0; at < head >> 1; at++) {
      this.timers.push(from.read());
      this.delays[at] = from.readTime(this.tick);
    }
    if ((head & 1) === 0) return;
    this.kept = this.turn = from.read();
    const [inBatch, coming] = [from.read(), from.read()];
    this.batch.append(from.data, from.at, (from.at += inBatch));
    this.soon.append(from.data, from.at, (from.at += coming));
  }

  sendNow(letter: number): void {
    this.soon.push(letter);
  }

  sendLater(letter: number, delay: number): void {
    const { timers, delays, letters } = this;
    const { rank } = letters[letter];
    timers.push(letter);
    const { data } = timers;
    let hole = timers.length - 1;
    for (; hole > 0 && this.areTimersSorted; hole--) {
      if (timers.length - hole > MOST_SORTED_BY_INSERTION) this.areTimersSorted = false;
      const other = delays[hole - 1];
      if (other < delay || (other === delay && letters[data[hole - 1]].rank <= rank)) break;
      data[hole] = data[hole - 1];
      delays[hole] = other;
    }
    data[hole] = letter;
    delays[hole] = delay;
    this.started++;
  }

  /** Lets time pass, no further than to the next timer. */
  wait(time: number): void {
    const { timers, delays } = this;
    let left = 0;
    for (let at = 0; at < timers.length; at++) {
      if (delays[at] <= time) this.soon.push(timers.data[at]);
      else {
        timers.data[left] = timers.data[at];
        delays[left++] = delays[at] - time;
      }
    }
    timers.length = left;
  }

  isRaised(receiver: number, handler: CompiledHandler): boolean {
    const matches = (number: number): boolean => {
      const letter = number === END_OF_ROUND ? undefined : this.letters[number];
      return (
        letter?.kind === CONDITIONAL && letter.handler === handler && letter.receiver === receiver
      );
    };
    this.effort += this.kept + this.soon.length;
    for (let at = 0; at < this.kept; at++) if (matches(this.batch.data[at])) return true;
    for (let at = 0; at < this.soon.length; at++) if (matches(this.soon.data[at])) return true;
    return false;
  }

  /** For the actor whose turn it is. Without a handler: all that can be cancelled. */
  cancel(receiver: number, handler: CompiledHandler | undefined): void {
    const { batch, soon, timers } = this;
    this.kept = this.strike(batch.data, this.kept, receiver, handler);
    soon.length = this.strike(soon.data, soon.length, receiver, handler);
    const left = this.strike(timers.data, timers.length, receiver, handler, this.delays);
    this.mayHaveLostNew ||= this.started > 0 && left < timers.length;
    timers.length = left;
  }

  /** Moves on to the next receiver, and gives the number of its candidates: 0 if nothing is due now. */
  nextTurn(): number {
    if (this.isRoundOver && !this.beginRound()) return 0;
    const { batch, letters, candidates, turn } = this;
    const first = letters[batch.data[turn]];
    candidates.length = 0;
    candidates.push(turn);
    if (first.kind !== EXTERNAL) return 1;
    for (let at = turn + 1; at < batch.length; at++) {
      const { receiver, kind, origin } = letters[batch.data[at]];
      if (receiver !== first.receiver || kind !== EXTERNAL) break;
      let rival = candidates.length - 1;
      while (rival >= 0 && letters[batch.data[candidates.data[rival]]].origin !== origin) rival--;
      this.effort += candidates.length - rival;
      if (rival < 0) candidates.push(at);
    }
    return candidates.length;
  }

  take(candidate: number): Letter {
    const { letters } = this;
    const { data, length } = this.batch;
    const position = this.candidates.data[candidate];
    const letter = letters[data[position]];
    let at = this.turn;
    for (; at < length && letters[data[at]].receiver === letter.receiver; at++) {
      if (at !== position) data[this.kept++] = data[at];
    }
    this.effort += at - this.turn;
    this.turn = at;
    return letter;
  }

  private sortTimers(): void {
    const { timers, delays, letters } = this;
    const all = Array.from(timers.data.subarray(0, timers.length), (letter, at) => ({
      letter,
      delay: delays[at],
    }));
    all.sort((a, b) => a.delay - b.delay || letters[a.letter].rank - letters[b.letter].rank);
    for (const [at, { letter, delay }] of all.entries()) {
      timers.data[at] = letter;
      delays[at] = delay;
    }
    this.areTimersSorted = true;
  }

  private beginRound(): boolean {
    const { batch, soon } = this;
    batch.length = this.kept;
    this.kept = this.turn = 0;
    if (soon.length > 0 && soon.data[soon.length - 1] !== END_OF_ROUND) soon.push(END_OF_ROUND);
    if (batch.length === 0) this.fillBatch();
    this.rounds++;
    return batch.length > 0;
  }

  private fillBatch(): void {
    const { batch, soon, letters } = this;
    let at = 0;
    while (at < soon.length && soon.data[at] === END_OF_ROUND) at++;
    for (; at < soon.length && soon.data[at] !== END_OF_ROUND; at++) batch.push(soon.data[at]);
    const end = soon.length;
    this.effort += end;
    soon.length = 0;
    soon.append(soon.data, at + 1, end);

    const { data, length } = batch;
    if (length > MOST_SORTED_BY_INSERTION) {
      data.set([...data.subarray(0, length)].sort((a, b) => letters[a].rank - letters[b].rank));
      return;
    }
    for (let index = 1; index < length; index++) {
      const letter = data[index];
      let hole = index;
      for (; hole > 0 && letters[data[hole - 1]].rank > letters[letter].rank; hole--)
        data[hole] = data[hole - 1];
      data[hole] = letter;
    }
  }

  private strike(
    list: Int32Array,
    length: number,
    receiver: number,
    handler: CompiledHandler | undefined,
    delays?: number[],
  ): number {
    let left = 0;
    this.effort += length;
    for (let at = 0; at < length; at++) {
      const letter = list[at] === END_OF_ROUND ? undefined : this.letters[list[at]];
      if (
        letter?.receiver === receiver &&
        (handler ? letter.handler === handler : letter.handler.cancellable)
      )
        continue;
      if (delays) delays[left] = delays[at];
      list[left++] = list[at];
    }
    return left;
  }
}
