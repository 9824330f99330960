import { readFileSync } from 'node:fs';
import { check, lower, Reporter, typeName } from '@mhub/core';
import { simulate } from '@mhub/engine';
import { parseDeclarations } from '@mhub/syntax';
import {
  PRELUDE_CONSTANTS,
  PRELUDE_FUNCTIONS,
  PRELUDE_TYPES,
} from '../../packages/core/src/check/prelude/declarations.js';
import { schemaFault } from '../../packages/core/src/ir/validate.js';
import { Dice } from '../support/random-programs/dice.js';
import { randomProgram } from '../support/random-programs.js';

const json = (value) => JSON.parse(JSON.stringify(value));

function nodesOf(value, found = []) {
  if (typeof value !== 'object') return found;
  found.push(value);
  for (const [key, member] of Object.entries(value)) if (key !== 'at') nodesOf(member, found);
  return found;
}

test('mcore.m declares what the checker knows', () => {
  const text = readFileSync('packages/core/mcore.m', 'utf8');
  const { functions, types, constants } = parseDeclarations(
    text,
    { file: 'mcore.m', line: 1, column: 1 },
    new Reporter(),
  );
  const signature = (parameters, result) =>
    `(${parameters.map(typeName).join(', ')}): ${typeName(result)}`;
  expect(
    new Map(
      functions.map(({ name, parameters, result }) => [
        name,
        signature(
          parameters.map(({ type }) => type),
          result,
        ),
      ]),
    ),
  ).toEqual(
    new Map(
      [...PRELUDE_FUNCTIONS].map(([name, { parameters, result }]) => [
        name,
        signature(parameters, result),
      ]),
    ),
  );
  expect(types.map(({ name, type }) => [name, typeName(type)])).toEqual(
    [...PRELUDE_TYPES].map(([name, type]) => [name, typeName(type)]),
  );
  expect(constants).toMatchObject(PRELUDE_CONSTANTS);
});

test.each(Array.from({ length: 10 }, (_, index) => index + 1))(
  'random program %i checks, lowers and ends',
  (seed) => {
    const model = randomProgram(seed);
    const before = JSON.stringify(model);
    const reporter = new Reporter();
    const checked = check(model, reporter);
    expect(reporter.diagnostics).toEqual([]);
    expect(JSON.stringify(model)).toBe(before);
    expect(schemaFault(json(checked))).toBeUndefined();
    expect(JSON.stringify(check(checked, reporter))).toBe(JSON.stringify(checked));

    const lowered = lower(checked, reporter);
    expect(JSON.stringify(lower(lowered, reporter))).toBe(JSON.stringify(lowered));
    const errors = simulate(lowered, {}).diagnostics.filter(({ severity }) => severity === 'error');
    expect(errors.filter(({ code }) => seed % 5 !== 0 || !code.startsWith('run-'))).toEqual([]);
  },
);

test('damaged IR that still fits the schema is refused or lowers, and crashes nothing', () => {
  const dice = new Dice(1, false);
  const outcomes = { refused: 0, accepted: 0 };
  for (let seed = 1; seed <= 3; seed++) {
    const text = JSON.stringify(check(randomProgram(seed), new Reporter()));
    for (let attempt = 0; attempt < 30; attempt++) {
      const model = JSON.parse(text);
      const key = dice.pick(['name', 'type', 'value', 'target', 'left', 'arguments', 'scope']);
      const nodes = nodesOf(model).filter((node) => key in node);
      dice.pick(nodes)[key] = json(dice.pick(nodes)[key]);
      if (schemaFault(model)) continue;
      const reporter = new Reporter();
      const checked = check(model, reporter, { lint: true });
      expect(reporter.hasErrors).toBe(!checked);
      outcomes[checked ? 'accepted' : 'refused']++;
      if (!checked) continue;
      expect(JSON.stringify(checked)).not.toMatch(/"kind":"(named|any)"/);
      expect(lower(checked, reporter) ?? reporter.diagnostics).toHaveProperty('format');
    }
  }
  expect(Math.min(outcomes.refused, outcomes.accepted)).toBeGreaterThan(10);
});
