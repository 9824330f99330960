import { execFileSync, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const MODEL = resolve('bench/models/lock.m');

export default {
  name: 'verify, a million states, whole process',
  peer: 'Spin on our Promela, compile time included',
  reach: { atMost: 3 },
  rounds: 3,
  prepare({ folder, mhub: [program, ...first] }) {
    if (spawnSync('spin', ['-V']).error) return { skip: 'spin is not installed' };
    const run = (command, ...words) =>
      execFileSync(command, words, { cwd: folder, encoding: 'utf8' });
    run(program, ...first, 'export', 'promela', MODEL, '-o', 'lock.pml');
    return {
      ours() {
        const { verdict, states } = JSON.parse(run(program, ...first, 'verify', MODEL, '--json'));
        return { result: verdict, note: `${states.toLocaleString('en')} states` };
      },
      theirs() {
        run('spin', '-a', 'lock.pml');
        run('cc', '-w', '-O2', '-DSAFETY', '-DNOREDUCE', '-o', 'pan', 'pan.c');
        const report = run('./pan', '-n', '-m20000000');
        const isWhole = !/too small|not completed/.test(report);
        return { result: isWhole && /errors: 0\b/.test(report) ? 'holds' : report };
      },
    };
  },
};
