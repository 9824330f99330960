import type { Int } from '../values/value.js';
import { lastOf, type Message, type MessagePool } from './message.js';

/**
 * The messages that are due at later times: a binary heap of lists. Messages sent one after
 * another for the same time share a list, so a thousand actors in step cost one entry.
 */
export class Timeline {
  private size = 0;
  private times = new Float64Array(64);
  /** The number of each list's first message. */
  private heads = new Int32Array(64);
  /** The times beyond 2^53, which `times` holds only roughly. */
  private readonly exactTimes = new Map<Message, bigint>();
  private sent = 0;
  private newest: Message | undefined = undefined;
  private newestTime = 0;

  constructor(private readonly pool: MessagePool) {}

  add(time: number, message: Message): void {
    message.order = this.sent++;
    if (this.newest !== undefined && time === this.newestTime) this.newest.next = message;
    else this.push(time, message.id);
    this.newest = message;
    this.newestTime = time;
  }

  addDistant(time: bigint, message: Message): void {
    message.order = this.sent++;
    this.exactTimes.set(message, time);
    this.push(Number(time), message.id);
  }

  /** Infinity if nothing waits. Beyond 2^53 it is rough, and `exactFirst` tells more. */
  first(): number {
    if (this.pool.cancelled > 0) this.skipCancelled();
    return this.size === 0 ? Infinity : this.times[0];
  }

  exactFirst(): Int {
    const time = this.first();
    if (time <= Number.MAX_SAFE_INTEGER || time === Infinity) return time;
    const rivals = this.popAll(time).filter((head) => this.keep(head) !== undefined);
    for (const head of rivals) this.push(time, head.id);
    return rivals.map((head) => this.exactTimes.get(head)!).reduce((a, b) => (a < b ? a : b));
  }

  /** Removes what is due at the first time, as a list in the order of sending. */
  take(): Message {
    const time = this.times[0];
    this.newest = undefined;
    const head = this.pop();
    if (this.size === 0 || this.times[0] !== time) return head;
    return concatenate([head, ...this.popAll(time)]);
  }

  takeDistant(time: bigint): Message {
    const due: Message[] = [];
    for (const head of this.popAll(Number(time))) {
      if (this.exactTimes.get(head) === time) due.push(head);
      else this.push(Number(time), head.id);
    }
    for (const head of due) this.exactTimes.delete(head);
    return concatenate(due);
  }

  /** Releases all cancelled messages. */
  sweep(): void {
    const { size, times, heads } = this;
    this.size = 0;
    this.newest = undefined;
    for (let index = 0; index < size; index++) {
      const head = this.keep(this.pool.all[heads[index]]);
      if (head === undefined) continue;
      for (let kept: Message | undefined = head; kept !== undefined; kept = kept.next) {
        kept.next = this.pool.skipCancelled(kept.next);
      }
      this.push(times[index], head.id);
    }
  }

  /** The list without the cancelled messages at its front. */
  private keep(head: Message): Message | undefined {
    const rest = this.pool.skipCancelled(head);
    if (rest === head) return head;
    this.newest = undefined;
    if (this.exactTimes.size > 0) this.exactTimes.delete(head);
    return rest;
  }

  private skipCancelled(): void {
    while (this.size > 0) {
      const rest = this.keep(this.pool.all[this.heads[0]]);
      if (rest !== undefined) {
        this.heads[0] = rest.id;
        return;
      }
      this.pop();
    }
  }

  private popAll(time: number): Message[] {
    const lists: Message[] = [];
    while (this.size > 0 && this.times[0] === time) lists.push(this.pop());
    return lists;
  }

  private push(time: number, head: number): void {
    if (this.size === this.times.length) this.grow();
    this.siftUp(this.size++, time, head);
  }

  private siftUp(from: number, time: number, head: number): void {
    const { times, heads } = this;
    let hole = from;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (times[parent] <= time) break;
      times[hole] = times[parent];
      heads[hole] = heads[parent];
      hole = parent;
    }
    times[hole] = time;
    heads[hole] = head;
  }

  /** The hole sinks to a leaf without a branch to mispredict, and the last entry rises from there. */
  private pop(): Message {
    const { times, heads } = this;
    const first = heads[0];
    const size = --this.size;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      child += +(times[child + 1] < times[child]);
      times[hole] = times[child];
      heads[hole] = heads[child];
      hole = child;
    }
    if (hole < size) this.siftUp(hole, times[size], heads[size]);
    return this.pool.all[first];
  }

  private grow(): void {
    const [times, heads] = [new Float64Array(this.size * 2), new Int32Array(this.size * 2)];
    times.set(this.times);
    heads.set(this.heads);
    this.times = times;
    this.heads = heads;
  }
}

function concatenate(lists: Message[]): Message {
  lists.sort((a, b) => a.order - b.order);
  for (let index = 1; index < lists.length; index++) lastOf(lists[index - 1]).next = lists[index];
  return lists[0];
}
