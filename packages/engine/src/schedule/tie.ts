import { EXTERNAL, type Message, type MessagePool, type Origin, type Resident } from './message.js';

/** Settles ties otherwise than by the order of sending. */
export interface Chooser {
  /** Whether it may have something to say about this receiver. */
  cares(receiver: Resident): boolean;
  /** Which of `count` candidates, at least two, goes first. */
  choose(receiver: Resident, count: number, originOf: (candidate: number) => Origin): number;
}

/** The tells that one receiver has at one tag. The first of each sender is a candidate. */
export class Tie {
  private readonly messages: (Message | undefined)[] = [];
  /** By position: that of the same sender's next message. */
  private readonly successors: (number | undefined)[] = [];
  /** Positions, in order. */
  private readonly candidates: number[] = [];

  /** Takes the tells out of the inbox. */
  constructor(
    private readonly receiver: Resident,
    pool: MessagePool,
  ) {
    const latest = new Map<Origin, number>();
    let message = receiver.inbox;
    for (; message?.kind === EXTERNAL; message = pool.skipCancelled(message.next)) {
      const position = this.messages.push(message) - 1;
      this.successors.push(undefined);
      const before = latest.get(message.origin);
      if (before === undefined) this.candidates.push(position);
      else this.successors[before] = position;
      latest.set(message.origin, position);
    }
    receiver.inbox = message;
  }

  take(chooser: Chooser): Message {
    const { messages, candidates, receiver } = this;
    const originOf = (candidate: number): Origin => messages[candidates[candidate]]!.origin;
    const chosen =
      candidates.length > 1 ? chooser.choose(receiver, candidates.length, originOf) : 0;
    const [position] = candidates.splice(chosen, 1);
    const successor = this.successors[position];
    if (successor !== undefined) candidates.splice(this.placeOf(successor), 0, successor);
    if (candidates.length === 0) receiver.tie = undefined;
    const message = messages[position]!;
    messages[position] = undefined;
    return message;
  }

  /** Puts what is left back into the inbox. */
  dissolve(): void {
    for (const message of this.messages.toReversed()) {
      if (message === undefined) continue;
      message.next = this.receiver.inbox;
      this.receiver.inbox = message;
    }
    this.receiver.tie = undefined;
  }

  private placeOf(position: number): number {
    let [low, high] = [0, this.candidates.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.candidates[middle] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
