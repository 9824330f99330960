// Each folder holds IR, stimuli and traces as a release wrote them. They are never regenerated:
// this shows that stored files keep working, and other tests that their results are right.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load, run } from '@mhub/cli';
import { IR_VERSION } from '@mhub/core';
import { jsonLine } from '@mhub/engine';
import { filesBelow } from '../../scripts/workspaces.js';

const samples = filesBelow(__dirname).filter((path) => path.endsWith('.json'));

test('the present version has samples', () => {
  expect(samples.some((path) => path.startsWith(`${IR_VERSION}/`))).toBe(true);
});

test.each(samples)('%s still gives its stored trace', async (path) => {
  const stored = (ending) => readFileSync(join(__dirname, path.replace(/json$/, ending)), 'utf8');
  const { trace } = await run(await load(join(__dirname, path)), { stimuli: stored('stimuli') });
  expect(trace.map((reaction) => jsonLine(reaction).trimEnd())).toEqual(
    stored('jsonl').trimEnd().split('\n'),
  );
});
