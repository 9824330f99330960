import type { ActorStatus, Offer } from '@mhub/engine/session';
import { printable } from '../terminal/diagnostics.js';

const LONGEST_VALUE = 60;
const REMARKS = { taken: '', deferred: ' (deferred)', unknown: '?' };

const offerText = ({ text, outcome }: Offer): string => `${text}${REMARKS[outcome]}`;

/** A few lines for an actor: where it is, what it holds, and what would do something. */
export function statusLines(
  { name, states, variables, offers }: ActorStatus,
  colour: boolean,
): string[] {
  const paint = (code: number, text: string): string =>
    colour && text !== '' ? `\x1b[${code}m${printable(text)}\x1b[0m` : printable(text);
  const values = (inputs: boolean): string[] =>
    variables
      .filter(({ isInput }) => isInput === inputs)
      .map(
        ({ name, value }) =>
          `${name} = ${value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}...` : value}`,
      );
  const line = (title: string, items: string[], code = 0): string[] =>
    items.length > 0 ? [`  ${paint(2, title)} ${paint(code, items.join(', '))}`] : [];
  return [
    `${paint(1, name)}${states.length > 0 ? ` is in ${paint(36, states.join(', '))}` : ''}`,
    ...line('variables:', values(false)),
    ...line('inputs:', values(true)),
    ...line('events:', offers.map(offerText), 32),
    ...line(
      'events:',
      offers.length === 0 && states.length > 0 ? ['none would do anything now'] : [],
    ),
  ];
}
