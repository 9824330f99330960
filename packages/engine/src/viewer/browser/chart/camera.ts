import type { Box, Drawing } from '../../data.js';
import { onDrag } from '../dom.js';
import { clamp } from '../search.js';
import { Overview } from './overview.js';

const LARGEST_FIT = 1.3;
/** A chart that would have to shrink beyond the first starts at the second, on its active states. */
const [SMALLEST_FIT, LEGIBLE] = [0.66, 0.8];

/** Pans and zooms a drawing in its frame. */
export class Camera {
  private x = 0;
  private y = 0;
  private scale = 1;
  private drawing: Drawing | undefined;
  private isMoved = false;
  private subject: Box | undefined;
  private readonly overview = new Overview((x, y) => this.centreOn(x, y));

  constructor(
    private readonly frame: HTMLElement,
    private readonly stage: SVGElement,
  ) {
    frame.append(this.overview.element);
    onDrag(frame, (event, before) => {
      this.isMoved ||= event !== before;
      this.place(this.x + event.clientX - before.clientX, this.y + event.clientY - before.clientY);
    });
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const { left, top } = frame.getBoundingClientRect();
      this.zoom(Math.exp(-event.deltaY / 400), event.clientX - left, event.clientY - top);
    };
    frame.addEventListener('wheel', onWheel, { passive: false });
    frame.addEventListener('dblclick', () => this.fit());
    new ResizeObserver(() => this.isMoved || this.start()).observe(frame);
  }

  show(drawing: Drawing | undefined): void {
    this.overview.show(drawing);
    this.drawing = drawing;
    this.subject = undefined;
    this.start();
  }

  fit(least = 0): void {
    if (!this.drawing) return this.place(0, 0);
    const { clientWidth, clientHeight } = this.frame;
    const { width, height } = this.drawing;
    this.scale = clamp(Math.min(clientWidth / width, clientHeight / height), least, LARGEST_FIT);
    this.place((clientWidth - width * this.scale) / 2, (clientHeight - height * this.scale) / 2);
  }

  zoom(factor: number, x = this.frame.clientWidth / 2, y = this.frame.clientHeight / 2): void {
    const change = clamp(this.scale * factor, 0.02, 5) / this.scale;
    this.scale *= change;
    this.isMoved = true;
    this.place(x - (x - this.x) * change, y - (y - this.y) * change);
  }

  /** Pans if it must, to bring this part of the drawing into the frame. Only a new one moves it. */
  keepInSight(box: Box | undefined): void {
    if (box === this.subject) return;
    this.subject = box;
    this.reveal(box);
  }

  private centreOn(x: number, y: number): void {
    this.isMoved = true;
    this.place(
      this.frame.clientWidth / 2 - x * this.scale,
      this.frame.clientHeight / 2 - y * this.scale,
    );
  }

  private reveal(box: Box | undefined): void {
    if (!box) return;
    const along = (
      offset: number,
      start: number,
      length: number,
      whole: number,
      room: number,
    ): number => {
      const [near, size, slack] = [
        offset + start * this.scale,
        length * this.scale,
        room - whole * this.scale,
      ];
      if (near >= 0 && near + size <= room) return offset;
      return slack > 0 ? slack / 2 : clamp(offset - near + (room - size) / 2, slack, 0);
    };
    const { width, height } = this.drawing!;
    const { clientWidth, clientHeight } = this.frame;
    this.place(
      along(this.x, box.x, box.width, width, clientWidth),
      along(this.y, box.y, box.height, height, clientHeight),
    );
  }

  private start(): void {
    this.isMoved = false;
    this.fit();
    if (this.scale < SMALLEST_FIT) this.fit(LEGIBLE);
    this.reveal(this.subject);
  }

  private place(x: number, y: number): void {
    [this.x, this.y] = [x, y];
    this.stage.setAttribute('transform', `translate(${x} ${y}) scale(${this.scale})`);
    const { frame, scale } = this;
    this.overview.follow({
      x: -x / scale,
      y: -y / scale,
      width: frame.clientWidth / scale,
      height: frame.clientHeight / scale,
    });
  }
}
