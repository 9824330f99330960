import { byId, classes, html } from './dom.js';
import { lastWhere } from './search.js';
import { shortTime } from './time-text.js';
import type { View } from './view.js';
import { VirtualList } from './virtual-list.js';

const ROW_HEIGHT = 22;

interface Line {
  reaction: number;
  text: string;
  isCall: boolean;
}

/** What the model printed and the hooks that it called. What is still to come is faint. */
export function showOutput(view: View): void {
  let lines: Line[] = [];
  const list = new VirtualList(byId('output'), ROW_HEIGHT, (positions) =>
    positions.map((position) => lineElement(view, lines[position])),
  );
  view.follow(['filter'], () => {
    lines = linesOf(view);
    list.resize(lines.length);
  });
  view.follow(['filter', 'cursor'], () =>
    list.reveal(lastWhere(lines.length, (position) => lines[position].reaction <= view.reaction)),
  );
}

function linesOf({ trace, actors, reactions }: View): Line[] {
  const shown = new Set(actors);
  const lines: Line[] = [];
  for (const reaction of reactions) {
    const effects = trace.data.reactions[reaction][7];
    if (!effects || !shown.has(trace.actorOf(reaction)!)) continue;
    for (const text of effects.calls ?? []) lines.push({ reaction, text, isCall: true });
    const printed = effects.out?.replace(/\r?\n$/, '').split(/\r?\n/) ?? [];
    for (const text of printed) lines.push({ reaction, text, isCall: false });
  }
  return lines;
}

function lineElement(view: View, { reaction, text, isCall }: Line): HTMLElement {
  const { trace } = view;
  const flags = {
    row: true,
    call: isCall,
    future: reaction > view.reaction,
    current: reaction === view.reaction,
  };
  const row = html('div', { class: classes(flags), title: text }, [
    html('span', { class: 'time' }, [shortTime(trace.times[reaction])]),
    trace.hasSeveralActors && html('span', { class: 'who' }, [trace.actorOf(reaction)!.label]),
    html('span', { class: 'text' }, [text]),
  ]);
  row.addEventListener('click', () => view.goToReaction(reaction));
  return row;
}
