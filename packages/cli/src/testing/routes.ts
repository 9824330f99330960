import { deepStrictEqual, ok } from 'node:assert';
import type { Diagnostic, Model, OutputFile } from '@mhub/core';
import { generate, load, loadText, run, type Settings } from '../index.js';
import type { ConformanceCase } from './cases.js';
import { asJson, assertOutcome, type Outcome } from './expectation.js';

/** The case's model, once its loading has reported what the case expects. */
export async function loadCase(
  conformanceCase: ConformanceCase,
  settings: Settings = {},
): Promise<Model> {
  const { model, options, expect } = conformanceCase;
  const reported: Diagnostic[] = [];
  const loaded = await load(model, {
    ...settings,
    options,
    onDiagnostic: (diagnostic) => reported.push(diagnostic),
  });
  const missing = (expect.diagnostics ?? []).filter(
    (code) => !reported.some((diagnostic) => diagnostic.code === code),
  );
  ok(missing.length === 0, `Loading did not report ${missing.join(', ')}.`);
  return loaded;
}

/** What the simulator makes of a model under the case's stimuli. */
export async function simulateCase(
  model: Model,
  { stimuli, until, seed, set }: ConformanceCase,
): Promise<Outcome> {
  const { trace, final, diagnostics } = await run(model, { stimuli, until, seed, set });
  return asJson({
    trace,
    final,
    error: diagnostics.find(({ severity }) => severity === 'error')?.code,
  });
}

/** Tests an adapter: the case holds in the simulator, also after its IR was written and read. */
export async function checkSimulation(
  conformanceCase: ConformanceCase,
  settings: Settings = {},
): Promise<void> {
  const model = await loadCase(conformanceCase, settings);
  const outcome = await simulateCase(model, conformanceCase);
  assertOutcome(outcome, conformanceCase.expect);
  const reread = await loadText(JSON.stringify(model), { from: 'ir' });
  deepStrictEqual(await simulateCase(reread, conformanceCase), outcome);
}

/** A model after export to a format and import from it, with the files of both exports. */
export async function roundTrip(
  model: Model,
  format: string,
  settings: Settings = {},
): Promise<{ back: Model; first: OutputFile[]; second: OutputFile[] }> {
  const first = await generate(model, format, settings);
  const files = Object.fromEntries(first.map(({ path, text }) => [path, text]));
  const back = await loadText(first[0].text, {
    ...settings,
    from: format,
    path: first[0].path,
    files,
  });
  return { back, first, second: await generate(back, format, settings) };
}

/**
 * Tests a generator and the adapter of the same name: the case holds after the trip, and a second
 * export is the same as the first.
 */
export async function checkRoundTrip(
  conformanceCase: ConformanceCase,
  format: string,
  settings: Settings = {},
): Promise<void> {
  const model = await loadCase(conformanceCase, settings);
  const { back, first, second } = await roundTrip(model, format, settings);
  assertOutcome(await simulateCase(back, conformanceCase), conformanceCase.expect);
  deepStrictEqual(second, first);
}

/** Tests a generator of programs. `execute` builds and runs the files, and must give the simulator's trace. Its `final` is checked if it gives one. */
export async function checkExecution(
  conformanceCase: ConformanceCase,
  target: string,
  execute: (files: OutputFile[], conformanceCase: ConformanceCase) => Outcome | Promise<Outcome>,
  settings: Settings = {},
): Promise<void> {
  const model = await loadCase(conformanceCase, settings);
  const outcome = await execute(await generate(model, target, settings), conformanceCase);
  const simulated = await simulateCase(model, conformanceCase);
  deepStrictEqual(asJson(outcome.trace), simulated.trace);
  const { final, ...expected } = conformanceCase.expect;
  assertOutcome(outcome, outcome.final ? { ...expected, final } : expected);
}
