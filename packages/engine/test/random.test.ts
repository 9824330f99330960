import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { logarithm } from '../src/random/logarithm.js';
import { Stream } from '../src/random/stream.js';
import { printed } from './run.js';

const page = readFileSync(join(__dirname, '../../../docs/random.md'), 'utf8');
const vectors = [...page.split('## Test vectors')[1].matchAll(/^\| `(\w+)\((.*)\)` +\|(.*)\|$/gm)];

test('the manual has vectors to check', () => {
  expect(vectors).toHaveLength(10);
});

test.each(vectors)('%s', (_, name, given, cells) => {
  const stream = new Stream(42n, 1);
  const values = JSON.parse(`[${given}]`);
  const draw = () => (name === 'next' ? stream.next() >>> 0 : stream[name](...values));
  const draws = Array.from({ length: 100_000 }, draw);
  const sum = draws.reduce((a, b) => a + b);
  expect([...draws.slice(0, 3), sum]).toEqual(cells.split('|').map(Number));
});

test('the logarithm is within a few units in the last place', () => {
  const stream = new Stream(1n, 0);
  let worst = 0;
  for (let count = 0; count < 20_000; count++) {
    const x = (1 - stream.random()) * 2 ** (count % 2 ? 0 : stream.upTo(200) - 100);
    worst = Math.max(worst, Math.abs(logarithm(x) / Math.log(x) - 1));
  }
  expect(worst).toBeLessThan(4 * Number.EPSILON);
  expect(logarithm(1)).toBe(0);
});

test.each([
  ['uniform', [2, 5], 3.5, 0.75],
  ['randomInt', [1, 6], 3.5, 35 / 12],
  ['bernoulli', [0.3], 0.3, 0.21],
  ['exponential', [2], 2, 4],
  ['normal', [10, 3], 10, 9],
  ['poisson', [4], 4, 4],
  ['poisson', [12], 12, 12],
  ['poisson', [1e6], 1e6, 1e6],
])('%s(%j) has its mean and variance', (name, values, mean, variance) => {
  const stream = new Stream(7n, 3);
  const draws = Array.from({ length: 20_000 }, () => Number(stream[name](...values)));
  const average = (of) => draws.reduce((sum, draw) => sum + of(draw), 0) / draws.length;
  expect(Math.abs(average((x) => x) - mean)).toBeLessThan(4 * Math.sqrt(variance / draws.length));
  expect(average((x) => (x - mean) ** 2) / variance).toBeCloseTo(1, 1);
});

test('an actor draws from the stream of its number, whatever the others draw', () => {
  const lines = printed(
    `def A class[actor] { do initialize { println(random()); } }
     main { random(); A first(); A second(); }`,
    { seed: 42 },
  );
  expect(lines.map(Number)).toEqual([1, 2].map((number) => new Stream(42n, number).random()));
});
