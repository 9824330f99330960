import { entriesOf } from '../values/datum.js';
import { readableTime } from './readable-time.js';
import type { Reaction } from './records.js';
import { Shapes } from './shapes.js';
import type { TraceContext, TraceWriter } from './writers.js';

const TIME_WIDTH = 9;
const FIRST_EVENT_WIDTH = 22;
const WIDEST_COLUMN = 32;
const STYLES = { faint: 2, bold: 1, state: 36, warning: 33 };

export { readableTime };

/** Text from a model must not steer the terminal. */
function harmless(text: string): string {
  return text.replace(
    /[\0-\x08\n-\x1f\x7f-\x9f]/g,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** A line for each reaction, and below it what the reaction printed. */
export function textWriter({ model, colour }: TraceContext): TraceWriter {
  const shapes = new Shapes(model);
  const shownStates = new Map<string, string>();
  let actorWidth = 0;
  let eventWidth = FIRST_EVENT_WIDTH;
  const widen = (width: number, text: string): number =>
    Math.max(width, Math.min(text.length, WIDEST_COLUMN));
  for (const name of shapes.actorNames) actorWidth = widen(actorWidth, name);

  const paint = (style: keyof typeof STYLES, text: string): string =>
    colour ? `\x1b[${STYLES[style]}m${harmless(text)}\x1b[0m` : harmless(text);

  function cause(reaction: Reaction): string {
    const { actor, from } = reaction;
    const sender = from === undefined || from === actor ? '' : ` from ${from}`;
    return `${shapes.eventText(reaction)}${sender}`;
  }

  function effects({ actor, states, set, calls, discarded, deferred }: Reaction): string[] {
    const parts: string[] = [];
    const active = states?.join(', ') ?? '';
    if (active !== (shownStates.get(actor) ?? '')) {
      shownStates.set(actor, active);
      parts.push(paint('state', `-> ${active || '(no state)'}`));
    }
    if (set) {
      const types = shapes.of(actor)?.variables;
      const changes = entriesOf(set).map(
        ([name, value]) => `${name} = ${shapes.text(value, types?.get(name))}`,
      );
      parts.push(harmless(changes.join(', ')));
    }
    if (calls) parts.push(harmless(calls.join(', ')));
    if (discarded || deferred) parts.push(paint('warning', discarded ? 'discarded' : 'deferred'));
    return parts;
  }

  function printed(out: string): string {
    const margin = `${' '.repeat(TIME_WIDTH + 2)}${paint('faint', '|')} `;
    const lines = out.replace(/\r?\n$/, '').split(/\r?\n/);
    return lines.map((line) => `${margin}${harmless(line)}\n`).join('');
  }

  return {
    write(reaction) {
      const [event, results] = [cause(reaction), effects(reaction)];
      actorWidth = widen(actorWidth, reaction.actor);
      eventWidth = widen(eventWidth, event);
      const columns = [
        paint('faint', readableTime(reaction.t).padStart(TIME_WIDTH)),
        paint('bold', reaction.actor.padEnd(actorWidth)),
        harmless(results.length > 0 ? event.padEnd(eventWidth) : event),
        ...results,
      ];
      return `${columns.join('  ')}\n${reaction.out === undefined ? '' : printed(reaction.out)}`;
    },
  };
}
