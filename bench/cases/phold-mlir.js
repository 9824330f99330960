import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const NODES = 1000;
const UNTIL = 10_000_000_000;

const outputOf = (program, words) => execFileSync(program, words, { encoding: 'utf8' });

export default {
  name: 'PHOLD, 1,000 actors, through mlir',
  peer: 'C++ heap loop, -O2',
  reach: { atMost: 1.5 },
  prepare({ folder, mhub: [command, ...words] }) {
    const [project, peer] = [join(folder, 'project'), join(folder, 'peer')];
    outputOf(command, [...words, 'export', 'mlir', 'bench/models/phold.m', '-o', project]);
    outputOf('make', ['-C', project]);
    outputOf('c++', [
      '-std=c++17',
      '-O2',
      '-ffp-contract=off',
      'bench/peers/phold.cpp',
      '-o',
      peer,
    ]);
    return {
      ours() {
        const final = outputOf(join(project, 'program'), ['--until', `${UNTIL}ns`, '--final']);
        const { actors, reactions } = JSON.parse(final);
        const result = Object.values(actors).map(({ vars }) => vars.hops);
        return { result, note: `${reactions.toLocaleString('en')} events` };
      },
      theirs: () => ({ result: JSON.parse(outputOf(peer, [`${NODES}`, `${UNTIL}`])) }),
    };
  },
};
