import { load, run } from '@mhub/cli';
import { configurations, DEPARTURES, scxmlCases } from './scxml-cases.js';

const cases = scxmlCases();

test('at least 83 of the 87 cases are followed', () => {
  expect(cases).toHaveLength(87);
  expect(cases.length - DEPARTURES.size).toBeGreaterThanOrEqual(83);
});

test.each(cases.filter(({ name }) => !DEPARTURES.has(name)))(
  '$name',
  async ({ path, stimuli, times, expected }) => {
    const model = await load(path);
    const { trace, diagnostics } = await run(model, { stimuli });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(configurations(model, trace, times)).toEqual(expected);
  },
);

test.each(cases.filter(({ name }) => DEPARTURES.has(name)))(
  '$name gets a diagnostic',
  async ({ name, path }) => {
    const codes = [];
    await load(path, { onDiagnostic: ({ code }) => codes.push(code) }).catch(() => undefined);
    expect(codes).toContain(DEPARTURES.get(name));
  },
);
