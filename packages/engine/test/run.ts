import { check, DEFAULT_LIMITS, lower, memoryFiles, Reporter } from '@mhub/core';
import { parseModel } from '@mhub/syntax';
import { simulate } from '../src/index.js';

export const SECOND = 1_000_000_000;

export function lowered(text) {
  const reporter = new Reporter();
  const context = { reporter, limits: DEFAULT_LIMITS, files: memoryFiles() };
  const parsed = parseModel({ path: 'model.m', text }, context);
  const checked = parsed && check(parsed, reporter);
  const model = checked && lower(checked, reporter);
  if (model) return model;
  throw new Error(reporter.diagnostics.map((each) => `${each.line}: ${each.message}`).join('\n'));
}

export const run = (text, options = {}) => simulate(lowered(text), options);

/** The lines that a model prints. It must run without a diagnostic. */
export function printed(text, options = {}) {
  const { out, diagnostics } = run(text, options);
  expect(diagnostics).toEqual([]);
  return out.split('\n').slice(0, -1);
}

/** The one diagnostic of a run. */
export function diagnosticOf(text, options = {}) {
  const { diagnostics } = run(text, options);
  expect(diagnostics).toHaveLength(1);
  return diagnostics[0];
}

/** `t.step actor event`, with `t` in seconds. */
export const brief = ({ t, step, actor, event }) => `${t / SECOND}.${step} ${actor} ${event}`;
