import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load, run, verify } from '@mhub/cli';
import { repository } from '../support/paths.js';

const folder = join(repository, 'test/verify/verdicts');

/** Models whose verdicts follow from the reasons given beside them. */
export const KNOWN = JSON.parse(readFileSync(join(folder, 'verdicts.json'), 'utf8'));

export const loadKnown = (name) => load(join(folder, name));

export async function expectKnownVerdict({ model: name, verdict, given, faults = [] }, engine) {
  const model = await loadKnown(name);
  const result = await verify(model, { ...given, engine, seconds: 150 });
  const errors = result.findings.filter(({ severity }) => severity === 'error');
  expect({ verdict: result.verdict, faults: errors.map(({ code }) => code) }).toEqual({
    verdict,
    faults,
  });
  for (const { code, counterexample } of errors) {
    const { trace, diagnostics } = await run(model, {
      stimuli: counterexample.stimuli,
      limits: { rounds: 1000 },
    });
    const failures = diagnostics
      .filter(({ severity }) => severity === 'error')
      .map((each) => each.code);
    expect(failures).toEqual(code.startsWith('run-') ? [code] : []);
    expect(trace.slice(0, counterexample.trace.length)).toEqual(counterexample.trace);
  }
}
