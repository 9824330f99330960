// The built-in engine and Spin share the environment, and nothing else.
import { loadText, verify } from '@mhub/cli';
import { randomFiniteModel } from '../../verify/random-finite.js';

const FIRST = Number(process.env.MHUB_SEED ?? 1);
const COUNT = Number(process.env.MHUB_RUNS ?? 100);
const seen = [];

function outcomeOf({ verdict, requirements, findings }) {
  const codes = findings.filter(({ code }) => code.startsWith('run-')).map(({ code }) => code);
  return {
    verdict,
    requirements: requirements.map(({ kind, verdict: own }) => `${kind} ${own}`),
    stopsTime: codes.includes('run-time-stopped'),
    fails: codes.some((code) => code !== 'run-time-stopped'),
  };
}

test.each(Array.from({ length: COUNT }, (_, at) => FIRST + at))('random model %d', async (seed) => {
  const model = await loadText(randomFiniteModel(seed), { path: 'random.m' });
  const settings = { seconds: 150, limits: { rounds: 2000 } };
  const builtIn = outcomeOf(await verify(model, settings));
  expect(outcomeOf(await verify(model, { ...settings, engine: 'spin' }))).toEqual(builtIn);
  expect(builtIn.verdict).not.toBe('unknown');
  seen.push(builtIn);
});

test('the models cover both verdicts of each kind of requirement, and run-time errors', () => {
  const kinds = ['always', 'reachable', 'eventually', 'leadsTo'];
  expect(new Set(seen.flatMap(({ requirements }) => requirements))).toEqual(
    new Set(kinds.flatMap((kind) => [`${kind} holds`, `${kind} violated`])),
  );
  expect(seen.filter(({ verdict }) => verdict === 'holds').length).toBeGreaterThan(COUNT / 5);
  expect(seen.some(({ fails }) => fails)).toBe(true);
});
