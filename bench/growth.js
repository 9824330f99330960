// How CPU time and memory grow when the input is ten times as large. Each stage runs in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { INPUTS } from './growth/inputs.js';
import { bundleLibrary } from './library.js';

const FACTOR = 10;
/** Caches and the collector make even linear work grow by a little more than the factor. */
const TOLERATED = 15;
/** Smaller costs are noise, and count as these. */
const FLOORS = { seconds: 0.02, megabytes: 8 };
const MOST_MILLISECONDS = 120_000;

const THROUGH_SIMULATOR = ['import', 'check', 'lower', 'compile', 'run'];
const GENERATORS = 'm uml plantuml typescript cpp ros2 mlir promela rebeca uppaal'.split(' ');
const STAGES = {
  import: ['import'],
  simulator: THROUGH_SIMULATOR,
  generators: [...THROUGH_SIMULATOR, ...GENERATORS],
};
/** Later stages read what these leave. */
const ESSENTIAL = ['import', 'lower'];

function measure(library, folder, format, stage) {
  const words = ['bench/growth/probe.js', library, folder, format, stage];
  try {
    return JSON.parse(execFileSync(process.execPath, words, { timeout: MOST_MILLISECONDS }));
  } catch (error) {
    process.exitCode = 1;
    return { refused: `failed with ${error.signal ?? error.status}` };
  }
}

function cells(small, large) {
  const refused = small.refused ?? large.refused;
  if (refused) return `| | | ${refused}`;
  const [time, memory] = ['seconds', 'megabytes'].map(
    (cost) => Math.max(large[cost], FLOORS[cost]) / Math.max(small[cost], FLOORS[cost]),
  );
  const steep = Math.max(time, memory) > TOLERATED;
  if (steep) process.exitCode = 1;
  const cost = `${large.seconds.toFixed(2)} s, ${Math.round(large.megabytes)} MB`;
  return `${cost} | ${time.toFixed(1)} | ${memory.toFixed(1)} | ${steep ? 'too steep' : ''}`;
}

function report({ name, format, size, text, reach }, wanted, root, library) {
  const folders = [size, size * FACTOR].map((count) => {
    const folder = mkdtempSync(join(root, 'input-'));
    writeFileSync(join(folder, 'source'), text(count));
    return folder;
  });
  for (const stage of STAGES[reach]) {
    if (wanted && !wanted.includes(stage) && !ESSENTIAL.includes(stage)) continue;
    const [small, large] = folders.map((folder) => measure(library, folder, format, stage));
    console.log(`| ${format}/${name} | ${size} | ${stage} | ${cells(small, large)} |`);
    if (ESSENTIAL.includes(stage) && (small.refused || large.refused)) {
      process.exitCode = 1;
      break;
    }
  }
  for (const folder of folders) rmSync(folder, { recursive: true });
}

const { values, positionals: words } = parseArgs({
  options: { stage: { type: 'string', multiple: true } },
  allowPositionals: true,
});
const inputs = INPUTS.filter(
  ({ name, format }) =>
    words.length === 0 || words.some((word) => `${format}/${name}`.includes(word)),
);
const root = mkdtempSync(join(tmpdir(), 'mhub-growth-'));
try {
  const library = await bundleLibrary(root);
  console.log('| Input | n | Stage | Cost at 10n | Growth of CPU time | Growth of memory | |');
  console.log('| --- | --- | --- | --- | --- | --- | --- |');
  for (const input of inputs) report(input, values.stage, root, library);
} finally {
  rmSync(root, { recursive: true, force: true });
}
