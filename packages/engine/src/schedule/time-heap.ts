/** A heap of numbers by their times, with four children to a node. Equal times come in no particular order. */
export class TimeHeap {
  private size = 0;
  /** Empty places hold Infinity, which spares the loops a test. */
  private times = new Float64Array(64).fill(Infinity);
  private items = new Int32Array(64);
  /** The leaf that the last `pop` left empty, or -1. A `push` mostly follows, and can start from there. */
  private gap = -1;

  /** Infinity if the heap is empty. */
  get firstTime(): number {
    return this.times[0];
  }

  get firstItem(): number {
    return this.items[0];
  }

  set firstItem(item: number) {
    this.items[0] = item;
  }

  push(time: number, item: number): void {
    if (this.size + 4 === this.times.length) this.grow();
    const leaf = this.gap < 0 ? this.size++ : this.gap;
    this.gap = -1;
    this.rise(leaf, time, item);
  }

  /** The hole sinks all the way, without a branch for the processor to mispredict. */
  pop(): number {
    if (this.gap >= 0) this.closeGap();
    const { times, items, size } = this;
    const first = items[0];
    let hole = 0;
    for (let child = 1; child < size; child = 4 * hole + 1) {
      const left = child + +(times[child + 1] < times[child]);
      const right = child + 2 + +(times[child + 3] < times[child + 2]);
      const least = left + ((right - left) & -Number(times[right] < times[left]));
      times[hole] = times[least];
      items[hole] = items[least];
      hole = least;
    }
    times[hole] = Infinity;
    this.gap = hole;
    return first;
  }

  /** Empties the heap, and gives all that it held. */
  drain(): { times: Float64Array; items: Int32Array } {
    if (this.gap >= 0) this.closeGap();
    const all = { times: this.times.slice(0, this.size), items: this.items.slice(0, this.size) };
    this.times.fill(Infinity, 0, this.size);
    this.size = 0;
    return all;
  }

  private closeGap(): void {
    const last = --this.size;
    const time = this.times[last];
    this.times[last] = Infinity;
    if (this.gap < last) this.rise(this.gap, time, this.items[last]);
    this.gap = -1;
  }

  private rise(from: number, time: number, item: number): void {
    const { times, items } = this;
    let hole = from;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      if (times[parent] <= time) break;
      times[hole] = times[parent];
      items[hole] = items[parent];
      hole = parent;
    }
    times[hole] = time;
    items[hole] = item;
  }

  private grow(): void {
    const length = this.times.length * 2;
    const [times, items] = [new Float64Array(length).fill(Infinity), new Int32Array(length)];
    times.set(this.times);
    items.set(this.items);
    this.times = times;
    this.items = items;
  }
}
