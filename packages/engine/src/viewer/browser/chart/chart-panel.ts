import type { Drawing } from '../../data.js';
import { byId, html, svg } from '../dom.js';
import { lastAtMost } from '../search.js';
import { runLetter, type Actor } from '../trace.js';
import type { View } from '../view.js';
import { Camera } from './camera.js';
import { chartElement } from './figures.js';

/** The chart of one run: of the actor that reacted last, among those that pass the filter. */
export class ChartPanel {
  readonly camera: Camera;
  private readonly stage = svg('g');
  private readonly frame = html('div', { class: 'frame' }, [
    svg('svg', { class: 'chart' }, [this.stage]),
  ]);
  private readonly caption = html('div', { class: 'caption' });
  private drawing: Drawing | undefined;
  private marked: [SVGElement, number[]][] = [];
  private candidates = new Set<Actor | undefined>();
  private reactions: number[] = [];

  constructor(
    private readonly view: View,
    private readonly run: number,
  ) {
    byId('charts').append(html('div', { class: 'run' }, [this.caption, this.frame]));
    this.camera = new Camera(this.frame, this.stage);
    view.follow(['filter'], () => {
      this.candidates = new Set(
        view.actors.filter((actor) => actor.run === run && actor.class?.drawing),
      );
      this.reactions = view.reactions.filter((each) =>
        this.candidates.has(view.trace.actorOf(each)),
      );
    });
    view.follow(['filter', 'cursor'], () => this.update());
  }

  private update(): void {
    const { trace, reaction } = this.view;
    const latest: number | undefined = this.reactions[lastAtMost(this.reactions, reaction)];
    const actor = trace.actorOf(latest ?? this.reactions[0]);
    this.draw(actor?.class!.drawing);
    const { runs, reactions } = trace.data;
    const source = runs.length > 1 ? `${runLetter(this.run)}: ${runs[this.run]} · ` : '';
    this.caption.textContent = `${source}${actor ? `${actor.name} : ${actor.class!.name}` : 'No actor with a chart passes the filter'}`;
    if (!actor) return;

    const active = new Set(trace.statesAfter(actor, reaction).map(({ mark }) => mark));
    const fired = new Set(reactions[latest]?.[7]?.fired);
    for (const [element, marks] of this.marked) {
      element.classList.toggle(
        'active',
        marks.some((mark) => active.has(mark)),
      );
      element.classList.toggle(
        'fired',
        marks.some((mark) => fired.has(mark)),
      );
    }
    const changes = actor.configurations.reactions;
    const lastChange = changes[lastAtMost(changes, reaction)] ?? 0;
    const before = new Set(trace.statesAfter(actor, lastChange - 1).map(({ mark }) => mark));
    const figures = this.drawing!.figures.filter(({ mark }) => active.has(mark));
    this.camera.keepInSight(figures.findLast(({ mark }) => !before.has(mark)) ?? figures.at(-1));
  }

  private draw(drawing: Drawing | undefined): void {
    if (drawing === this.drawing) return;
    this.drawing = drawing;
    this.stage.replaceChildren(drawing ? chartElement(drawing) : '');
    this.camera.show(drawing);
    this.marked = Array.from(this.frame.querySelectorAll<SVGElement>('[data-marks]'), (element) => [
      element,
      element.dataset.marks!.split(' ').filter(Boolean).map(Number),
    ]);
  }
}
