// MHUB_UTAP names utap's syntaxcheck, and MHUB_RMC the jar of RMC.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { write as promela } from '@mhub/generator-promela/write';
import { write as rebeca } from '@mhub/generator-rebeca/write';
import { write as uppaal } from '@mhub/generator-uppaal/write';
import { scratch } from '../../support/paths.js';
import { walkBoth } from '../../verify/finite-walk.js';
import { corpusMachines } from './corpus.js';
import { complaintsOfUtap, testWith } from './peers.js';

let machines;
let exported;

beforeAll(async () => {
  machines = await corpusMachines();
  exported = machines.filter(({ finite }) => finite);
});

test('nine in ten state machines go to all three targets, and the others get an error with a place', () => {
  expect(machines.length).toBeGreaterThan(250);
  for (const { finite } of exported)
    expect([promela, rebeca, uppaal].flatMap((write) => write(finite))).toHaveLength(4);
  for (const { diagnostics } of machines.filter(({ finite }) => !finite)) {
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ severity: 'error', line: expect.any(Number) }),
    );
  }
  console.log(`${exported.length} of ${machines.length} files with state machines are exported.`);
  expect(exported.length / machines.length).toBeGreaterThanOrEqual(0.9);
});

test('a walk through each ends as in the simulator', () => {
  const ends = exported
    .flatMap(({ name, lowered, finite }) => ({ name, ...walkBoth(lowered, finite, 1) }))
    .filter(({ walked }) => walked);
  expect(ends.length / exported.length).toBeGreaterThan(0.9);
  for (const { name, walked, simulated } of ends)
    expect({ name, ...walked }).toEqual({ name, ...simulated });
});

test('Spin accepts each', () => {
  const folder = scratch(
    Object.fromEntries(exported.map(({ finite }, at) => [`${at}.pml`, promela(finite)[0].text])),
  );
  const refused = exported.flatMap(({ name }, at) => {
    const { status, stdout, stderr, error } = spawnSync('spin', ['-DLIVENESS', '-a', `${at}.pml`], {
      cwd: folder,
      encoding: 'utf8',
    });
    if (error) throw error;
    return status === 0 && !/^spin:.*(error|warning)/im.test(stdout + stderr)
      ? []
      : `${name}: ${stdout}${stderr}`;
  });
  expect(refused).toEqual([]);
}, 900_000);

testWith('MHUB_UTAP')(
  'utap accepts each',
  () => {
    expect(
      exported.flatMap(({ name, finite }) =>
        complaintsOfUtap(uppaal(finite)[0].text).map((text) => `${name}: ${text}`),
      ),
    ).toEqual([]);
  },
  900_000,
);

testWith('MHUB_RMC')(
  'RMC accepts each',
  () => {
    const files = exported.flatMap(({ finite }, at) =>
      rebeca(finite).map(({ path, text }) => [`${at}/model.${path.split('.').at(-1)}`, text]),
    );
    const folder = scratch(Object.fromEntries(files));
    const words = [
      '-XX:TieredStopAtLevel=1',
      '-Xss64m',
      '-cp',
      process.env.MHUB_RMC,
      join(__dirname, 'RunRmc.java'),
      ...exported.map((_, at) => `${at}`),
    ];
    const { stdout } = spawnSync('java', words, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    const reports = stdout.split(/^model \d+$/m).slice(1);
    const isAccepted = (at) =>
      reports[at]?.trim() === '' && existsSync(join(folder, `${at}/checker/SchedulerActor.cpp`));
    expect(
      exported.flatMap(({ name }, at) =>
        isAccepted(at) ? [] : `${name}: ${reports[at]?.slice(0, 500)}`,
      ),
    ).toEqual([]);
  },
  3_600_000,
);
