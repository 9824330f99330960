import { check, lower, Reporter } from '@mhub/core';
import { load } from './support.js';

const json = (value) => JSON.parse(JSON.stringify(value));

/** Statements go into main; `declarations ## statements` has both; `declarations ##` no main. */
export function program(text) {
  const [declarations, statements] = text.includes('##') ? text.split('##') : ['', text];
  return statements.trim() ? `${declarations}\nmain { ${statements} }` : declarations;
}

/** Also holds the checker to its word: a second check changes nothing, and the model lowers. */
export function expectAccepted(text) {
  const { model, errors } = load(program(text));
  expect(errors).toEqual([]);
  const reporter = new Reporter();
  const again = check(model, reporter);
  const lowered = lower(model, reporter);
  expect(reporter.diagnostics).toEqual([]);
  expect(json(again)).toEqual(json(model));
  expect(JSON.stringify(lowered)).not.toMatch(/"kind":"(named|generic|any)"/);
  return model;
}

/** Exactly one error. `expected` is its code, then optionally a part of its message. */
export function expectRejected(text, expected) {
  const [code, ...words] = expected.split(' ');
  expect(load(program(text)).errors).toEqual([
    expect.objectContaining({
      code: `check-${code}`,
      message: expect.stringContaining(words.join(' ')),
      line: expect.any(Number),
    }),
  ]);
}

/** Each rule is its name, an accepted program, and any number of rejected ones with their error. */
export function testRules(rules) {
  for (const [name, accepted, ...rejected] of rules) {
    test(`${name}: accepted`, () => void expectAccepted(accepted));
    for (const [text, expected] of rejected) {
      test(`${name}: rejects ${text}`, () => expectRejected(text, expected));
    }
  }
}
