import { deepStrictEqual } from 'node:assert';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { bundleLibrary } from './library.js';

const DEFAULT_ROUNDS = 5;

async function timed(side) {
  const start = performance.now();
  const outcome = await side();
  return { seconds: (performance.now() - start) / 1000, ...outcome };
}

const median = (runs) => runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1];

async function compare({ name, peer, reach, rounds = DEFAULT_ROUNDS, prepare }, context) {
  const { ours, theirs, skip } = await prepare(context);
  if (skip) return `| ${name} | ${peer} | | | skipped: ${skip} | |`;
  const ourRuns = [];
  const theirRuns = [];
  for (let round = 0; round < rounds; round++) {
    ourRuns.push(await timed(ours));
    theirRuns.push(await timed(theirs));
    deepStrictEqual(ourRuns[round].result, theirRuns[round].result, `${name}: the results differ`);
  }
  const [ourTime, theirTime] = [median(ourRuns), median(theirRuns)];
  const ratio = reach.atMost ? ourTime / theirTime : theirTime / ourTime;
  const met = reach.atMost ? ratio <= reach.atMost : ratio >= reach.timesFaster;
  const measured = `${ratio.toFixed(2)} times as ${reach.atMost ? 'long' : 'fast'}`;
  const note = ourRuns[0].note ? `; ${ourRuns[0].note}` : '';
  const aim = `${reach.atMost ?? reach.timesFaster}, ${met ? 'met' : 'missed'}`;
  return `| ${name} | ${peer} | ${ourTime.toFixed(3)} s | ${theirTime.toFixed(3)} s | ${measured}${note} | ${aim} |`;
}

const words = process.argv.slice(2);
const files = readdirSync('bench/cases').filter(
  (file) => words.length === 0 || words.some((word) => file.includes(word)),
);
const root = mkdtempSync(join(tmpdir(), 'mhub-bench-'));
try {
  const library = await bundleLibrary(root);
  const mhub = process.env.MHUB_COMMAND
    ? [process.env.MHUB_COMMAND]
    : [process.execPath, resolve('dist/mhub.js')];
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  console.log('| Case | Peer | mhub | Peer | Ratio | Aim |\n| --- | --- | --- | --- | --- | --- |');
  for (const file of files) {
    for (const comparison of [(await import(`./cases/${file}`)).default].flat()) {
      console.log(
        await compare(comparison, { folder: mkdtempSync(join(root, 'case-')), mhub, library }),
      );
    }
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
