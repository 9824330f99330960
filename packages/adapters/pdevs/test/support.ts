import { check, DEFAULT_LIMITS, lower, memoryFiles, Refusal, Reporter } from '@mhub/core';
import { simulate } from '@mhub/engine';
import adapter from '../src/index.js';

/** Imports one document, or a folder of them. Documents may be objects or text. */
export async function importDevs(files, { path = '.', options = {}, limits = {} } = {}) {
  const asText = (content) =>
    typeof content === 'string' ? content : JSON.stringify(content, null, 1);
  const texts = Object.fromEntries(
    Object.entries(files).map(([name, content]) => [name, asText(content)]),
  );
  const reporter = new Reporter();
  const context = {
    reporter,
    options,
    limits: { ...DEFAULT_LIMITS, ...limits },
    files: memoryFiles(texts),
  };
  let model;
  try {
    model = await adapter.read({ path, text: texts[path] ?? '' }, context);
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    reporter.add(error.diagnostic);
  }
  const checked = model && check(model, reporter);
  const lineOf = ({ file, line }) => texts[file]?.split('\n')[line - 1].trim();
  const diagnostics = reporter.diagnostics.map((diagnostic) => ({
    ...diagnostic,
    text: lineOf(diagnostic),
  }));
  return { model: checked && lower(checked, reporter), diagnostics };
}

export async function runDevs(document, runOptions = {}, options = {}) {
  const { model, diagnostics } = await importDevs({ 'model.json': document }, { options });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return simulate(model, runOptions);
}

/** `[seconds, call]` for each output of an atomic model. */
export function outputsOf(trace) {
  return trace.flatMap(({ t, calls = [] }) => calls.map((call) => [Number(t) / 1e9, call]));
}
