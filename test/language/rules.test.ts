// The parts of the rules of time and order that a conformance case cannot state.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '../support/paths.js';
import { run } from './support.js';

const fixture = (name) => readFileSync(join(repository, 'fixtures/m', name, 'model.m'), 'utf8');

test('a seed draws ties between senders, and keeps the order of each', () => {
  const race = `
    def Judge class[actor] { do word(text: string) { print(text); } }
    def Runner class[actor] {
      var judge: Judge;
      var words: array{string};
      do initialize { foreach (var word in words) judge!word(word); }
    }
    main { Judge j(); Runner a(judge: j, words: ["a", "b"]); Runner b(judge: j, words: ["x"]); }`;
  expect(run(race).out).toBe('abx');
  const orders = new Set(Array.from({ length: 30 }, (_, seed) => run(race, { seed }).out));
  expect([...orders].sort((a, b) => a.localeCompare(b))).toEqual(['abx', 'axb', 'xab']);
});

test('only the late message that has no miss handler draws a warning', () => {
  expect(run(fixture('rule-09-with')).diagnostics).toMatchObject([
    {
      severity: 'warning',
      code: 'run-missed-deadline',
      message: expect.stringContaining('parcel'),
    },
  ]);
});

test('when time stops, the error names the handlers in the loop', () => {
  const [{ message }] = run(fixture('error-time-stopped'), {
    limits: { rounds: 1000 },
  }).diagnostics;
  expect(message).toContain('ping');
  expect(message).toContain('pong');
  expect(message).not.toContain('never');
});

test.each([
  ['overflow', 'n++'],
  ['divide-by-zero', '1 % zero'],
  ['index', 'row[row'],
  ['missing-key', 'ages["Bob"]'],
  ['null', 'peer!fail'],
  ['no-handler', 'self!callback'],
  ['no-case', 'println(cases'],
  ['negative-delay', 'delay - 2s'],
  ['bad-value', 'as Switch'],
  ['assertion', 'assert(n < 3'],
])('run-%s gives the tag, the actor and the place', (name, culprit) => {
  const text = fixture(`error-${name}`);
  const line = text.split('\n').findLastIndex((code) => code.includes(culprit)) + 1;
  const { diagnostics } = run(text);
  expect(diagnostics).toMatchObject([{ code: `run-${name}`, file: 'model.m', line }]);
  expect(diagnostics[0].message).toContain('faulty');
  expect(diagnostics[0].message).toContain('1s');
});
