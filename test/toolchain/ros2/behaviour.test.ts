// The Python code of the nodes and the conductor against the simulator, in one process and without ROS.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFolder } from '../../../packages/cli/src/files/output.js';
import { compareWithSimulator } from '../targets/differential.js';
import { corpusTrials, fixtureTrials, hardTrials, randomTrials } from '../targets/trials.js';

const randomPrograms = Number(process.env.MHUB_RUNS ?? 100);
const trials = [
  ...fixtureTrials(),
  ...hardTrials(),
  ...randomTrials(randomPrograms),
  ...corpusTrials(),
];

compareWithSimulator(
  'ros2',
  trials.map((trial) => ({ ...trial, options: { language: 'python', order: 'exact' } })),
  async (runs, folder) => {
    const modules = runs.map(({ name, files, jobFile }, index) => {
      const isOwn = ({ path }) =>
        /\/(__init__|behaviour|hooks)\.py$/.test(path) && path.split('/').length === 2;
      writeFolder(folder, index === 0 ? files : files.filter(isOwn));
      copyFileSync(jobFile, join(folder, `${name}_ros_nodes.json`));
      return `${name}_ros_nodes`;
    });
    execFileSync(
      'python3',
      ['-B', '-Werror', join(__dirname, 'without_ros.py'), folder, ...modules],
      { timeout: 900_000 },
    );
    return modules.map((module) => {
      const output = readFileSync(join(folder, `${module}.out`), 'utf8');
      return output.startsWith('Traceback') ? new Error(output) : output;
    });
  },
);
