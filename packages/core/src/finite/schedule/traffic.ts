// Who can send what to whom.
import type { Procedure, Statement } from '../form/nodes.js';
import { eachStatement } from '../form/walk.js';
import { intervalOf } from '../reduce/intervals.js';
import type { Reaction } from '../translate/reactions.js';
import type { Translation } from '../translate/translation.js';
import type { Traffic } from './queue.js';

export function trafficOf(
  { parts, reactions, origins }: Translation,
  reached: ReadonlySet<Procedure>,
): Traffic[] {
  const bySend = new Map(reactions.map((reaction) => [reaction.send, reaction]));
  const originsOf = parts.map(() => new Set<number>());
  for (const { body } of reached) {
    eachStatement(body, (node) => {
      const origin =
        node.kind === 'call' && bySend.has(node.procedure) ? node.arguments[1] : undefined;
      if (
        node.kind !== 'call' ||
        origin?.kind !== 'constant' ||
        origin.value === origins.creation.value
      )
        return;
      originsOf[bySend.get(node.procedure)!.part.actor.number - 1].add(origin.value);
    });
  }
  return parts.map((part, at) => ({
    part,
    reactions: [...part.reactions.values()].filter(({ send }) => reached.has(send)),
    senders: new Set([...originsOf[at]].filter((origin) => origin <= origins.user.value)),
    isMixed: originsOf[at].size > 1,
  }));
}

/** The reaction's statements, with those of the procedures that it calls up to the sending of a message. */
export function eachStatementOf(
  reaction: Reaction,
  sends: ReadonlyMap<Procedure, Reaction>,
  visit: (node: Statement) => void,
): void {
  const reached = new Set([reaction.procedure]);
  for (const { body } of reached) {
    eachStatement(body, (node) => {
      visit(node);
      if (node.kind === 'call' && !sends.has(node.procedure)) reached.add(node.procedure);
    });
  }
}

/** Whether reactions can cause each other in a circle without a delay. */
export function canStopTime(reactions: readonly Reaction[]): boolean {
  const sends = new Map(reactions.map((reaction) => [reaction.send, reaction]));
  const causes = new Map(reactions.map((reaction) => [reaction, 0]));
  const effects = new Map(reactions.map((reaction) => [reaction, new Set<Reaction>()]));
  for (const [reaction, caused] of effects) {
    eachStatementOf(reaction, sends, (node) => {
      if (node.kind !== 'call' || !sends.has(node.procedure)) return;
      if (intervalOf(node.arguments[0], ({ range }) => range).min <= 0)
        caused.add(sends.get(node.procedure)!);
    });
    for (const each of caused) causes.set(each, causes.get(each)! + 1);
  }
  const ordered = reactions.filter((reaction) => causes.get(reaction) === 0);
  for (const reaction of ordered) {
    for (const each of effects.get(reaction)!) {
      causes.set(each, causes.get(each)! - 1);
      if (causes.get(each) === 0) ordered.push(each);
    }
  }
  return ordered.length < reactions.length;
}
