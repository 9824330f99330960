// `--engine` without its tool, and with a stand-in for UPPAAL's verifier, which needs a licence.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from '@mhub/cli';
import { findLasso } from '../../packages/cli/src/checkers/state-graph.js';
import { scratch } from '../support/paths.js';
import { loadKnown } from './known.js';

/** Runs with only these scripts on the PATH. */
async function verifyWith(engine, scripts = {}) {
  const folder = scratch(scripts);
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755);
  const before = process.env;
  process.env = { PATH: folder };
  try {
    return await verify(await loadKnown('printer.puml'), { engine });
  } finally {
    process.env = before;
  }
}

const verifyWithVerifyta = (script) => verifyWith('uppaal', { verifyta: `#!/bin/sh\n${script}\n` });
const answering = (...answers) =>
  answers.map((words) => `printf '\\033[2K -- Formula ${words} satisfied.\\n'`).join('\n');

test.each([
  ['spin', /install spin/],
  ['rebeca', /Install RMC.*MHUB_RMC/],
  ['uppaal', /Install UPPAAL.*verifyta/],
])('without its tool, %s says what to install', async (engine, advice) => {
  await expect(verifyWith(engine)).rejects.toMatchObject({
    name: 'UsageError',
    message: expect.stringMatching(advice),
  });
});

test.each([
  [['is', 'is', 'is', 'is'], 'holds', ['holds', 'holds']],
  [['is', 'is', 'is NOT', 'is'], 'violated', ['violated', 'holds']],
  [['is', 'is', 'is', 'is NOT'], 'violated', ['holds', 'violated']],
  [['is NOT', 'is', 'is', 'is'], 'violated', ['holds', 'holds']],
  [['is', 'is NOT', 'is', 'is'], 'unknown', ['holds', 'unknown']],
  [['is', 'is', 'is', 'MAY be'], 'unknown', ['holds', 'unknown']],
])('the answers %j of verifyta give %s', async (answers, expected, verdicts) => {
  const { verdict, requirements } = await verifyWithVerifyta(answering(...answers));
  expect([verdict, requirements.map((each) => each.verdict)]).toEqual([expected, verdicts]);
});

test('a verifyta that answers nothing gives no verdict, whatever its status', async () => {
  await expect(verifyWithVerifyta('echo No licence')).rejects.toThrow('No licence');
});

test.each([
  ['a cycle with both', '0>1 1>2 2>1', ['', 'p', 'pq'], [0, 1, 2, 1, 2]],
  ['none if the goal lies before the cycle', '0>1 1>2 2>2', ['p', 'pq', 'p'], undefined],
  ['none if the cycle leaves the condition', '0>1 1>2 2>0', ['p', 'pq', ''], undefined],
  ['the cycle behind another', '0>0 0>1 1>1', ['p', 'pq'], [0, 1, 1]],
])("the search of RMC's states finds %s", (_, edges, atoms, expected) => {
  const states = atoms.map((each) => ({ atoms: each.split(''), successors: [], predecessors: [] }));
  for (const [from, to] of edges
    .split(' ')
    .map((edge) => edge.split('>').map((at) => states[at]))) {
    from.successors.push(to);
    to.predecessors.push(from);
  }
  expect(findLasso(states, 'p', 'q')?.map((state) => states.indexOf(state))).toEqual(expected);
});
