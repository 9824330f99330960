import { wrapped } from '../drawing/measure.js';
import { byId, classes, html } from './dom.js';
import type { Actor, Trace } from './trace.js';
import type { View } from './view.js';
import { VirtualList } from './virtual-list.js';

const ROW_HEIGHT = 22;
/** In characters. States that do not fit beside the actor's name get rows of their own. */
const COLUMNS = 38;
const MOST_STATE_ROWS = 12;

type Row =
  | { actor: Actor; kind: 'name'; hasStates: boolean }
  | { actor: Actor; kind: 'states'; line: number }
  | { actor: Actor; kind: 'variable'; variable: number };

/** Each actor's states and variables at the cursor. */
export function showVariables(view: View): void {
  let rows: Row[] = [];
  const places = new Map<Actor | undefined, [first: number, count: number]>();
  const list = new VirtualList(byId('variables'), ROW_HEIGHT, (positions) =>
    positions.map((position) => rowElement(view, rows[position])),
  );
  view.follow(['filter'], () => {
    rows = [];
    places.clear();
    for (const actor of view.actors.filter((each) => each.class)) {
      const own = rowsOf(view.trace, actor);
      places.set(actor, [rows.length, own.length]);
      for (const row of own) rows.push(row);
    }
    list.resize(rows.length);
  });
  let revealed: Actor | undefined;
  view.follow(['filter', 'cursor'], () => {
    const actor = view.trace.actorOf(view.reaction);
    const place = places.get(actor);
    if (place && actor !== revealed) list.reveal(...place);
    else list.refresh();
    revealed = actor;
  });
}

function stateLines(trace: Trace, actor: Actor, configuration: number | undefined): string[] {
  const states = trace.statesIn(actor, configuration);
  const parts = states.map(({ name }, at) => (at < states.length - 1 ? `${name},` : name));
  return wrapped(parts, COLUMNS, MOST_STATE_ROWS);
}

function rowsOf(trace: Trace, actor: Actor): Row[] {
  let length = 0;
  for (const configuration of new Set(actor.configurations.values)) {
    const lines = stateLines(trace, actor, configuration);
    const fitsBeside = actor.label.length + lines.join(' ').length < COLUMNS;
    if (!fitsBeside) length = Math.max(length, lines.length);
  }
  return [
    { actor, kind: 'name', hasStates: length === 0 },
    ...Array.from({ length }, (_, line): Row => ({ actor, kind: 'states', line })),
    ...actor.variables.map((_, variable): Row => ({ actor, kind: 'variable', variable })),
  ];
}

function rowElement({ trace, reaction }: View, row: Row): HTMLElement {
  const { actor } = row;
  if (row.kind === 'variable') {
    const history = actor.variables[row.variable];
    const { name } = actor.class!.variables[row.variable];
    const style = classes({ row: true, changed: reaction >= 0 && history.changesIn(reaction) });
    return cells(style, name, history.after(reaction));
  }
  const lines = stateLines(trace, actor, actor.configurations.after(reaction));
  if (row.kind === 'states') return cells('row actor', '', lines[row.line]);
  return cells('row actor', actor.label, row.hasStates ? lines.join(' ') : '');
}

function cells(style: string, name: string, value = ''): HTMLElement {
  return html('div', { class: style }, [
    html('span', { class: 'name', title: name }, [name]),
    html('span', { class: 'value', title: value }, [value]),
  ]);
}
