import { html } from './dom.js';

/** Browsers cap the height of an element. Beyond this, a pixel of scrolling passes more of the list. */
const TALLEST = 10_000_000;

/** A scrolling list of equal rows, of which only those in sight exist. */
export class VirtualList {
  readonly window = html('div', { class: 'window' });
  private readonly track = html('div', { class: 'track' }, [this.window]);
  private count = 0;

  /** `covered` is the height of a header above the rows. */
  constructor(
    private readonly scroller: HTMLElement,
    private readonly rowHeight: number,
    private readonly render: (positions: number[]) => Node[],
    private readonly covered = 0,
  ) {
    scroller.append(this.track);
    scroller.addEventListener('scroll', () => this.refresh());
    new ResizeObserver(() => this.refresh()).observe(scroller);
  }

  resize(count: number): void {
    this.count = count;
    this.track.style.height = `${Math.min(count * this.rowHeight, TALLEST)}px`;
  }

  /** Scrolls if it must, so that these rows are in sight, and the first of them in any case. */
  reveal(position: number, rows = 1): void {
    const [top, height] = [Math.max(position, 0) * this.rowHeight, rows * this.rowHeight];
    if (top < this.offset || top + height > this.offset + this.sight) {
      this.scroller.scrollTop = (top - Math.max(0, this.sight - height) / 2) / this.pace;
    }
    this.refresh();
  }

  refresh(): void {
    const first = Math.floor(this.offset / this.rowHeight);
    const length = Math.min(Math.ceil(this.sight / this.rowHeight) + 1, this.count - first);
    this.window.style.top = `${this.scroller.scrollTop - (this.offset % this.rowHeight)}px`;
    this.window.replaceChildren(...this.render(Array.from({ length }, (_, row) => first + row)));
  }

  private get sight(): number {
    return this.scroller.clientHeight - this.covered;
  }

  private get pace(): number {
    return Math.max(1, (this.count * this.rowHeight - this.sight) / (TALLEST - this.sight));
  }

  private get offset(): number {
    return this.scroller.scrollTop * this.pace;
  }
}
