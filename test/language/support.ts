import { check, DEFAULT_LIMITS, lower, memoryFiles, Reporter } from '@mhub/core';
import { simulate } from '@mhub/engine';
import { parseModel } from '@mhub/syntax';

/** M text as checked IR, if it has no errors, with all that was reported. */
export function load(text, files = {}) {
  const reporter = new Reporter();
  const context = { reporter, limits: DEFAULT_LIMITS, files: memoryFiles(files) };
  const parsed = parseModel({ path: 'model.m', text }, context);
  const model = parsed && check(parsed, reporter, { lint: true });
  const { diagnostics } = reporter;
  return { model, diagnostics, errors: diagnostics.filter(({ severity }) => severity === 'error') };
}

export function lowered(text, files = {}) {
  const { model, errors } = load(text, files);
  expect(errors).toEqual([]);
  const reporter = new Reporter();
  const plain = lower(model, reporter);
  expect(reporter.diagnostics).toEqual([]);
  return plain;
}

/** `options` are those of `simulate`, and `files` for includes. */
export function run(text, { files, ...options } = {}) {
  return simulate(lowered(text, files), options);
}

export const seconds = (count) => Math.round(count * 1e9);
