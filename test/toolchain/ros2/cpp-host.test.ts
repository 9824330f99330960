// No package has rclcpp, but most of the C++ nodes' runtime does not need it.
import { execFileSync } from 'node:child_process';
import { generate, load } from '@mhub/cli';
import { writeFolder } from '../../../packages/cli/src/files/output.js';
import { scratch } from '../../support/paths.js';
import { modelPath } from './support.js';

const WITHOUT_RCLCPP = /^src\/keys\.cpp$|^runtime\/ros\/(?!process\.|ros_network\.).*\.cpp$/;

test('the host, the two orders and the conversion of values fit the runtime of the target cpp', async () => {
  const [folder, files] = [scratch(), await generate(await load(modelPath('values.m')), 'ros2')];
  writeFolder(folder, files);
  const sources = files.filter(({ path }) => WITHOUT_RCLCPP.test(path));
  expect(sources).toHaveLength(7);
  const input = sources.map(({ path }) => `#include "${path}"\n`).join('');
  const flags = ['-std=c++17', '-Wall', '-Wextra', '-Werror', '-fsyntax-only', '-xc++', '-'];
  expect(execFileSync('c++', flags, { cwd: folder, input, encoding: 'utf8' })).toBe('');
}, 600_000);
