// The user's hooks.py, without ROS.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, loadText } from '@mhub/cli';
import { DEFAULT_LIMITS } from '@mhub/core';
import { writeFolder } from '../../../packages/cli/src/files/output.js';
import { scratch } from '../../support/paths.js';

const MODEL = `
  external function widen(values: array{int8}): array{int8};
  def A class[actor] {
    do initialize {
      var values: array{int8} = [1];
      print(widen(values));
      print(values);
    }
  }
  main { A(); }`;

async function runWith(body) {
  const model = { ...(await loadText(MODEL, { from: 'm' })), name: 'sample' };
  const files = await generate(model, 'ros2', { options: { language: 'python' } });
  const job = { record: 'trace', limits: DEFAULT_LIMITS, set: [] };
  const folder = scratch({
    'sample_ros_nodes/hooks.py': `def widen(node, values):\n    ${body}\n`,
  });
  writeFolder(folder, files);
  writeFileSync(join(folder, 'sample_ros_nodes.json'), JSON.stringify(job));
  execFileSync('python3', ['-B', join(__dirname, 'without_ros.py'), folder, 'sample_ros_nodes']);
  const lines = readFileSync(join(folder, 'sample_ros_nodes.out'), 'utf8')
    .trim()
    .split('\n')
    .map(JSON.parse);
  return { out: lines[0].out, calls: lines[0].calls, code: lines[1].diagnostic?.code };
}

test.each([
  ['gets a copy, and gives the result', 'values.append(2); return values', { out: '[1, 2][1]' }],
  [
    'can leave the result to the model',
    'return NotImplemented',
    { out: '[][1]', code: 'run-unimplemented' },
  ],
  ['stops the run with a result outside its type', 'return [128]', { code: 'run-external' }],
  ['stops the run when it raises', 'return 1 / 0', { code: 'run-external' }],
])('a hook %s', async (_, body, expected) => {
  expect(await runWith(body)).toEqual({ calls: ['widen([1])'], ...expected });
});
