/** Things by their time, and within one time in the order in which they came. */
export class Agenda<Item> {
  private readonly byTime = new Map<bigint, Item[]>();
  /** A binary heap. It may hold times that no longer have any item. */
  private times: bigint[] = [];

  add(time: bigint, item: Item): void {
    const others = this.byTime.get(time);
    if (others) return void others.push(item);
    this.byTime.set(time, [item]);
    let hole = this.times.length;
    for (
      let parent = (hole - 1) >> 1;
      hole > 0 && this.timeAt(parent) > time;
      parent = (hole - 1) >> 1
    ) {
      this.times[hole] = this.timeAt(parent);
      hole = parent;
    }
    this.times[hole] = time;
  }

  /** The earliest time that has items, with those. */
  first(): [time: bigint, items: Item[]] | undefined {
    while (this.times.length > 0) {
      const items = this.byTime.get(this.timeAt(0));
      if (items) return [this.timeAt(0), items];
      this.removeEarliest();
    }
    return undefined;
  }

  take(time: bigint): Item[] {
    const items = this.byTime.get(time) ?? [];
    this.byTime.delete(time);
    return items;
  }

  /** Drops all other items. */
  keep(isKept: (item: Item) => boolean): void {
    const all = [...this.byTime];
    this.byTime.clear();
    this.times = [];
    for (const [time, items] of all) for (const item of items.filter(isKept)) this.add(time, item);
  }

  private timeAt(index: number): bigint {
    return this.times[index] as bigint;
  }

  private removeEarliest(): void {
    const last = this.times.pop() as bigint;
    const { length } = this.times;
    let hole = 0;
    for (let child = 1; child < length; child = 2 * hole + 1) {
      if (child + 1 < length && this.timeAt(child + 1) < this.timeAt(child)) child++;
      if (this.timeAt(child) >= last) break;
      this.times[hole] = this.timeAt(child);
      hole = child;
    }
    if (length > 0) this.times[hole] = last;
  }
}
