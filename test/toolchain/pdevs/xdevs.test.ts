import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { loadText, run } from '@mhub/cli';
import { toolchains } from '../../support/paths.js';
import { randomNetwork } from './random-network.js';

const UNTIL = 15;
const cases = Array.from({ length: 200 }, (_, seed) => randomNetwork(seed));
let expected;

beforeAll(() => {
  const python = join(toolchains, 'devs/bin/python');
  const output = execFileSync(python, [join(__dirname, 'run_in_xdevs.py'), `${UNTIL}`], {
    input: JSON.stringify(cases),
    maxBuffer: 1 << 28,
  });
  expected = JSON.parse(output.toString());
});

test('the random models are busy enough to tell', () => {
  const outputs = expected.flatMap((result) => Object.values(result.outputs).flat());
  expect(outputs.length).toBeGreaterThan(5000);
});

test.each(cases.map((_, seed) => seed))(
  'random coupled model %i behaves as in xdevs',
  async (seed) => {
    const { document, inputs } = cases[seed];
    const stimuli = inputs.map(([time, port, value]) => `${time}s top!${port}(${value})`);
    const model = await loadText(JSON.stringify(document));
    const { trace, final, diagnostics } = await run(model, {
      stimuli,
      until: `${UNTIL}s`,
      seed: seed % 2 ? seed : undefined,
    });
    const outputs = {};
    for (const { t, actor, calls = [] } of trace) {
      for (const call of calls) (outputs[actor] ??= []).push([Number(t) / 1e9, call]);
    }
    const states = Object.entries(final.actors)
      .filter(([name]) => name !== 'top')
      .map(([name, { vars }]) => [name, vars]);
    expect(diagnostics).toEqual([]);
    expect({ outputs, states: Object.fromEntries(states) }).toEqual(expected[seed]);
  },
);
