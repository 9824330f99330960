// MHUB_SEED and MHUB_RUNS give other and longer runs.
import { check, DEFAULT_LIMITS, lower, memoryFiles, Reporter } from '@mhub/core';
import { simulate } from '@mhub/engine';
import { formatSource, parseModel, printModel } from '@mhub/syntax';
import { randomProgram, randomProgramText } from '../support/random-programs.js';

const first = Number(process.env.MHUB_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.MHUB_RUNS ?? 8) }, (_, n) => first + n);

const withoutPositions = (model) =>
  JSON.parse(JSON.stringify(model, (key, value) => (key === 'at' ? undefined : value)));

function succeeding(step) {
  const reporter = new Reporter();
  const result = step(reporter);
  expect(reporter.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return result;
}

const parsed = (text, path = 'again.m') =>
  succeeding((reporter) =>
    parseModel({ path, text }, { reporter, limits: DEFAULT_LIMITS, files: memoryFiles() }),
  );
const checked = (model) => succeeding((reporter) => check(model, reporter));
const lowered = (model) => succeeding((reporter) => lower(model, reporter));

describe.each(seeds)('the random program %i', (seed) => {
  test('has the same checked IR after printing and parsing', () => {
    const model = checked(randomProgram(seed));
    const text = printModel(model);
    const again = checked(parsed(text));
    expect(withoutPositions(again)).toEqual(withoutPositions(model));
    expect(printModel(again)).toBe(text);
    expect(formatSource({ path: 'again.m', text }, new Reporter())).toBe(text);
  });

  test('has the same undecorated IR after formatting', () => {
    const path = `random${seed}.m`;
    const formatted = succeeding((reporter) =>
      formatSource({ path, text: randomProgramText(seed) }, reporter),
    );
    expect(withoutPositions(parsed(formatted, path))).toEqual(
      withoutPositions(randomProgram(seed)),
    );
  });

  test('runs alike when its lowered IR is printed and read', () => {
    const model = lowered(checked(randomProgram(seed)));
    const again = lowered(checked(parsed(printModel(model))));
    expect(simulate(again).trace).toEqual(simulate(model).trace);
  });
});
