import type { Box, Drawing } from '../../data.js';
import { html, onDrag, svg } from '../dom.js';

const [WIDEST, TALLEST] = [190, 140];

/** A small map of a chart that does not fit its frame: all active states, and the part in sight. */
export class Overview {
  readonly element = html('div', { class: 'overview', title: 'The whole chart' });
  private readonly sight = svg('rect', { class: 'sight' });
  private drawing: Drawing | undefined;
  private scale = 1;

  constructor(centreOn: (x: number, y: number) => void) {
    onDrag(this.element, (event) => {
      event.stopPropagation();
      centreOn(event.offsetX / this.scale, event.offsetY / this.scale);
    });
  }

  show(drawing: Drawing | undefined): void {
    this.drawing = drawing;
    if (!drawing) return;
    const { width, height, figures } = drawing;
    this.scale = Math.min(WIDEST / width, TALLEST / height);
    const states = figures
      .filter(({ kind }) => kind === 'state' || kind === 'final')
      .map(({ x, y, width, height, mark, composite }) =>
        svg('rect', {
          x,
          y,
          width,
          height,
          class: composite ? 'composite' : 'simple',
          'data-marks': mark,
        }),
      );
    const size = {
      width: width * this.scale,
      height: height * this.scale,
      viewBox: `0 0 ${width} ${height}`,
    };
    this.element.replaceChildren(svg('svg', size, [...states, this.sight]));
  }

  /** `box` is the part of the drawing that the frame shows. */
  follow(box: Box): void {
    const { width = 0, height = 0 } = this.drawing ?? {};
    const showsAll =
      box.x < 1 && box.y < 1 && box.x + box.width > width - 1 && box.y + box.height > height - 1;
    this.element.hidden = showsAll || !this.drawing;
    for (const [name, value] of Object.entries(box)) this.sight.setAttribute(name, String(value));
  }
}
