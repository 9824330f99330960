import { MarkLog } from '../trace/mark-log.js';
import { readableTime } from '../trace/readable-time.js';
import type { Reaction } from '../trace/records.js';
import { Shapes, type Shape } from '../trace/shapes.js';
import { StateTable, type TableState } from '../trace/state-table.js';
import type { TraceContext } from '../trace/writers.js';
import { entriesOf } from '../values/datum.js';
import type { Effects, ReactionRow } from './data.js';
import { describeClass } from './describe-class.js';
import { drawCharts, type Drawings } from './drawing/draw-charts.js';
import { PAGE_LIMITS } from './limits.js';
import { timeOf, type PageBuilder } from './page-builder.js';

interface KnownClass {
  number: number;
  shape: Shape;
  table: StateTable;
  variables: Map<string, number>;
}

interface KnownActor {
  number: number;
  class: KnownClass | undefined;
  active: TableState[];
}

/** What a changed variable or an active state costs in a page beside its text. */
const ENTRY_CHARACTERS = 8;
const MOST_NOTES_ON_CHARTS = 3;

const count = (number: number): string => number.toLocaleString('en');

/** Puts the reactions of one run into a page, until that is full. */
export class RunCollector {
  private readonly run: number;
  private readonly marks: MarkLog;
  private readonly classes = new Map<Shape, KnownClass>();
  private readonly actors = new Map<string, KnownActor>();
  private readonly undrawn: string[] = [];
  private kept = 0;
  private seen = 0;
  private characters = 0;
  private cuts = 0;
  private lastKept: number | bigint = 0;
  private lastSeen: number | bigint = 0;

  private constructor(
    private readonly page: PageBuilder,
    name: string,
    context: TraceContext,
    private readonly shapes: Shapes,
    private readonly drawings: Drawings | undefined,
  ) {
    this.run = page.runs.push(name) - 1;
    this.marks = context.marks ?? new MarkLog();
  }

  static async create(
    page: PageBuilder,
    name: string,
    context: TraceContext,
  ): Promise<RunCollector> {
    const shapes = new Shapes(context.model);
    const classes = shapes.all.map(({ declaration }) => declaration);
    const drawings = context.source && (await drawCharts(classes, context.source));
    return new RunCollector(page, name, context, shapes, drawings);
  }

  add(reaction: Reaction): void {
    const { t, step, from, states = [] } = reaction;
    this.seen++;
    this.lastSeen = t;
    if (this.kept >= PAGE_LIMITS.reactions || this.characters >= PAGE_LIMITS.characters) return;
    this.kept++;
    this.lastKept = t;
    const sender = from === undefined ? -1 : this.actor(from).number;
    const actor = this.actor(reaction.actor);
    actor.active = actor.class?.table.resolve(states, this.marks.ranking(actor.active)) ?? [];
    const row: ReactionRow = [
      timeOf(t),
      step,
      actor.number,
      sender,
      this.text(this.eventText(reaction), PAGE_LIMITS.value),
      this.configuration(actor.active),
      this.changes(reaction, actor.class),
    ];
    const effects = this.effects(reaction, actor.class);
    if (Object.values(effects).some(Boolean)) row[7] = effects;
    this.page.reactions.push(row);
  }

  /** `until` is how far the run looked, if that is beyond its last reaction. */
  finish(until: bigint | undefined): void {
    const { page, kept, seen, undrawn } = this;
    const note = (text: string): number => page.notices.push({ kind: 'note', text });
    page.extendTo(this.lastKept);
    if (kept === seen) page.extendTo(until ?? 0);
    else {
      const bound =
        kept === PAGE_LIMITS.reactions
          ? `${count(kept)} reactions`
          : `${count(PAGE_LIMITS.characters)} characters of values and output`;
      note(
        `This page shows the first ${count(kept)} of ${count(seen)} reactions, up to ${readableTime(this.lastKept)}. It leaves out the other ${count(seen - kept)}, up to ${readableTime(this.lastSeen)}: a page holds ${bound}. --trace jsonl has them all.`,
      );
    }
    if (this.cuts > 0)
      note(
        `Long values and output are cut short in ${count(this.cuts)} places, and end in “…” there.`,
      );
    undrawn.slice(0, MOST_NOTES_ON_CHARTS).forEach(note);
    const more = undrawn.length - MOST_NOTES_ON_CHARTS;
    if (more > 0) note(`Nor are ${count(more)} more charts.`);
  }

  private configuration(active: TableState[]): number {
    const known = this.page.configurations.length;
    const number = this.page.configuration(active.map((state) => state.number));
    if (number === known) this.characters += active.length * ENTRY_CHARACTERS;
    return number;
  }

  private eventText(reaction: Reaction): string {
    const { actor, event, args } = reaction;
    const text = this.shapes.eventText(reaction);
    const input = this.shapes.of(actor)?.variables.get(event.replace(/^set /, ''));
    return args && input && text === event
      ? `${event.slice('set '.length)} = ${this.shapes.text(args[0], input)}`
      : text;
  }

  private changes({ set = {} }: Reaction, owner: KnownClass | undefined): ReactionRow[6] {
    if (!owner) return [];
    return entriesOf(set).map(([name, value]) => {
      this.characters += ENTRY_CHARACTERS;
      const text = this.shapes.text(value, owner.shape.variables.get(name));
      return [owner.variables.get(name)!, this.text(text, PAGE_LIMITS.value)];
    });
  }

  private effects({ calls, out, discarded, deferred }: Reaction, owner?: KnownClass): Effects {
    const marks = owner?.shape.declaration.marks;
    const fired = [...this.marks.latest].filter((mark) => marks?.[mark]?.what === 'transition');
    return {
      fired: fired.length > 0 ? fired : undefined,
      calls: calls && this.text(calls.join('\n'), PAGE_LIMITS.output).split('\n'),
      out: out && this.text(out, PAGE_LIMITS.output),
      outcome: discarded ? 'discarded' : deferred && 'deferred',
    };
  }

  private text(text: string, most: number): string {
    this.characters += Math.min(text.length, most);
    if (text.length <= most) return text;
    this.cuts++;
    // A slice would keep the whole of the long text in memory.
    return `${text.slice(0, most).split('').join('')}…`;
  }

  private actor(name: string): KnownActor {
    let actor = this.actors.get(name);
    if (actor) return actor;
    const shape = this.shapes.of(name);
    const known = shape && (this.classes.get(shape) ?? this.addClass(shape));
    const number = this.page.actors.push({ name, run: this.run, class: known?.number }) - 1;
    actor = { number, class: known, active: [] };
    this.actors.set(name, actor);
    return actor;
  }

  private addClass(shape: Shape): KnownClass {
    const table = new StateTable(shape.declaration, this.shapes.types);
    const data = describeClass(shape, table);
    const drawing = this.drawings?.get(shape.declaration);
    if (typeof drawing === 'string') this.undrawn.push(drawing);
    else data.drawing = drawing;
    const variables = new Map(data.variables.map(({ name }, number) => [name, number]));
    const known = { number: this.page.classes.push(data) - 1, shape, table, variables };
    this.classes.set(shape, known);
    return known;
  }
}
