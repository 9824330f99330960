// Runs one stage on the files in a folder, leaves its result there, and prints what it cost.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [library, folder, format, stage] = process.argv.slice(2);
const { Hub, ModelError, core, engine } = await import(library);
const hub = new Hub({ from: format });
const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
const simulation = (model) => new engine.Simulation(model, hub.reporter, { record: 'nothing' });

/** Each reads its input, and gives the work to measure. */
const STAGES = {
  import: () => ({ work: () => hub.load(join(folder, 'source')), keepAs: 'checked' }),
  check: (model = read('checked')) => ({ work: () => core.check(model, hub.reporter) }),
  lower: (model = read('checked')) => ({ work: () => hub.lower(model), keepAs: 'lowered' }),
  compile: (model = read('lowered')) => ({ work: () => simulation(model) }),
  run: (ready = simulation(read('lowered'))) => ({ work: () => ready.skip() }),
};

async function generation(target) {
  const { input } = await hub.plugins.generator(target);
  const model = read(input);
  return {
    work: () =>
      input === 'lowered' ? hub.generateLowered(model, target) : hub.generate(model, target),
  };
}

const { work, keepAs } = STAGES[stage]?.() ?? (await generation(stage));
const [cpuBefore, bytesBefore] = [process.cpuUsage(), process.memoryUsage.rss()];
try {
  const result = await work();
  hub.stopIfFatal();
  const { user, system } = process.cpuUsage(cpuBefore);
  const megabytes = (process.resourceUsage().maxRSS * 1024 - bytesBefore) / 2 ** 20;
  console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes }));
  if (keepAs) writeFileSync(join(folder, keepAs), JSON.stringify(result));
} catch (error) {
  if (!(error instanceof ModelError)) throw error;
  const { code, message } = error.diagnostics.find(({ severity }) => severity === 'error');
  console.log(JSON.stringify({ refused: `${code}: ${message}` }));
}
