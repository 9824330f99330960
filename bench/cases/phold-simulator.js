import { readFileSync } from 'node:fs';
import { phold } from '../peers/phold.js';

const NODES = 1000;
const UNTIL = 5_000_000_000n;

export default {
  name: 'PHOLD, 1,000 actors, simulator',
  peer: 'JavaScript heap loop',
  reach: { atMost: 1.5 },
  async prepare({ library }) {
    const { core, syntax, engine } = await import(library);
    const reporter = new core.Reporter();
    const source = { path: 'phold.m', text: readFileSync('bench/models/phold.m', 'utf8') };
    const context = { reporter, limits: core.DEFAULT_LIMITS, files: core.memoryFiles() };
    const model = core.lower(core.check(syntax.parseModel(source, context), reporter), reporter);
    return {
      ours() {
        const { final } = engine.simulate(model, { until: UNTIL, record: 'nothing' });
        const result = Object.values(final.actors).map(({ vars }) => vars.hops);
        return { result, note: `${final.reactions.toLocaleString('en')} events` };
      },
      theirs: () => ({ result: phold(NODES, Number(UNTIL)) }),
    };
  },
};
