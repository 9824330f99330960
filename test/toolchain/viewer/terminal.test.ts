import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mhub } from '../../support/command.js';
import { scratch } from '../../support/paths.js';
import { COUNTER, example } from './models.js';
import { inTerminal } from './terminal.js';

const cwd = scratch({ 'kettle.puml': example('kettle.puml'), 'counter.m': COUNTER });
const read = (name) => readFileSync(join(cwd, name), 'utf8');

test('the prompt offers, completes, advances, undoes and saves', async () => {
  const terminal = inTerminal(['run', 'kettle.puml', '-q', '--interactive'], cwd);
  const enter = (line) => terminal.type(`${line}\r`);
  await terminal.shows(/kettle is in Off\n.*\n.*\n {2}events: none would do anything now\n0s>/);
  terminal.type('wa\t');
  await terminal.shows(/0s> water inside =/);
  enter('true');
  await terminal.shows(/events: switch on\n0s>/);
  terminal.type('sw\t');
  await terminal.shows(/0s> switch o/);
  enter('n');
  await terminal.shows(/is in On, Heating[^]*events: switch off\nNext due at 10s.\n0s>/);
  enter('+45s');
  await terminal.shows(/is in On, Warm\n {2}variables: degrees = 100[^>]*45s>/);
  enter('undo');
  await terminal.shows(
    /Took back: 45s\nkettle is in On, Heating\n {2}variables: degrees = 20[^>]*\n0s>/,
  );
  enter('next');
  await terminal.shows(/degrees = 40[^>]*\n10s>/);
  enter('swich off');
  await terminal.shows(/Did you mean 'switch off'\?\n10s>/);
  enter('25s switch off');
  enter('save my steps.txt');
  await terminal.shows(/Saved[^>]*25s>/);
  terminal.press('C-d');
  await terminal.shows(/status 0/);

  expect(read('my steps.txt')).toBe(
    'water inside = true\nswitch on\n10s\n25s switch off\nuntil 25s\n',
  );
  const { stdout } = mhub(['run', 'kettle.puml', '--input', 'my steps.txt', '--final'], { cwd });
  expect(JSON.parse(stdout).actors.kettle).toEqual({
    states: ['Off'],
    vars: { degrees: 60, 'water inside': true },
  });
});

test('at the prompt, Ctrl-C takes back an endless step, clears a line, and then quits', async () => {
  const terminal = inTerminal(['run', 'counter.m', '-i', '--until', '2ms'], cwd);
  await terminal.shows(/2ms>/);
  terminal.type('+1000d\r');
  await terminal.shows(/t = .* reactions.*/);
  terminal.press('C-c');
  await terminal.shows(/Interrupted.\nTook back: .*\ncounter\n {2}variables: n = 2,[^>]*2ms>/);
  terminal.type('fail\r');
  await terminal.shows(/error run-assertion[^]*The run has failed.*\n2ms>/);
  terminal.type('undo\rhalf a line');
  await terminal.shows(/events: fail\n.*\n2ms> half a line/);
  terminal.press('C-c');
  await terminal.shows(/\n2ms>/);
  terminal.press('C-c');
  await terminal.shows(/status 0/);
});

const CHECKS = {
  csv: (text, time) =>
    expect(text).toMatch(new RegExp(`\n${time}000000,0,counter,tick,${time},\\w+\n$`)),
  vcd(text, time) {
    expect(text).toMatch(new RegExp(`\nr${time} A\n[01]C\n$`));
    execFileSync('vcd2fst', ['long.vcd', 'long.fst'], { cwd });
  },
  html(text, time) {
    const { notices, reactions } = JSON.parse(/id="data">(.*)<\/script>/.exec(text)[1]);
    expect(notices[0].text).toBe('The run was interrupted.');
    expect(reactions).toHaveLength(Math.min(time + 1, 250_000));
    expect(text).toMatch(/<\/html>\n$/);
  },
};

test.each(Object.keys(CHECKS))(
  'a long run shows progress, and Ctrl-C leaves a whole %s file',
  async (format) => {
    const terminal = inTerminal(['run', 'counter.m', '-o', `long.${format}`], cwd);
    await terminal.shows(/t = .* reactions \(runs until Ctrl-C.*/);
    terminal.press('C-c');
    const screen = await terminal.shows(/status 130/);
    const [, count, unit] = /Stopped at ([\d.]+)(m?s)/.exec(screen);
    CHECKS[format](read(`long.${format}`), Math.round(count * (unit === 's' ? 1000 : 1)));
    expect(readdirSync(cwd).filter((name) => name.endsWith('.part'))).toEqual([]);
  },
);
