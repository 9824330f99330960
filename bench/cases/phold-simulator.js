import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { phold } from '../peers/phold.js';

const NODES = 1000;
const UNTIL = 5_000_000_000n;
/** Long enough for the start of a process not to count for much. */
const COMMAND_UNTIL = 4n * UNTIL;

const outcomeOf = ({ actors, reactions }) => ({
  result: Object.values(actors).map(({ vars }) => vars.hops),
  note: `${reactions.toLocaleString('en')} events`,
});

const asCommand = {
  name: 'PHOLD, 1,000 actors, `mhub run`, whole process',
  peer: 'JavaScript heap loop, whole process',
  reach: { atMost: 1.5 },
  rounds: 3,
  prepare({ mhub: [program, ...words] }) {
    const run = ['run', 'bench/models/phold.m', '--until', `${COMMAND_UNTIL}ns`, '--final'];
    const loop = `import('./bench/peers/phold.js').then(({ phold }) =>
      console.log(JSON.stringify(phold(${NODES}, ${COMMAND_UNTIL}))))`;
    return {
      ours: () => outcomeOf(JSON.parse(execFileSync(program, [...words, ...run]))),
      theirs: () => ({ result: JSON.parse(execFileSync(process.execPath, ['-e', loop])) }),
    };
  },
};

const asLibrary = {
  name: 'PHOLD, 1,000 actors, simulator as a library',
  peer: 'JavaScript heap loop',
  reach: { atMost: 1.5 },
  async prepare({ library }) {
    const { core, syntax, engine } = await import(library);
    const reporter = new core.Reporter();
    const source = { path: 'phold.m', text: readFileSync('bench/models/phold.m', 'utf8') };
    const context = { reporter, limits: core.DEFAULT_LIMITS, files: core.memoryFiles() };
    const model = core.lower(core.check(syntax.parseModel(source, context), reporter), reporter);
    return {
      ours: () => outcomeOf(engine.simulate(model, { until: UNTIL, record: 'nothing' }).final),
      theirs: () => ({ result: phold(NODES, Number(UNTIL)) }),
    };
  },
};

export default [asCommand, asLibrary];
