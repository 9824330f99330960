// Draws that are the same, bit for bit, on every target.
import { RunError } from './errors.js';
import { running } from './host.js';

function scramble(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

const rotated = (word: number, count: number): number => (word << count) | (word >>> (32 - count));

/** One stream of xoshiro128** (Blackman and Vigna). It is of no use for secrets. */
export class Stream {
  private words: [number, number, number, number];

  constructor(seed: bigint, number: number) {
    const words = [
      Number(BigInt.asIntN(32, seed)),
      Number(BigInt.asIntN(32, seed >> 32n)),
      number,
      0,
    ];
    let carried = 0;
    const stir = (word: number): number => (carried = scramble((carried + word + 0x9e3779b9) | 0));
    this.words = words.map(stir).map(stir) as Stream['words'];
    this.words[3] |= 1;
  }

  private next(): number {
    const [a, b, c, d] = this.words;
    this.words = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 9), rotated(d ^ b, 11)];
    return Math.imul(rotated(Math.imul(b, 5), 7), 9) >>> 0;
  }

  /** From 0 to `most`, both included. */
  upTo(most: bigint): bigint {
    const bits = BigInt(most.toString(2).length);
    while (most > 0n) {
      const high = BigInt(this.next());
      const drawn =
        bits <= 32n ? high >> (32n - bits) : ((high << 32n) | BigInt(this.next())) >> (64n - bits);
      if (drawn <= most) return drawn;
    }
    return 0n;
  }

  unit(): number {
    return ((this.next() >>> 5) * 2 ** 26 + (this.next() >>> 6)) / 2 ** 53;
  }
}

const bytes = new DataView(new ArrayBuffer(8));

/** The natural logarithm of a positive, normal number. Platforms differ in the last bit of theirs. */
function ln(x: number): number {
  bytes.setFloat64(0, x);
  const exponent = (bytes.getInt32(0) - 0x3fe6a09e) >> 20;
  bytes.setInt32(0, bytes.getInt32(0) - (exponent << 20));
  const t = (bytes.getFloat64(0) - 1) / (bytes.getFloat64(0) + 1);
  let series = 1 / 19;
  for (let odd = 17; odd >= 1; odd -= 2) series = 1 / odd + t * t * series;
  return exponent * Math.LN2 + 2 * t * series;
}

function lnFactorial(k: number): number {
  if (k >= 16) return (k + 0.5) * ln(k) - k + 0.9189385332046728 + (1 / 12 - 1 / (360 * k * k)) / k;
  return ln(Array.from({ length: k }, (_, index) => index + 1).reduce((a, b) => a * b, 1));
}

function need(holds: boolean, name: string, what: string): void {
  if (!holds) throw new RunError('run-bad-value', `${name} needs ${what}.`);
}

/** From 0 up to, and without, 1. Like all below, it draws from the stream of the running actor. */
export function random(): number {
  return running.host.stream.unit();
}

export function uniform(low: number, high: number): number {
  need(low <= high, 'uniform', 'the lower bound first');
  return low + (high - low) * random();
}

export function randomInt(low: bigint, high: bigint): bigint {
  need(low <= high, 'randomInt', 'the lower bound first');
  return low + running.host.stream.upTo(high - low);
}

export function bernoulli(probability: number): boolean {
  need(probability >= 0 && probability <= 1, 'bernoulli', 'a probability from 0 to 1');
  return random() < probability;
}

export function exponential(mean: number): number {
  need(mean >= 0, 'exponential', 'a mean that is not negative');
  return mean * (0 - ln(1 - random()));
}

/** Marsaglia's polar method. */
export function normal(mean: number, deviation: number): number {
  need(deviation >= 0, 'normal', 'a deviation that is not negative');
  const [u, v] = [2 * random() - 1, 2 * random() - 1];
  const square = u * u + v * v;
  if (square === 0 || square >= 1) return normal(mean, deviation);
  return mean + deviation * (u * Math.sqrt((-2 * ln(square)) / square));
}

/** One try of Hörmann's transformed rejection. */
function tryPoisson(mean: number): number | undefined {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = 0.02483 * b - 0.059;
  const [u, v] = [random() - 0.5, 1 - random()];
  const margin = 0.5 - Math.abs(u);
  const count = Math.floor(((2 * a) / margin + b) * u + mean + 0.43);
  if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
  if (count < 0 || (margin < 0.013 && v > margin)) return undefined;
  const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (margin * margin) + b);
  return ln(height) <= count * ln(mean) - mean - lnFactorial(count) ? count : undefined;
}

export function poisson(mean: number): bigint {
  need(mean >= 0 && mean <= 1e12, 'poisson', 'a mean from 0 to 1e12');
  if (mean >= 10) return BigInt(tryPoisson(mean) ?? poisson(mean));
  let arrivals = 0n;
  for (let time = exponential(1); time < mean; time += exponential(1)) arrivals++;
  return arrivals;
}
