// Generated C++, built as its README says, beside programs that people wrote.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { devstone, transitionsIn } from '../models/devstone.js';

const NODES = 1000;
const SECONDS = 10;
const SIDE = 100;

const output = (program, ...words) =>
  execFileSync(program, words, { encoding: 'utf8', maxBuffer: 1 << 28 });

/** Gives a function that runs the model's program and returns its last snapshot. */
function build(model, name, { folder, mhub }) {
  const [project, binaries] = [join(folder, 'project'), join(folder, 'build')];
  output(...mhub, 'export', 'cpp', model, '-o', project);
  output('cmake', '-S', project, '-B', binaries);
  output('cmake', '--build', binaries, '--parallel', '2');
  return (...words) => {
    const start = performance.now();
    const final = output(join(binaries, name), '--final', ...words);
    return { seconds: (performance.now() - start) / 1000, final: JSON.parse(final) };
  };
}

const phold = {
  name: 'PHOLD, 1,000 actors, cpp',
  peer: 'C++ heap loop, -O2',
  reach: { atMost: 1.5 },
  async prepare(context) {
    const run = build('bench/models/phold.m', 'phold', context);
    const peer = join(context.folder, 'peer');
    output('c++', '-std=c++17', '-O2', '-ffp-contract=off', 'bench/peers/phold.cpp', '-o', peer);
    return {
      ours() {
        const { seconds, final } = run('--until', `${SECONDS}s`);
        const result = Object.values(final.actors).map(({ vars }) => vars.hops);
        return { seconds, result, note: `${final.reactions.toLocaleString('en')} events` };
      },
      theirs: () => ({ result: JSON.parse(output(peer, `${NODES}`, `${SECONDS * 1e9}`)) }),
    };
  },
};

/** Cadmium's program prints no counts, so ours are held against those that DEVStone defines. */
function definedCounts() {
  const transitions = ((SIDE * (SIDE - 1)) / 2) * (SIDE - 1) + 1;
  return { atomics: (SIDE - 1) ** 2 + 1, internals: transitions, externals: transitions };
}

const stone = (kind) => ({
  name: `DEVStone ${kind}, ${SIDE} by ${SIDE}, cpp`,
  peer: 'Cadmium v2',
  reach: { timesFaster: 1 },
  async prepare(context) {
    const cadmium = process.env.MHUB_CADMIUM_DEVSTONE;
    if (!cadmium) return { skip: "MHUB_CADMIUM_DEVSTONE does not name Cadmium's devstone" };
    const model = join(context.folder, 'devstone.json');
    writeFileSync(model, devstone(kind, SIDE, SIDE));
    const run = build(model, 'devstone', context);
    return {
      ours() {
        const { seconds, final } = run();
        return { seconds, result: transitionsIn(final), note: 'whole processes' };
      },
      theirs() {
        output(cadmium, kind, `${SIDE}`, `${SIDE}`);
        return { result: definedCounts() };
      },
    };
  },
});

export default [phold, stone('HI'), stone('HO')];
