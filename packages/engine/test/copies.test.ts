import { randomProgramText } from '../../../test/support/random-programs.js';
import { Mutations } from '../src/compile/mutations.js';
import { simulate } from '../src/index.js';
import { isAggregate } from '../src/values/type-table.js';
import { lowered } from './run.js';

function copyingEverything(work) {
  const { prototype } = Mutations;
  jest.spyOn(prototype, 'depth').mockImplementation((type) => (isAggregate(type) ? Infinity : 0));
  for (const question of ['changesInFields', 'callMayChange', 'mayChange']) {
    jest.spyOn(prototype, question).mockReturnValue(true);
  }
  try {
    return work();
  } finally {
    jest.restoreAllMocks();
  }
}

test('random programs run the same when no copy is left out', () => {
  for (let seed = 1; seed <= Number(process.env.MHUB_RUNS ?? 15); seed++) {
    const model = lowered(randomProgramText(seed));
    const [sparing, copying] = [simulate(model), copyingEverything(() => simulate(model))];
    expect({ seed, ...sparing }).toEqual({ seed, ...copying });
    expect(sparing.trace.length + sparing.diagnostics.length).toBeGreaterThan(0);
  }
});
