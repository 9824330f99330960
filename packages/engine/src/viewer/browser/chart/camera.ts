import type { Box, Drawing } from '../../data.js';
import { onDrag } from '../dom.js';
import { clamp } from '../search.js';

const LARGEST_FIT = 1.3;
/** Below this, names cannot be read. A chart that would need less starts on its active states. */
const LEGIBLE = 0.5;

/** Pans and zooms a drawing in its frame. */
export class Camera {
  private x = 0;
  private y = 0;
  private scale = 1;
  private drawing: Drawing | undefined;
  private isMoved = false;
  private subject: Box | undefined;

  constructor(
    private readonly frame: HTMLElement,
    private readonly stage: SVGElement,
  ) {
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

  show(drawing: Drawing): void {
    this.drawing = drawing;
    this.subject = undefined;
    this.start();
  }

  fit(least = 0): void {
    if (!this.drawing) return;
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

  /** Pans if it must, to bring this part of the drawing into the frame. */
  keepInSight(box: Box | undefined): void {
    this.subject = box;
    if (!box) return;
    const along = (offset: number, start: number, length: number, room: number): number => {
      const [near, size] = [offset + start * this.scale, length * this.scale];
      return near >= 0 && near + size <= room ? offset : offset - near + (room - size) / 2;
    };
    const { clientWidth, clientHeight } = this.frame;
    this.place(
      along(this.x, box.x, box.width, clientWidth),
      along(this.y, box.y, box.height, clientHeight),
    );
  }

  private start(): void {
    this.isMoved = false;
    this.fit(LEGIBLE);
    this.keepInSight(this.subject);
  }

  private place(x: number, y: number): void {
    [this.x, this.y] = [x, y];
    this.stage.setAttribute('transform', `translate(${x} ${y}) scale(${this.scale})`);
  }
}
