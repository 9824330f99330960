import type { Type } from '@mhub/core';
import { entriesOf, type Datum } from '../values/datum.js';
import { toJson } from './json.js';
import { Shapes } from './shapes.js';
import type { TraceContext, TraceWriter } from './writers.js';

const FIXED_COLUMNS = ['t', 'step', 'actor', 'event', 'states'];

/** A spreadsheet would run text that starts as a formula does, unless an apostrophe leads it. */
function textCell(text: string): string {
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^ | $/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function valueCell(datum: Datum, type: Type | undefined): string {
  if (datum === null) return '';
  if (typeof datum === 'object') return textCell(toJson(datum));
  const isReal = type?.kind === 'double' || type?.kind === 'float';
  return typeof datum === 'string' && !isReal ? textCell(datum) : String(datum);
}

/**
 * A row whenever an actor's states or state variables change, with all their present values.
 * Columns are shared by name, so they are known before the actors are.
 */
export function csvWriter({ model }: TraceContext): TraceWriter {
  const shapes = new Shapes(model);
  const names = new Set(shapes.all.flatMap((shape) => [...shape.variables.keys()]));
  const columns = new Map([...names].map((name, index) => [name, index]));
  const withStates = shapes.all.some((shape) => shape.hasStates);
  const present = new Map<string, { states: string; cells: Map<number, string> }>();

  return {
    begin() {
      const fixed = withStates ? FIXED_COLUMNS : FIXED_COLUMNS.slice(0, -1);
      const titles = [...names].map((name) => (fixed.includes(name) ? `vars.${name}` : name));
      return `${[...fixed, ...titles].map(textCell).join()}\n`;
    },
    write({ t, step, actor, event, states = [], set }) {
      const active = states.join(', ');
      const row = present.get(actor) ?? { states: '', cells: new Map<number, string>() };
      if (!set && active === row.states) return '';
      present.set(actor, row);
      row.states = active;
      const types = shapes.of(actor)?.variables;
      for (const [name, value] of entriesOf(set ?? {})) {
        row.cells.set(columns.get(name)!, valueCell(value, types?.get(name)));
      }
      let line = `${t},${step},${textCell(actor)},${textCell(event)}`;
      if (withStates) line += `,${textCell(active)}`;
      for (let column = 0; column < columns.size; column++)
        line += `,${row.cells.get(column) ?? ''}`;
      return `${line}\n`;
    },
  };
}
