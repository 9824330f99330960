import { byId } from './dom.js';
import type { View } from './view.js';

/** How long the cursor takes to cross the timeline, whatever the zoom. */
const CROSSING_MS = 12_000;

/** Moves the cursor by itself. */
export class Player {
  private frame: number | undefined;

  constructor(private readonly view: View) {}

  toggle(): void {
    if (this.frame !== undefined) return this.stop();
    if (this.view.time >= this.view.trace.end) this.view.goToTime(0);
    byId('play').setAttribute('aria-pressed', 'true');
    this.advance(performance.now());
  }

  private stop(): void {
    cancelAnimationFrame(this.frame!);
    this.frame = undefined;
    byId('play').setAttribute('aria-pressed', 'false');
  }

  private advance(since: number): void {
    const { view } = this;
    this.frame = requestAnimationFrame((now) => {
      view.goToTime(view.time + Math.max(1, (view.span * (now - since)) / CROSSING_MS));
      if (view.time < view.trace.end) this.advance(now);
      else this.stop();
    });
  }
}
