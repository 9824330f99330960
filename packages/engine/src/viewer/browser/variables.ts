import { byId, classes, html } from './dom.js';
import type { Actor } from './trace.js';
import type { View } from './view.js';
import { VirtualList } from './virtual-list.js';

const ROW_HEIGHT = 22;

/** Without a variable, the row of the actor's name and states. */
type Row = [actor: Actor, variable?: number];

/** Each actor's states and variables at the cursor. */
export function showVariables(view: View): void {
  let rows: Row[] = [];
  const headings = new Map<Actor | undefined, number>();
  const list = new VirtualList(byId('variables'), ROW_HEIGHT, (positions) =>
    positions.map((position) => rowElement(view, rows[position])),
  );
  view.follow(['filter'], () => {
    rows = [];
    headings.clear();
    for (const actor of view.actors.filter((each) => each.class)) {
      headings.set(actor, rows.push([actor]) - 1);
      for (const variable of actor.variables.keys()) rows.push([actor, variable]);
    }
    list.resize(rows.length);
  });
  let revealed: Actor | undefined;
  view.follow(['filter', 'cursor'], () => {
    const actor = view.trace.actorOf(view.reaction);
    const heading = headings.get(actor);
    if (heading === undefined || actor === revealed) list.refresh();
    else list.reveal(heading, actor!.variables.length + 1);
    revealed = actor;
  });
}

function rowElement({ trace, reaction }: View, [actor, variable]: Row): HTMLElement {
  const isHeading = variable === undefined;
  const history = isHeading ? actor.configurations : actor.variables[variable];
  const name = isHeading ? actor.label : actor.class!.variables[variable].name;
  const value = isHeading
    ? trace
        .statesAfter(actor, reaction)
        .map((state) => state.name)
        .join(', ')
    : (actor.variables[variable].after(reaction) ?? '');
  const flags = { row: true, actor: isHeading, changed: value && history.changesIn(reaction) };
  return html('div', { class: classes(flags) }, [
    html('span', { class: 'name', title: name }, [name]),
    html('span', { class: 'value', title: value }, [value]),
  ]);
}
