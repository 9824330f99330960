import { check, DEFAULT_LIMITS, lower, memoryFiles, Reporter } from '@mhub/core';
import { simulate } from '@mhub/engine';
import adapter from '../src/index.js';

export const document = (body, attributes = '') =>
  `<scxml xmlns="http://www.w3.org/2005/07/scxml" ${attributes}>${body}</scxml>`;

export async function read(text, files = {}) {
  const reporter = new Reporter();
  const context = { reporter, options: {}, limits: DEFAULT_LIMITS, files: memoryFiles(files) };
  const model = await adapter.read({ path: 'chart.scxml', text }, context);
  const checked = model && check(model, reporter);
  return { model: checked && lower(checked, reporter), diagnostics: reporter.diagnostics };
}

/** `log` has the lines that the chart logged. */
export async function play(body, stimuli = [], { attributes, files } = {}) {
  const { model, diagnostics } = await read(document(body, attributes), files);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const result = simulate(model, { stimuli: stimuli.join('\n') });
  expect(result.diagnostics).toEqual([]);
  const [actor] = Object.values(result.final.actors);
  return {
    ...result,
    ...actor,
    log: result.out.split('\n').slice(0, -1),
    codes: diagnostics.map(({ code }) => code),
  };
}
