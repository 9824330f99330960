import { shortened, textWidth } from '../drawing/measure.js';
import { byId, classes, html, svg } from './dom.js';
import { clamp, lastAtMost } from './search.js';
import { exactTime, shortTime } from './time-text.js';
import type { Actor } from './trace.js';
import type { View } from './view.js';
import { VirtualList } from './virtual-list.js';

const ROW_HEIGHT = 28;
const HEADER_HEIGHT = 32;
const GUTTER = 76;
const [NARROWEST, WIDEST] = [72, 220];
const TEXT_SIZE = 12.5;
/** With more actors than this, only those of the rows in sight have a lifeline. */
const MOST_LIFELINES = 24;

/** A row for each reaction: an arrow from its sender, at the time when the message is handled. */
export class Sequence {
  private readonly scroller = byId('sequence');
  private readonly header = html('div', { class: 'lifelines' });
  private readonly list: VirtualList;
  private cast: Actor[] = [];
  private places = new Map<number, number>();
  private width = 0;

  constructor(private readonly view: View) {
    this.scroller.append(this.header);
    this.list = new VirtualList(
      this.scroller,
      ROW_HEIGHT,
      (rows) => this.render(rows),
      HEADER_HEIGHT,
    );
    view.follow(['filter'], () => {
      this.cast = this.actorsIn(view.reactions);
      this.list.resize(view.reactions.length);
    });
    view.follow(['filter', 'cursor'], () => this.revealCursor());
  }

  private revealCursor(): void {
    const { scroller, view } = this;
    this.list.reveal(lastAtMost(view.reactions, view.reaction));
    const x = this.places.get(view.trace.actorOf(view.reaction)?.number ?? -1);
    if (
      x !== undefined &&
      (x < scroller.scrollLeft || x > scroller.scrollLeft + scroller.clientWidth - 40)
    ) {
      scroller.scrollLeft = x - scroller.clientWidth / 2;
    }
  }

  private actorsIn(reactions: number[]): Actor[] {
    const { data, listed } = this.view.trace;
    const involved = new Set<number>();
    for (const reaction of reactions)
      involved.add(data.reactions[reaction][2]).add(data.reactions[reaction][3]);
    const actors = listed.filter(({ number }) => involved.has(number));
    return actors.sort((a, b) => a.run - b.run);
  }

  private render(positions: number[]): Node[] {
    const reactions = positions.map((position) => this.view.reactions[position]);
    this.arrange(this.cast.length > MOST_LIFELINES ? this.actorsIn(reactions) : this.cast);
    const height = reactions.length * ROW_HEIGHT;
    const lifelines = Array.from(this.places.values(), (x) => `M${x} 0V${height}`).join('');
    const rows = reactions.map((reaction, row) =>
      this.row(reaction, reactions[row - 1], row * ROW_HEIGHT),
    );
    return [
      svg('svg', { width: this.width, height }, [
        svg('path', { class: 'lifeline', d: lifelines }),
        ...rows,
      ]),
    ];
  }

  private arrange(actors: Actor[]): void {
    const room = this.scroller.clientWidth - GUTTER;
    // The last lifeline needs room on its right, for what its reactions did.
    const longest = Math.max(0, ...actors.map(({ label }) => textWidth(label, TEXT_SIZE * 1.15)));
    const least = clamp(longest + 22, NARROWEST, 1.6 * NARROWEST);
    const column = clamp(room / (actors.length + 0.7), least, WIDEST);
    const inset = Math.min(column / 2, 44);
    this.width = Math.max(GUTTER + column * (actors.length + 0.7), this.scroller.clientWidth);
    this.places = new Map(
      actors.map(({ number }, at) => [number, Math.round(GUTTER + inset + at * column) + 0.5]),
    );
    this.header.style.width = `${this.width}px`;
    this.header.replaceChildren(
      ...actors.map(({ label, number, class: type }) => {
        const box = html('span', { class: classes({ outside: !type }), title: label }, [label]);
        box.style.left = `${this.places.get(number)}px`;
        box.style.maxWidth = `${Math.min(column - 4, 2 * this.places.get(number)! - 8)}px`;
        return box;
      }),
    );
  }

  private row(reaction: number, above: number, y: number): SVGElement {
    const { view } = this;
    const { times, data } = view.trace;
    const [time, step, actor, from, event, , , effects] = data.reactions[reaction];
    const [end, start = end] = [this.places.get(actor)!, this.places.get(from)];
    // The first row is mostly hidden under the names.
    const isNewTime =
      y <= ROW_HEIGHT || reaction === view.reaction || times[above] !== times[reaction];
    const flags = {
      row: true,
      current: reaction === view.reaction,
      future: reaction > view.reaction,
      lost: effects?.outcome,
    };
    const result = effects?.outcome ?? this.entered(reaction);
    const row = svg('g', { class: classes(flags), transform: `translate(0 ${y})` }, [
      svg('title', {}, [`${exactTime(time)}, step ${step}: ${event}${result && ` → ${result}`}`]),
      svg('rect', { class: 'band', width: this.width, height: ROW_HEIGHT }),
      isNewTime &&
        svg('text', { class: 'time', x: GUTTER - 8, y: 19 }, [shortTime(times[reaction])]),
      ...(start === end
        ? this.ownEvent(end, event, result)
        : this.message(start, end, event, result)),
    ]);
    row.addEventListener('click', () => view.goToReaction(reaction));
    return row;
  }

  private message(start: number, end: number, event: string, result: string): SVGElement[] {
    const back = start < end ? -7 : 7;
    const left = Math.min(start, end);
    const room = start < end && result ? end - start - 10 : this.width - left - 12;
    const isBeside = start < end || !result;
    return [
      svg('path', { class: 'message', d: `M${start} 21.5H${end + back}` }),
      svg('path', { class: 'head', d: `M${end} 21.5l${back} -3.5v7z` }),
      svg('text', { x: left + 8, y: 15 }, [
        fitted(event, room),
        !isBeside && resultSpan(result, 8),
      ]),
      svg('text', { x: end + 8, y: 19 }, [
        isBeside && resultSpan(fitted(result, this.width - end - 12), 0),
      ]),
    ];
  }

  private ownEvent(x: number, event: string, result: string): SVGElement[] {
    const room = this.width - x - 14;
    const text = fitted(event, room);
    const rest = fitted(result, room - 8 - textWidth(text, TEXT_SIZE));
    return [
      svg('circle', { class: 'head', cx: x, cy: 15, r: 3.5 }),
      svg('text', { x: x + 10, y: 19 }, [text, resultSpan(rest, 8)]),
    ];
  }

  private entered(reaction: number): string {
    const { trace } = this.view;
    const actor = trace.actorOf(reaction)!;
    const before = new Set(trace.statesAfter(actor, reaction - 1));
    const entered = trace.statesAfter(actor, reaction).filter((state) => !before.has(state));
    return entered.map(({ name }) => name).join(', ');
  }
}

function resultSpan(result: string, dx: number): SVGElement | false {
  return result !== '' && svg('tspan', { class: 'result', dx }, [result]);
}

function fitted(text: string, room: number): string {
  const width = textWidth(text, TEXT_SIZE);
  return width <= room
    ? text
    : shortened(text, Math.max(2, Math.floor((text.length * room) / width)));
}
