// docs/random.md defines each step here, and generated programs repeat them bit for bit.
import { codes } from '../codes.js';
import type { Draws } from '../compile/program.js';
import { Fault, type Site } from '../values/fault.js';
import { toInt, type Int } from '../values/value.js';
import { logarithm } from './logarithm.js';

const LARGEST_POISSON_MEAN = 1e12;

function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** From 0 up to 1, with 53 bits of two words. */
function fraction(high: number, low: number): number {
  return ((high >>> 5) * 0x4000000 + (low >>> 6)) / 0x20000000000000;
}

function refuse(site: Site, call: string, values: Int[], rule: string): never {
  throw new Fault(codes.badValue, `${call}(${values.join(', ')}) needs ${rule}.`, site);
}

/** One stream of xoshiro128**, and the distributions drawn from it. */
export class Stream implements Draws {
  private s0 = 0;
  private s1 = 0;
  private s2 = 0;
  private s3 = 0;

  constructor(seed: bigint, stream: number) {
    const words = [Number(seed & 0xffffffffn), Number((seed >> 32n) & 0xffffffffn), stream, 0];
    let carried = 0;
    for (let turn = 0; turn < 8; turn++) {
      carried = mix((carried + words[turn % 4] + 0x9e3779b9) | 0);
      words[turn % 4] = carried;
    }
    this.s0 = words[0] | 0;
    this.s1 = words[1] | 0;
    this.s2 = words[2] | 0;
    this.s3 = words[3] | 1;
  }

  save(): number[] {
    return [this.s0, this.s1, this.s2, this.s3];
  }

  restore(words: readonly number[]): void {
    [this.s0, this.s1, this.s2, this.s3] = words;
  }

  /** The next 32 bits, as a signed word. */
  next(): number {
    const { s0, s1 } = this;
    const s2 = this.s2 ^ s0;
    const s3 = this.s3 ^ s1;
    this.s0 = s0 ^ s3;
    this.s1 = s1 ^ s2;
    this.s2 = s2 ^ (s1 << 9);
    this.s3 = (s3 << 11) | (s3 >>> 21);
    const scrambled = Math.imul(s1, 5);
    return Math.imul((scrambled << 7) | (scrambled >>> 25), 9);
  }

  /** From 0 to `most`, which is below 2^32. */
  upTo(most: number): number {
    if (most === 0) return 0;
    const unused = Math.clz32(most);
    for (;;) {
      const drawn = this.next() >>> unused;
      if (drawn <= most) return drawn;
    }
  }

  random(): number {
    return fraction(this.next(), this.next());
  }

  uniform(low: number, high: number, site: Site): number {
    if (!(low <= high)) refuse(site, 'uniform', [low, high], 'the lower bound first');
    return low + (high - low) * this.random();
  }

  randomInt(low: Int, high: Int, site: Site): Int {
    if (typeof low === 'number' && typeof high === 'number') {
      const most = high - low;
      if (most >= 0 && most <= 0xffffffff) return low + this.upTo(most);
    }
    return this.wideInt(low, high, site);
  }

  private wideInt(low: Int, high: Int, site: Site): Int {
    if (low > high) refuse(site, 'randomInt', [low, high], 'the lower bound first');
    return toInt(BigInt(low) + this.upToWide(BigInt(high) - BigInt(low)));
  }

  private upToWide(most: bigint): bigint {
    if (most <= 0xffffffffn) return BigInt(this.upTo(Number(most)));
    const unused = BigInt(64 - most.toString(2).length);
    for (;;) {
      const drawn = ((BigInt(this.next() >>> 0) << 32n) | BigInt(this.next() >>> 0)) >> unused;
      if (drawn <= most) return drawn;
    }
  }

  bernoulli(probability: number, site: Site): boolean {
    if (probability >= 0 && probability <= 1) return this.random() < probability;
    return refuse(site, 'bernoulli', [probability], 'a probability from 0 to 1');
  }

  exponential(mean: number, site: Site): number {
    if (!(mean >= 0)) refuse(site, 'exponential', [mean], 'a mean that is not negative');
    // Not `random`: a double that crosses a call which was not inlined is allocated.
    return mean * (0 - logarithm(1 - fraction(this.next(), this.next())));
  }

  /** Marsaglia's polar method. Its second value is dropped, so that a stream is four words. */
  normal(mean: number, deviation: number, site: Site): number {
    if (!(deviation >= 0)) {
      refuse(site, 'normal', [mean, deviation], 'a deviation that is not negative');
    }
    for (;;) {
      const u = 2 * this.random() - 1;
      const v = 2 * this.random() - 1;
      const s = u * u + v * v;
      if (s > 0 && s < 1) return mean + deviation * (u * Math.sqrt((-2 * logarithm(s)) / s));
    }
  }

  poisson(mean: number, site: Site): Int {
    if (!(mean >= 0 && mean <= LARGEST_POISSON_MEAN)) {
      refuse(site, 'poisson', [mean], 'a mean from 0 to 1e12');
    }
    if (mean >= 10) return this.largePoisson(mean);
    let arrivals = 0;
    let time = this.exponential(1, site);
    for (; time < mean; time += this.exponential(1, site)) arrivals++;
    return arrivals;
  }

  /** Hörmann's transformed rejection. */
  private largePoisson(mean: number): number {
    const b = 0.931 + 2.53 * Math.sqrt(mean);
    const a = 0.02483 * b - 0.059;
    for (;;) {
      const u = this.random() - 0.5;
      const v = 1 - this.random();
      const w = 0.5 - Math.abs(u);
      const k = Math.floor(((2 * a) / w + b) * u + mean + 0.43);
      if (w >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return k;
      if (k < 0 || (w < 0.013 && v > w)) continue;
      const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (w * w) + b);
      if (logarithm(height) <= k * logarithm(mean) - mean - logFactorial(k)) return k;
    }
  }
}

function logFactorial(k: number): number {
  if (k >= 16) {
    const correction = (1 / 12 - 1 / (360 * k * k)) / k;
    return (k + 0.5) * logarithm(k) - k + 0.9189385332046728 + correction;
  }
  let product = 1;
  for (let factor = 2; factor <= k; factor++) product *= factor;
  return logarithm(product);
}
