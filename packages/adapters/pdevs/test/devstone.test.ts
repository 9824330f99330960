import { devstone, transitionsIn } from '../../../../bench/models/devstone.js';
import { runDevs } from './support.js';

function closedForm(kind, w, d) {
  const [W, D] = [w - 1, d - 1];
  const atomics = kind === 'HOmod' ? D * (W + (w * W) / 2) + 1 : W * D + 1;
  const count = {
    LI: W * D + 1,
    HI: (D * w * W) / 2 + 1,
    HO: (D * w * W) / 2 + 1,
    HOmod: 1 + (3 * D * w * W) / 2 + (D * (D - 1) * W ** 2 * (w + 2)) / 4,
  }[kind];
  return { atomics, internals: count, externals: count };
}

describe.each(['LI', 'HI', 'HO', 'HOmod'])('DEVStone %s', (kind) => {
  test.each([
    [1, 1],
    [2, 5],
    [4, 3],
    [5, 2],
    [10, 10],
  ])('%i wide and %i deep gives the closed form', async (width, depth) => {
    const { final } = await runDevs(devstone(kind, width, depth));
    expect(transitionsIn(final)).toEqual(closedForm(kind, width, depth));
  });

  test('does not depend on the order of ties', async () => {
    const { final } = await runDevs(devstone(kind, 4, 3), { seed: 7 });
    expect(transitionsIn(final)).toEqual(closedForm(kind, 4, 3));
  });
});
