// The exported project as a user builds it, and `mhub run --via mlir`.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, loadText, run as simulate, writeFolder } from '@mhub/cli';
import { jsonLine } from '@mhub/engine';
import { mhub } from '../../support/command.js';
import { repository, scratch } from '../../support/paths.js';

const MODEL = `
  def Mode enum { idle, busy };
  def Reading record { mode: Mode; samples: list{double}; };
  const WASTE: int = 0;
  external function measure(name: string, static: bool, scale: float): Reading;
  external function isReady(): bool;
  external function level(count: int8): uint8;
  external function absent(): int;
  def Link class[object] { var next: Link; var text: string; };

  def Probe class[actor] {
    var[state] turns: uint8;
    var[input] armed: bool;
    do note(mode: Mode, marks: list{int}) {}
    external function beep(times: int);
    do initialize {
      var reading = measure("Tür", true, 0.5);
      add(reading.samples, 9.0);
      println("\${reading} \${isReady()} \${absent()}");
    }
    do[every(1s)] turn { beep(2); turns = level(turns as int8); }
  };

  def Litterer class[actor] {
    function litter() {
      var link = Link(text: padLeft("", 1000, 'x'));
      link.next = link;
    }
    do initialize {
      var count = 0;
      while (count++ < WASTE) { litter(); }
      self!step(WASTE, [0]);
    }
    do step(left: int, ballast: array{int}) {
      cancel timeout;
      if (left == 0) { return; }
      self!timeout(ballast) with(after: 1h);
      self!step(left - 1, repeat(left, 100)) with(after: 1ns);
    }
    do timeout(ballast: array{int}) {}
  };
  main { Probe probe(); Litterer litterer(); }`;

const HOOKS = `
#include "hooks.h"
#include <stdio.h>

m_tuple *hook_measure(m_string *name, bool flag, double scale) {
  m_array *samples = m_new_array(TYPE_list_double);
  m_append(samples, (m_value){.real = flag ? scale * (double)name->length : 0}, M_NOWHERE);
  m_tuple *reading = m_new_tuple(TYPE_Reading);
  reading->parts[PART_Reading_mode].integer = MEMBER_Mode_busy;
  reading->parts[PART_Reading_samples].array = samples;
  return reading;
}
bool hook_isReady(void) { return true; }
uint64_t hook_level(int64_t count) { return count < 2 ? count + 1 : 256; }
void hook_Probe_beep(int64_t times) {
  printf("%s beeps %d times at %d\\n", m_chars(m_running_name()), (int)times, (int)(m_clock() / 1000000000));
}
`;

describe('an exported project', () => {
  const folder = scratch();
  const make = () =>
    spawnSync('make', ['CFLAGS=-O0 -Wall -Werror'], { cwd: folder, encoding: 'utf8' });
  const run = (...words) => spawnSync(join(folder, 'program'), words, { encoding: 'utf8' });
  const build = (hooks: string) => {
    writeFileSync(join(folder, 'hooks.c'), hooks);
    return make();
  };
  let stubs: string;

  beforeAll(async () => {
    writeFolder(folder, await generate(await loadText(MODEL, { path: 'probe.m' }), 'mlir'));
    stubs = readFileSync(join(folder, 'hooks.c'), 'utf8');
  });

  test('builds and runs as it is', () => {
    expect(build(stubs)).toMatchObject({ status: 0, stderr: '' });
    const { status, stdout, stderr } = run('--until', '2.5s', '--final');
    expect(status).toBe(0);
    const [printed, final] = stdout.split('\n');
    expect(printed).toBe('Reading(mode: idle, samples: [9]) false 0');
    expect(JSON.parse(final)).toMatchObject({ t: 2e9, actors: { probe: { vars: { turns: 0 } } } });
    expect(stderr.match(/warning\[run-unimplemented\]/g)).toHaveLength(4);
  }, 120_000);

  test('takes stimuli as the simulator does', async () => {
    const stimuli = [
      '2s armed = true',
      'note("busy", [1, 2])',
      '2s note("idle", [])',
      '1s armed = true',
    ];
    const { trace } = await simulate(await loadText(MODEL, { path: 'probe.m' }), {
      stimuli,
      until: '2s',
    });
    const { stdout } = run(
      '--trace',
      '--until',
      '2s',
      ...stimuli.flatMap((line) => ['--send', line]),
    );
    expect(trace.filter(({ from }) => from === 'user')).toHaveLength(4);
    expect(stdout).toBe(trace.map(jsonLine).join(''));
  });

  test.each([
    [['--send', 'note(1)'], "No actor takes 'note' with the values [1]"],
    [['--send', 'note('], "lacks a ')'"],
    [['--send', 'armed = yes'], 'is not JSON'],
    [['--set', 'HASTE=1'], "no constant 'HASTE'"],
    [['--until', '10'], '--until takes a time'],
    [['--until', '999999d'], '--until takes a time'],
    [['--seed', '-1'], '--seed takes a whole number'],
    [['--limit', 'speed=1'], 'sets no limit'],
    [['--seed'], 'lacks its value'],
    [['--job', join(folder, 'none.json')], 'Cannot read'],
    [['--job', join(folder, 'Makefile')], 'is not JSON'],
  ])('refuses the options %#', (words, cause) => {
    expect(run(...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  });

  test('frees garbage, cycles and cancelled messages, also within one reaction', () => {
    // Each kind of waste alone would fill this.
    const script = 'ulimit -d 170000 && exec "$0" --set WASTE=200000 --until 1ms --final';
    const { status, stdout } = spawnSync('sh', ['-c', script, join(folder, 'program')], {
      encoding: 'utf8',
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout.split('\n')[1]).reactions).toBe(200_003);
  }, 120_000);

  test("calls the user's hooks, and checks what they return", () => {
    expect(build(HOOKS)).toMatchObject({ status: 0, stderr: '' });
    const { status, stdout, stderr } = run();
    expect(stdout.split('\n')).toEqual([
      'Reading(mode: busy, samples: [1.5, 9]) true 0',
      ...[1, 2, 3].map((time) => `probe beeps 2 times at ${time}`),
      '',
    ]);
    expect(stderr).toMatch(
      /probe\.m:7:\d+: error\[run-external\]: At 3s, step 0, in probe!turn: .*uint8/,
    );
    expect(status).toBe(1);
  }, 120_000);

  test('refuses a hook whose name is misspelt', () => {
    expect(build(HOOKS.replace('hook_isReady', 'hook_isRaedy')).stderr).toContain('hook_isRaedy');
  }, 120_000);
});

describe('mhub run --via mlir', () => {
  const words = ['run', join(repository, 'examples/door.xmi'), '--send', 'push', '--until', '20s'];

  test('prints what the simulator does', () => {
    const expected = mhub(words).stdout;
    expect(expected).toContain('push');
    const env = { ...process.env, MHUB_CACHE: scratch(), CFLAGS: '-O0' };
    expect(mhub([...words, '--via', 'mlir'], { env })).toMatchObject({
      status: 0,
      stdout: expected,
    });
  }, 120_000);

  test('says what to install', () => {
    const env = { ...process.env, MHUB_CACHE: scratch(), CFLAGS: '-O0', LLVM_SUFFIX: '-absent' };
    const { status, stderr } = mhub([...words, '--via', 'mlir'], { env });
    expect(stderr).toContain('apt-get install mlir-19-tools llvm-19');
    expect(status).toBe(2);
  }, 120_000);
});
