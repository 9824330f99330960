import { textWidth } from '../../drawing/measure.js';
import { clamp, lastWhere } from '../search.js';
import { shortTime, tickStep, tickText } from '../time-text.js';
import type { History } from '../trace.js';
import type { View } from '../view.js';
import type { Band, Plot, Track } from './tracks.js';

export const AXIS_HEIGHT = 26;
/** The strip above an actor's first track. */
export const TICKS_HEIGHT = 9;
const BAND_COLOURS = 8;
/** In pixels. */
const BRIEF = 8;
const TICK_DISTANCE = 90;

/** Paints one frame of the timeline. Its work grows with what is in sight, not with the run. */
export class Painter {
  private readonly styles = getComputedStyle(document.documentElement);
  private readonly colours = new Map<string, string>();
  private readonly times: Float64Array;

  /** Names take the room up to `left`, and time the rest. */
  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly view: View,
    private readonly left: number,
    private readonly width: number,
    private readonly height: number,
  ) {
    this.times = view.trace.times;
    pen.textBaseline = 'middle';
  }

  grid(): void {
    for (const time of this.ticks())
      this.fill('grid', Math.round(this.x(time)), AXIS_HEIGHT, 1, this.height);
  }

  track(track: Track, top: number, height: number): void {
    const { pen, left } = this;
    const strip = track.isFirst ? TICKS_HEIGHT : 0;
    const middle = top + strip + (height - strip) / 2;
    const nameWidth = this.text(track.name, 'muted', left - 10, middle, {
      align: 'right',
      room: left * (track.isFirst ? 0.5 : 0.85),
    });
    if (track.isFirst) {
      this.fill('border', 0, top, this.width, 1);
      const y = Math.min(middle, top + 22);
      this.text(track.actor.label, 'text', 12, y, { bold: true, room: left - 28 - nameWidth });
    }
    pen.save();
    pen.beginPath();
    pen.rect(left, top, this.width - left, height);
    pen.clip();
    if (track.isFirst)
      this.reactions(track.actor.reactions, top + 3, track.kind === 'ticks' ? height - 6 : 5);
    if (track.kind === 'bands') this.bands(track.data(), top + strip + 1, height - strip - 3);
    if (track.kind === 'plot') {
      const gap = Math.min(Math.floor(height / 14) + 1, 8);
      this.plot(track.data(), top + strip + gap, height - strip - 2 * gap - 1);
    }
    pen.restore();
  }

  axisAndCursor(): void {
    const { view } = this;
    this.fill('panel', 0, 0, this.width, AXIS_HEIGHT);
    this.fill('border', 0, AXIS_HEIGHT, this.width, 1);
    for (const time of this.ticks()) {
      const x = Math.round(this.x(time));
      this.fill('border', x, AXIS_HEIGHT - 14, 1, 14);
      const text = tickText(time, view.trace.end);
      if (x + 4 + textWidth(text, 13) < this.width)
        this.text(text, 'muted', x + 4, AXIS_HEIGHT - 10);
    }
    const { focus } = view.trace.data;
    if (focus !== undefined) this.marker(Number(focus), 'error', 9);
    this.marker(view.time, 'cursor', 6);
  }

  private marker(time: number, colour: string, reach: number): void {
    const x = Math.round(this.x(time));
    if (x < this.left) return;
    this.fill(colour, x - 1, 0, 2, this.height);
    this.pen.fill(new Path2D(`M${x - reach} 0h${2 * reach}L${x} ${reach + 2}z`));
  }

  private ticks(): number[] {
    const { from, span, trace } = this.view;
    const longest = tickText(Math.round(from + span), trace.end).length;
    const distance = span < trace.end ? Math.max(TICK_DISTANCE, longest * 8) : TICK_DISTANCE;
    const step = tickStep((span * distance) / (this.width - this.left));
    const first = Math.max(Math.ceil(from / step), 0);
    const length = Math.floor(Math.min(from + span, trace.end) / step) - first + 1;
    return Array.from({ length }, (_, at) => (first + at) * step);
  }

  /** Calls `paint` with the changes in sight, those that fall in one pixel together. One at the very end of the run gets `lastWidth`. */
  private eachPixel(
    reactions: number[],
    lastWidth: number,
    paint: (first: number, last: number, start: number, end: number) => void,
  ): void {
    const { length } = reactions;
    const xOf = (at: number): number =>
      this.x(at < length ? this.times[reactions[at]] : this.view.trace.end);
    let first = Math.max(
      lastWhere(length, (at) => xOf(at) < this.left),
      0,
    );
    while (first < length && xOf(first) <= this.width) {
      const start = Math.floor(xOf(first));
      const last = Math.max(
        first,
        lastWhere(length, (at) => xOf(at) < start + 1),
      );
      const next = Math.floor(xOf(last + 1));
      const end = last === length - 1 && next - start < BRIEF ? start + lastWidth : next;
      paint(first, last, Math.max(start, this.left - 8), Math.min(end, this.width + 8));
      first = last + 1;
    }
  }

  private reactions(reactions: number[], top: number, height: number): void {
    this.eachPixel(reactions, 0, (_first, _last, start) =>
      this.fill('tick', start, top, 1, height),
    );
  }

  private bands(
    { reactions, values }: History<Band | undefined>,
    top: number,
    height: number,
  ): void {
    const { pen } = this;
    this.eachPixel(reactions, 100, (first, last, start, end) => {
      const band = values[last];
      const passing = first < last && (values[last - 1] ?? values[first]);
      const width = end - start;
      if (band) {
        pen.fillStyle = this.colour(bandColour(band));
        pen.beginPath();
        pen.roundRect(start, top, width > 4 ? width - 1 : width, height, width > 8 ? 3 : 0);
        pen.fill();
        const x = Math.max(start, this.left) + 6;
        if (end - x > 14)
          this.text(band.text, 'text', x, top + height / 2 + 1, { room: end - x - 4 });
      }
      // A state that lasts less than a pixel still shows.
      if (passing && (!band || width > 8))
        this.fill(band ? 'tick' : bandColour(passing), start, top, 2, height);
    });
  }

  private plot({ reactions, values, low, high, isTime }: Plot, top: number, height: number): void {
    const { pen } = this;
    const bottom = top + height;
    const yOf = (value: number): number =>
      high === low
        ? top + height / 2
        : bottom - height * clamp((value / 2 - low / 2) / (high / 2 - low / 2), 0, 1);
    const [line, area] = [new Path2D(), new Path2D()];
    let isBroken = true;
    this.eachPixel(reactions, 8, (first, last, start, end) => {
      let [least, most] = [Infinity, -Infinity];
      for (let at = first; at <= last; at++) {
        if (values[at] < least) least = values[at];
        if (values[at] > most) most = values[at];
      }
      if (least <= most) {
        if (isBroken) line.moveTo(start, yOf(least));
        line.lineTo(start, yOf(least));
        line.lineTo(start, yOf(most));
      }
      isBroken = Number.isNaN(values[last]);
      if (isBroken) return;
      const y = yOf(values[last]);
      line.lineTo(start, y);
      line.lineTo(end, y);
      area.rect(start, y, end - start, yOf(clamp(0, low, high)) - y);
    });
    pen.fillStyle = this.colour('plot-area');
    pen.fill(area);
    pen.strokeStyle = this.colour('plot');
    pen.lineWidth = 1.5;
    pen.lineJoin = 'round';
    pen.stroke(line);
    const text = (value: number): string =>
      isTime
        ? `${value < 0 ? '-' : ''}${shortTime(Math.abs(value))}`
        : String(Number(value.toPrecision(Number.isInteger(value) ? 9 : 4)));
    const style = { align: 'right', halo: true } as const;
    if (height < 28)
      this.text(`${text(low)}…${text(high)}`, 'muted', this.width - 6, top + height / 2 + 2, style);
    else {
      this.text(text(high), 'muted', this.width - 6, top + 8, style);
      this.text(text(low), 'muted', this.width - 6, bottom - 6, style);
    }
  }

  private x(time: number): number {
    return this.left + ((time - this.view.from) / this.view.span) * (this.width - this.left);
  }

  private colour(name: string): string {
    if (!this.colours.has(name)) this.colours.set(name, this.styles.getPropertyValue(`--${name}`));
    return this.colours.get(name)!;
  }

  private fill(colour: string, x: number, y: number, width: number, height: number): void {
    this.pen.fillStyle = this.colour(colour);
    this.pen.fillRect(x, y, width, height);
  }

  /** Gives the width that it took. */
  private text(whole: string, colour: string, x: number, y: number, style: TextStyle = {}): number {
    const { pen } = this;
    const { align = 'left', room = Infinity, bold, halo } = style;
    pen.font = `${bold ? 600 : 400} ${halo ? 11 : 12}px ${this.styles.fontFamily}`;
    pen.textAlign = align;
    const cut = (length: number): string =>
      length < whole.length ? `${whole.slice(0, length)}…` : whole;
    const fits = (length: number): boolean => pen.measureText(cut(length)).width <= room;
    const length = fits(whole.length) ? whole.length : lastWhere(whole.length, fits);
    if (length < 1) return 0;
    if (halo) {
      pen.strokeStyle = this.colour('panel');
      pen.lineWidth = 3;
      pen.strokeText(cut(length), x, y);
    }
    pen.fillStyle = this.colour(colour);
    pen.fillText(cut(length), x, y);
    return pen.measureText(cut(length)).width;
  }
}

interface TextStyle {
  align?: CanvasTextAlign;
  room?: number;
  bold?: boolean;
  halo?: boolean;
}

function bandColour({ colour }: Band): string {
  return colour < 0 ? 'band-off' : `band-${colour % BAND_COLOURS}`;
}
