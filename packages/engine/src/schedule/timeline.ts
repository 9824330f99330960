import type { Int } from '../values/value.js';
import { lastOf, type Message, type MessagePool } from './message.js';
import { TimeHeap } from './time-heap.js';

/**
 * The messages that are due at later times: a heap of lists. Messages sent one after
 * another for the same time share a list, so a thousand actors in step cost one entry.
 */
export class Timeline {
  /** Holds the number of each list's first message. */
  private readonly heap = new TimeHeap();
  /** The times beyond 2^53, which the heap holds only roughly. */
  private readonly exactTimes = new Map<Message, bigint>();
  private sent = 0;
  private newest: Message | undefined = undefined;
  private newestTime = 0;

  constructor(private readonly pool: MessagePool) {}

  add(time: number, message: Message): void {
    message.order = this.sent++;
    if (this.newest !== undefined && time === this.newestTime) this.newest.next = message;
    else this.heap.push(time, message.id);
    this.newest = message;
    this.newestTime = time;
  }

  addDistant(time: bigint, message: Message): void {
    message.order = this.sent++;
    this.exactTimes.set(message, time);
    this.heap.push(Number(time), message.id);
  }

  /** Infinity if nothing waits. Beyond 2^53 it is rough, and `exactFirst` tells more. */
  first(): number {
    if (this.pool.cancelled > 0) this.skipCancelled();
    return this.heap.firstTime;
  }

  exactFirst(): Int {
    const time = this.first();
    if (time <= Number.MAX_SAFE_INTEGER || time === Infinity) return time;
    const rivals = this.popAll(time).filter((head) => this.keep(head) !== undefined);
    for (const head of rivals) this.heap.push(time, head.id);
    return rivals.map((head) => this.exactTimes.get(head)!).reduce((a, b) => (a < b ? a : b));
  }

  /** Removes what is due at the time that `first` gave, as a list in the order of sending. */
  take(): Message {
    const { heap } = this;
    this.newest = undefined;
    const time = heap.firstTime;
    const list = this.pool.all[heap.pop()];
    return heap.firstTime === time ? this.withRivals(list, time) : list;
  }

  private withRivals(list: Message, time: number): Message {
    return concatenate([list, ...this.popAll(time)]);
  }

  takeDistant(time: bigint): Message {
    const due: Message[] = [];
    for (const head of this.popAll(Number(time))) {
      if (this.exactTimes.get(head) === time) due.push(head);
      else this.heap.push(Number(time), head.id);
    }
    for (const head of due) this.exactTimes.delete(head);
    return concatenate(due);
  }

  /** Releases all cancelled messages. */
  sweep(): void {
    const { times, items } = this.heap.drain();
    this.newest = undefined;
    for (let index = 0; index < items.length; index++) {
      const head = this.keep(this.pool.all[items[index]]);
      if (head === undefined) continue;
      for (let kept: Message | undefined = head; kept !== undefined; kept = kept.next) {
        kept.next = this.pool.skipCancelled(kept.next);
      }
      this.heap.push(times[index], head.id);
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
    const { heap } = this;
    while (heap.firstTime !== Infinity) {
      const rest = this.keep(this.pool.all[heap.firstItem]);
      if (rest !== undefined) {
        heap.firstItem = rest.id;
        return;
      }
      heap.pop();
    }
  }

  private popAll(time: number): Message[] {
    const lists: Message[] = [];
    while (this.heap.firstTime === time) lists.push(this.pool.all[this.heap.pop()]);
    return lists;
  }
}

function concatenate(lists: Message[]): Message {
  lists.sort((a, b) => a.order - b.order);
  for (let index = 1; index < lists.length; index++) lastOf(lists[index - 1]).next = lists[index];
  return lists[0];
}
