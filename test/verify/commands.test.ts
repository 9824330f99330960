import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mhub } from '../support/command.js';
import { scratch } from '../support/paths.js';

const lamp = (delay) =>
  `@startuml Lamp\n[*] --> Off\nOff --> On : "press it" / n++\nOn --> Off : after(${delay})\n@enduml\n`;
const cwd = scratch({ 'a.puml': lamp('2s'), 'b.puml': lamp('3s') });
const command = (...words) => mhub([...words, '-q'], { cwd });

test('verify writes a counterexample that run replays to the violation', () => {
  const { status, stdout } = command(
    'verify',
    'a.puml',
    '--always',
    'lamp.n < 2',
    '--states',
    '100',
    '-o',
    'way.txt',
  );
  expect([status, stdout]).toEqual([1, expect.stringContaining('violated  always lamp.n < 2')]);
  const final = JSON.parse(command('run', 'a.puml', '--input', 'way.txt', '--final').stdout);
  expect(final).toMatchObject({ t: 2e9, actors: { lamp: { states: ['On'], vars: { n: 2 } } } });
});

test('verify exits with 0 if all holds, and with 3 at its bound', () => {
  expect(command('verify', 'a.puml')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^holds/),
  });
  const { status, stdout } = command(
    'verify',
    'a.puml',
    '--always',
    'n >= 0',
    '--states',
    '100',
    '--steps',
    '100',
    '--json',
  );
  expect([status, JSON.parse(stdout).verdict]).toEqual([3, 'unknown']);
});

test('equiv shows both traces, and writes the stimuli', () => {
  const { status, stdout } = command('equiv', 'a.puml', 'b.puml', '-o', 'apart.txt');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^different: at 2s, in lamp, the active states are\n {2}a.puml {2}Off\n {2}b.puml {2}On\n/,
  );
  expect(stdout).toMatch(/2s {2}lamp {2}after\(2s\) {2}-> Off +!$/m);
  expect(readFileSync(join(cwd, 'apart.txt'), 'utf8')).toMatch(
    /^0s lamp!.*press it.*\nuntil 2s\n$/,
  );
});
