import { textWidth } from '../../drawing/measure.js';
import { byId, html, onDrag } from '../dom.js';
import { clamp, lastAtMost } from '../search.js';
import { exactTime } from '../time-text.js';
import type { View } from '../view.js';
import { AXIS_HEIGHT, Painter, TICKS_HEIGHT } from './painter.js';
import { Tracks, type Track } from './tracks.js';

type Heights = Record<Track['kind'], number>;

const HEIGHTS = { bands: 22, ticks: 14, plot: 30 };
/** For when the others would need scrolling. */
const TIGHT_HEIGHTS = { bands: 18, ticks: 10, plot: 16 };
const TALLEST_PLOT = 260;
/** The height that a plot asks the page for. */
const WANTED_PLOT = 80;
/** A click this many pixels from a reaction means that reaction's time. */
const SNAP = 4;

/** States as bands and numbers as plots, over a time axis. */
export class Timeline {
  private readonly scroller = byId('timeline');
  private readonly canvas = html('canvas', {
    role: 'img',
    'aria-label': 'States and variables over time',
  });
  private readonly extent = html('div', { class: 'extent' }, [this.canvas]);
  private tracks: Track[] = [];
  /** Where each track starts, and at the end where the last one stops. */
  private tops: number[] = [];
  private left = 0;
  private isDue = false;

  constructor(private readonly view: View) {
    const source = new Tracks(view.trace);
    this.scroller.append(this.extent);
    view.follow(['filter'], () => {
      this.tracks = view.actors.flatMap((actor) => source.of(actor));
      this.arrange();
    });
    const wanted = totalHeight(this.tracks, { ...HEIGHTS, plot: WANTED_PLOT });
    document.body.style.setProperty('--timeline-height', `${wanted + 44}px`);
    view.follow(['cursor', 'window', 'theme'], () => this.repaint());
    new ResizeObserver(() => this.arrange()).observe(this.scroller);
    this.scroller.addEventListener('scroll', () => this.repaint());
    this.listen();
  }

  private listen(): void {
    const { canvas, view } = this;
    onDrag(canvas, (event, before) => {
      if (event.shiftKey) view.pan((before.offsetX - event.offsetX) / this.room);
      else if (event.offsetX >= this.left)
        view.goToTime(this.snapped(Math.min(event.offsetX, canvas.clientWidth)));
    });
    canvas.addEventListener('pointermove', (event) => (canvas.title = this.describe(event)));
    const onWheel = (event: WheelEvent): void => {
      const { deltaX, deltaY, shiftKey, ctrlKey, metaKey, offsetX, offsetY } = event;
      const canScroll = this.scroller.scrollHeight > this.scroller.clientHeight;
      if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) view.pan((deltaX || deltaY) / this.room);
      else if (ctrlKey || metaKey || !canScroll || offsetY < AXIS_HEIGHT)
        view.zoom(Math.exp(-deltaY / 300), this.timeAt(offsetX));
      else return;
      event.preventDefault();
    };
    canvas.addEventListener('wheel', onWheel, { passive: false });
  }

  private get room(): number {
    return this.scroller.clientWidth - this.left;
  }

  private timeAt(x: number): number {
    return this.view.from + (Math.max(x - this.left, 0) / this.room) * this.view.span;
  }

  /** The time of a reaction near this place, or else a round time. */
  private snapped(x: number): number {
    const { times } = this.view.trace;
    const [time, pixel] = [this.timeAt(x), this.view.span / this.room];
    const before = lastAtMost(times, time);
    const [near] = [times[before], times[before + 1]]
      .filter((each) => Math.abs(each - time) <= SNAP * pixel)
      .sort((a, b) => Math.abs(a - time) - Math.abs(b - time));
    const unit = 10 ** Math.max(Math.floor(Math.log10(pixel)), 0);
    return near ?? Math.round(time / unit) * unit;
  }

  private describe({ offsetX, offsetY }: PointerEvent): string {
    const track = this.tracks[lastAtMost(this.tops, offsetY + this.scroller.scrollTop)];
    if (!track || offsetY < AXIS_HEIGHT) return '';
    const { actor, name } = track;
    if (offsetX < this.left) return `${actor.label} ${name}`;
    const time = Math.max(this.snapped(offsetX), 0);
    const reaction = lastAtMost(this.view.trace.times, time);
    const variable = actor.class?.variables.findIndex((each) => each.name === name) ?? -1;
    const states = this.view.trace.statesAfter(actor, reaction).map((state) => state.name);
    const value =
      variable < 0
        ? states.join(', ')
        : `${name} = ${actor.variables[variable].after(reaction) ?? ''}`;
    return `${exactTime(time)}  ${actor.label}  ${value}`;
  }

  /** Plots share the height that the other tracks leave. */
  private arrange(): void {
    const { tracks, scroller } = this;
    const plots = tracks.filter(({ kind }) => kind === 'plot').length;
    const spare = (heights: Heights): number =>
      scroller.clientHeight - totalHeight(tracks, heights);
    const least = spare(HEIGHTS) >= 0 ? HEIGHTS : TIGHT_HEIGHTS;
    const plot = least.plot + clamp(Math.floor(spare(least) / (plots || 1)), 0, TALLEST_PLOT);
    this.tops = [AXIS_HEIGHT];
    for (const track of tracks)
      this.tops.push(this.tops.at(-1)! + heightOf(track, { ...least, plot }));
    this.extent.style.height = `${Math.max(this.tops.at(-1)!, scroller.clientHeight)}px`;
    const names = tracks.reduce(
      (most, { actor, name, isFirst }) =>
        Math.max(most, textWidth(name, 14) + (isFirst ? textWidth(actor.label, 15) : 0)),
      0,
    );
    this.left = Math.round(clamp(names + 44, 90, Math.min(280, scroller.clientWidth / 3)));
    this.repaint();
  }

  private repaint(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      this.paint();
    });
  }

  private paint(): void {
    const { canvas, tops, tracks } = this;
    const { clientWidth: width, clientHeight: height, scrollTop } = this.scroller;
    if (width === 0) return;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    canvas.style.height = `${height}px`;
    const pen = canvas.getContext('2d')!;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const painter = new Painter(pen, this.view, this.left, width, height);
    painter.grid();
    for (
      let at = Math.max(lastAtMost(tops, scrollTop), 0);
      at < tracks.length && tops[at] < scrollTop + height;
      at++
    ) {
      painter.track(tracks[at], tops[at] - scrollTop, tops[at + 1] - tops[at]);
    }
    painter.axisAndCursor();
    const { from, span } = this.view;
    byId('window').textContent =
      span < this.view.trace.end
        ? `${exactTime(Math.max(from, 0))} to ${exactTime(from + span)}`
        : '';
  }
}

function heightOf({ kind, isFirst }: Track, heights: Heights): number {
  return heights[kind] + (isFirst ? TICKS_HEIGHT : 0);
}

function totalHeight(tracks: Track[], heights: Heights): number {
  return tracks.reduce((sum, track) => sum + heightOf(track, heights), AXIS_HEIGHT + 2);
}
