// Simulation loop against simulation loop: neither side's time has building the model in it.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { devstone, transitionsIn } from '../models/devstone.js';

const PYTHON = '.cache/toolchains/devs/bin/python';
const WIDTH = 100;
const DEPTH = 100;

const secondsSince = (start) => (performance.now() - start) / 1000;

const comparison = (kind) => ({
  name: `DEVStone ${kind}, ${WIDTH} by ${DEPTH}, simulator`,
  peer: 'xdevs',
  reach: { timesFaster: 10 },
  rounds: 3,
  async prepare({ library }) {
    if (!existsSync(PYTHON)) return { skip: 'scripts/install-toolchains.sh installs xdevs' };
    const { loadText, core, engine } = await import(library);
    const text = devstone(kind, WIDTH, DEPTH);
    const peer = ['bench/peers/devstone_xdevs.py', kind, String(WIDTH), String(DEPTH)];
    return {
      async ours() {
        const start = performance.now();
        const reporter = new core.Reporter();
        const model = core.lower(await loadText(text), reporter);
        const simulation = new engine.Simulation(model, reporter, { record: 'nothing' });
        // The first step runs `main`, which makes the actors.
        simulation.step();
        const loopStart = performance.now();
        simulation.skip();
        const seconds = secondsSince(loopStart);
        const note = `${secondsSince(start).toFixed(2)} s with import and compilation`;
        return { seconds, result: transitionsIn(simulation.snapshot()), note };
      },
      theirs: () => JSON.parse(execFileSync(PYTHON, peer, { encoding: 'utf8' })),
    };
  },
});

export default ['HI', 'HO'].map(comparison);
