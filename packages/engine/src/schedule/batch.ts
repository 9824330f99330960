import { EXTERNAL, INITIALIZE, type Message, type MessagePool, type Resident } from './message.js';
import { Tie, type Chooser } from './tie.js';

const MOST_SORTED_BY_INSERTION = 32;

/** The messages with the smallest due tag, dealt out in rounds of one for each receiver. */
export class Batch {
  /** The numbers of the actors that have messages, in order. */
  private receivers = new Int32Array(64);
  private count = 0;
  /** Whose turn it is, and how many of those before have messages left. */
  private turn = 0;
  private kept = 0;
  private sorted = true;

  constructor(
    private readonly actors: readonly Resident[],
    private readonly pool: MessagePool,
    private readonly chooser: Chooser | undefined,
  ) {}

  /** Starts the first round with a list of messages in the order of sending. */
  load(list: Message): void {
    this.count = 0;
    this.sorted = true;
    let rest: Message | undefined = list;
    for (let kind = EXTERNAL; rest !== undefined; kind++) rest = this.deliver(rest, kind);
    if (!this.sorted) this.sort();
  }

  /** The round's next message. */
  take(): Message | undefined {
    const { receivers, actors } = this;
    while (this.turn < this.count) {
      const number = receivers[this.turn++];
      const receiver = actors[number - 1];
      const message = this.pick(receiver);
      if (receiver.inbox !== undefined || receiver.tie !== undefined) {
        receivers[this.kept++] = number;
      }
      if (message !== undefined) return message;
    }
    return undefined;
  }

  /** False if no message is left for another round. */
  nextRound(): boolean {
    this.count = this.kept;
    this.turn = 0;
    this.kept = 0;
    return this.count > 0;
  }

  private pick(receiver: Resident): Message | undefined {
    const { chooser } = this;
    if (receiver.tie !== undefined) return receiver.tie.take(chooser!);
    const message = this.pool.skipCancelled(receiver.inbox);
    const following = message?.next;
    if (chooser !== undefined && following?.kind === EXTERNAL && message!.kind === EXTERNAL) {
      if (chooser.cares(receiver)) {
        receiver.inbox = message;
        receiver.tie = new Tie(receiver, this.pool);
        return receiver.tie.take(chooser);
      }
    }
    receiver.inbox = following;
    return message;
  }

  /** Moves the messages up to a kind into inboxes, and gives the list of the others. */
  private deliver(list: Message, kind: number): Message | undefined {
    let others: Message | undefined;
    let othersEnd: Message | undefined;
    for (let message: Message | undefined = list; message !== undefined;) {
      const next: Message | undefined = message.next;
      message.next = undefined;
      if (message.kind <= kind) this.enter(message);
      else if (othersEnd === undefined) others = othersEnd = message;
      else othersEnd = othersEnd.next = message;
      message = next;
    }
    return others;
  }

  private enter(message: Message): void {
    const { receiver } = message;
    if (receiver.inbox === undefined) {
      receiver.inbox = receiver.inboxEnd = message;
      this.enlist(receiver.number);
    } else if (message.kind === INITIALIZE) {
      message.next = receiver.inbox;
      receiver.inbox = message;
    } else {
      receiver.inboxEnd = receiver.inboxEnd!.next = message;
    }
  }

  private enlist(number: number): void {
    const { count } = this;
    if (count === this.receivers.length) {
      const larger = new Int32Array(count * 2);
      larger.set(this.receivers);
      this.receivers = larger;
    }
    if (count > 0 && this.receivers[count - 1] > number) this.sorted = false;
    this.receivers[count] = number;
    this.count = count + 1;
  }

  private sort(): void {
    const { receivers, count } = this;
    if (count > MOST_SORTED_BY_INSERTION) {
      receivers.subarray(0, count).sort();
      return;
    }
    for (let index = 1; index < count; index++) {
      const number = receivers[index];
      let hole = index;
      for (; hole > 0 && receivers[hole - 1] > number; hole--)
        receivers[hole] = receivers[hole - 1];
      receivers[hole] = number;
    }
  }
}
