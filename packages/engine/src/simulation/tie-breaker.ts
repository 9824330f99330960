import { Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import type { Stream } from '../random/stream.js';
import type { Origin, Resident } from '../schedule/message.js';
import type { Chooser } from '../schedule/tie.js';
import type { Choice } from '../stimuli/resolve.js';
import { excerpt } from '../values/text.js';

export const nameOf = (origin: Origin): string =>
  typeof origin === 'string' ? origin : origin.name;

/** Settles ties by the script while that lasts, and then by chance if there is a seed. */
export class TieBreaker implements Chooser {
  /** By receiver, the next one last. */
  private readonly scripted = new Map<string, Choice[]>();

  constructor(
    choices: readonly Choice[],
    private readonly stream: Stream | undefined,
  ) {
    for (const choice of choices.toReversed()) {
      if (!this.scripted.has(choice.receiver)) this.scripted.set(choice.receiver, []);
      this.scripted.get(choice.receiver)!.push(choice);
    }
  }

  get unused(): Choice[] {
    return [...this.scripted.values()].flatMap((choices) => choices.slice(-1));
  }

  cares(receiver: Resident): boolean {
    return this.stream !== undefined || this.scripted.has(receiver.name);
  }

  choose(receiver: Resident, count: number, originOf: (candidate: number) => Origin): number {
    const choice = this.scripted.get(receiver.name)?.pop();
    if (!choice) return this.stream?.upTo(count - 1) ?? 0;
    const senders = Array.from({ length: count }, (_, candidate) => nameOf(originOf(candidate)));
    if (senders.includes(choice.sender)) return senders.indexOf(choice.sender);
    const message = `The tie at '${receiver.name}' is between ${excerpt(senders.join(', '))}, and '${choice.sender}' has no part in it.`;
    throw new Refusal(codes.choice, message, choice.at);
  }
}
