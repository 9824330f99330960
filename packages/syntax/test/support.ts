import { DEFAULT_LIMITS, memoryFiles, Reporter } from '@mhub/core';
import { formatSource, parseModel } from '../src/index.js';

export const origin = { file: 'model.m', line: 1, column: 1 };

export function withoutPositions(node) {
  return JSON.parse(JSON.stringify(node, (key, value) => (key === 'at' ? undefined : value)));
}

export function parse(text, files = {}, limits = {}) {
  const reporter = new Reporter();
  const context = { reporter, files: memoryFiles(files), limits: { ...DEFAULT_LIMITS, ...limits } };
  const model = parseModel({ path: 'model.m', text }, context);
  return { model, diagnostics: reporter.diagnostics };
}

/** The IR of a text that has to be free of errors, without positions. */
export function irOf(text, files = {}) {
  const { model, diagnostics } = parse(text, files);
  expect(diagnostics).toEqual([]);
  return withoutPositions(model);
}

/** The same for one of the entry points for fragments. */
export function fragment(parser, text) {
  const reporter = new Reporter();
  const result = parser(text, origin, reporter);
  expect(reporter.diagnostics).toEqual([]);
  return withoutPositions(result);
}

export function format(text) {
  return formatSource({ path: 'model.m', text }, new Reporter());
}
