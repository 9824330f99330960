import { CAUSE, isLive, type Message, type Resident } from './message.js';

/** Picks one of at least two candidates. It is undefined for a receiver whose ties go by the order of sending. */
export type Chooser = (
  receiver: Resident,
) => ((count: number, candidate: (index: number) => Message) => number) | undefined;

/** One receiver's messages with the tag that is being handled. */
export class Inbox {
  readonly receiver: Resident;
  /** Most urgent first. One that was taken out of turn leaves a hole. */
  private readonly messages: (Message | undefined)[];
  private front = 0;
  /** While senders compete: the position of the first tell of each, and by position that of its next. */
  private tie: { candidates: number[]; successors: Map<number, number> } | undefined;

  /** The messages are in the order of sending. */
  constructor(receiver: Resident, messages: Message[]) {
    this.receiver = receiver;
    this.messages = messages.sort((a, b) => a.cause - b.cause);
  }

  get isEmpty(): boolean {
    return this.front === this.messages.length;
  }

  /** For when some of its messages have been cancelled. */
  forgetTie(): void {
    this.tie = undefined;
  }

  take(chooser: Chooser): Message | undefined {
    while (!this.isEmpty && !this.liveAt(this.front)) this.front++;
    const mayTie =
      this.liveAt(this.front)?.cause === CAUSE.tell && this.front + 1 < this.messages.length;
    const choose = mayTie ? chooser(this.receiver) : undefined;
    const position = choose ? this.settleTie(choose) : this.front;
    const message = this.messages[position];
    if (message) this.messages[position] = undefined;
    if (message && position === this.front) this.front++;
    return message;
  }

  private liveAt(position: number): Message | undefined {
    const message = this.messages[position];
    return message && isLive(message) ? message : undefined;
  }

  private findTie(): NonNullable<Inbox['tie']> {
    const tie = { candidates: [] as number[], successors: new Map<number, number>() };
    const latest = new Map<Message['origin'], number>();
    for (let position = this.front; position < this.messages.length; position++) {
      const message = this.liveAt(position);
      if (message?.cause !== CAUSE.tell) continue;
      const before = latest.get(message.origin);
      if (before === undefined) tie.candidates.push(position);
      else tie.successors.set(before, position);
      latest.set(message.origin, position);
    }
    return tie;
  }

  private settleTie(choose: NonNullable<ReturnType<Chooser>>): number {
    const { candidates, successors } = (this.tie ??= this.findTie());
    const candidate = (index: number): Message =>
      this.messages[candidates[index] as number] as Message;
    const chosen = candidates.length > 1 ? choose(candidates.length, candidate) : 0;
    const position = candidates.splice(chosen, 1)[0] as number;
    const successor = successors.get(position);
    if (successor !== undefined) {
      let place = chosen;
      while ((candidates[place] ?? Infinity) < successor) place++;
      candidates.splice(place, 0, successor);
    }
    return position;
  }
}
