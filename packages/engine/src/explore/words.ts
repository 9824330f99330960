// States, and their parts, are rows of 32-bit words.

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);
/** Says that a time is no whole number of units, and follows as a double. */
const ODD_TIME = -0x80000000;

/** A row that grows as it is written, and that is read from `at`. */
export class Words {
  data: Int32Array;
  length = 0;
  at = 0;

  constructor(capacity = 64) {
    this.data = new Int32Array(capacity);
  }

  push(word: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = word;
  }

  read(): number {
    return this.data[this.at++];
  }

  pushDouble(value: number): void {
    double[0] = value;
    this.push(halves[0]);
    this.push(halves[1]);
  }

  readDouble(): number {
    halves[0] = this.read();
    halves[1] = this.read();
    return double[0];
  }

  pushTime(time: number, unit: number): void {
    const units = (time / unit) | 0;
    if (units * unit === time) return this.push(units);
    this.push(ODD_TIME);
    this.pushDouble(time);
  }

  readTime(unit: number): number {
    const units = this.read();
    return units === ODD_TIME ? this.readDouble() : units * unit;
  }

  append(source: Int32Array, start: number, end: number): void {
    if (this.length + end - start > this.data.length) this.reserve(end - start);
    const { data } = this;
    let { length } = this;
    for (let index = start; index < end; index++) data[length++] = source[index];
    this.length = length;
  }

  /** Makes this a copy of another row, to be read from its start. */
  assign({ data, length }: Words): this {
    this.length = this.at = 0;
    this.append(data, 0, length);
    return this;
  }

  clone(): Words {
    return new Words(this.length + 1).assign(this);
  }

  equals({ data, length }: Words): boolean {
    if (length !== this.length) return false;
    for (let index = 0; index < length; index++) if (data[index] !== this.data[index]) return false;
    return true;
  }

  private reserve(more: number): void {
    const larger = new Int32Array(Math.max(2 * this.data.length, this.length + more));
    larger.set(this.data);
    this.data = larger;
  }
}

/** Numbers rows from 0, in the order in which they first come. It keeps them whole, so none is mistaken for another. */
export class WordTable {
  /** All rows, one after the other. */
  readonly words = new Words(256);
  private readonly starts = new Words();
  /** Open addressing. Each entry is two words: a hash, and the row's number plus one. */
  private entries = new Int32Array(128);

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  get bytes(): number {
    return 4 * (this.words.length + this.starts.length + this.entries.length);
  }

  /** The row is new if its number is the size that the table had before. */
  intern({ data, length }: Words): number {
    let hash = length;
    for (let index = 0; index < length; index++) {
      hash = Math.imul(hash ^ data[index], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { entries } = this;
    const mask = entries.length - 2;
    let place = (hash << 1) & mask;
    for (; entries[place + 1] !== 0; place = (place + 2) & mask) {
      const row = entries[place + 1] - 1;
      if (entries[place] === hash && this.holds(row, data, length)) return row;
    }
    this.words.append(data, 0, length);
    this.starts.push(this.words.length);
    entries[place] = hash;
    entries[place + 1] = this.size;
    if (3 * this.size > entries.length) this.rehash();
    return this.size - 1;
  }

  /** All words, to be read from the start of the row. */
  open(row: number): Words {
    this.words.at = this.starts.data[row];
    return this.words;
  }

  copy(row: number, into: Words): Words {
    into.length = into.at = 0;
    into.append(this.words.data, this.starts.data[row], this.starts.data[row + 1]);
    return into;
  }

  private holds(row: number, data: Int32Array, length: number): boolean {
    const start = this.starts.data[row];
    if (this.starts.data[row + 1] - start !== length) return false;
    const kept = this.words.data;
    for (let index = 0; index < length; index++)
      if (kept[start + index] !== data[index]) return false;
    return true;
  }

  private rehash(): void {
    const old = this.entries;
    const entries = (this.entries = new Int32Array(2 * old.length));
    const mask = entries.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let place = (old[from] << 1) & mask;
      while (entries[place + 1] !== 0) place = (place + 2) & mask;
      entries[place] = old[from];
      entries[place + 1] = old[from + 1];
    }
  }
}
