import { join } from 'node:path';
import { load, ModelError } from '@mhub/cli';
import { repository } from '../support/paths.js';
import { box, chart, m, verified } from './support.js';

describe('run-time errors', () => {
  test('gives each with its place and the fewest stimuli', async () => {
    const result = await verified(
      box(`var[state] n: int;
      do up { if (n < 5) { n++; } }
      do share { println(div(6, 2 - n)); }
      do probe { assert(n < 4); }`),
    );
    expect(result.findings.map(({ code, line }) => [code, line])).toEqual([
      ['run-divide-by-zero', 3],
      ['run-assertion', 4],
    ]);
    expect(result.stimuli).toBe('0s box!up\nbox!up\nbox!share\nuntil 0s\n');
    expect(result.replayCodes).toEqual(['run-divide-by-zero']);
  });

  test.each([
    ['a narrow counter', 'var n: int8; do up { n++; }', 'run-overflow'],
    ['a counter with large steps', 'var n: int32; do up { n += 1000000000; }', 'run-overflow'],
    ['a boundary value', 'do put(kg: real) { assert(kg <= 7.5 || kg >= 7.6); }', 'run-assertion'],
    [
      'a draw',
      'do[every(1s)] roll { assert(randomInt(1, 6) + randomInt(1, 6) != 11); }',
      'run-assertion',
    ],
    ['a rare draw', 'do[every(1s)] roll { assert(random() > 0.000001); }', 'run-assertion'],
    [
      'the clock',
      'var t: real; do down { t = now(); } do up { assert(now() - t < 4000); }',
      'run-assertion',
    ],
    ['a loop of messages', 'do go { self!again; } do again { self!again; }', 'run-time-stopped'],
    [
      'a condition that stays true',
      'var[input] hot: bool; do[on(hot)] cool {}',
      'run-time-stopped',
    ],
    ['an initial value', 'var zero: int; var n: int = 1 % zero;', 'run-divide-by-zero'],
  ])('finds one through %s', async (_, members, code) => {
    const result = await verified(box(members), { states: 2000, steps: 0 });
    expect(result.kinds).toEqual([`error ${code}`]);
    expect(result.replayCodes).toEqual([code]);
  });

  test('finds a loop that never repeats a state', async () => {
    const model = box(
      'var n: int; do initialize { self!again; } do again { n++; assert(n > 0); self!again; }',
    );
    expect((await verified(model, { limits: { rounds: 3000 } })).kinds).toEqual([
      'error run-time-stopped',
    ]);
  });

  test('a retry that chance ends does not stop time, and one that it cannot end does', async () => {
    const retry = (otherwise) =>
      box(
        `do initialize { self!try; } do try { if (bernoulli(0.5)) { self!try; } else { ${otherwise} } }`,
      );
    expect((await verified(retry(''))).verdict).toBe('holds');
    expect((await verified(retry('self!try;'))).kinds).toEqual(['error run-time-stopped']);
  });

  test('follows actors that are made on the way', async () => {
    const result = await verified(
      m(`
      def Worker class[actor] { var id: int; do poke { assert(id < 2); } };
      def Idler class[actor] {};
      def Boss class[actor] {
        var n: int;
        do idler { if (n < 2) { n++; var made = Idler(); } }
        do worker { if (n < 2) { n++; var made = Worker(id: n); } }
      };
      main { var boss = Boss(); }`),
    );
    expect(result).toMatchObject({ complete: true, replayCodes: ['run-assertion'] });
  });
});

describe('ties and times', () => {
  const race = (rest) =>
    m(`
    def Cell class[actor] { var[state] value: int; do put(n: int) { value = 10 * value + n; } };
    def Writer class[actor] { var cell: Cell; var n: int; do initialize { cell!put(n) with(after: 1s); } };
    main { var cell = Cell(); ${[1, 2, 3, 4, 5].map((n) => `var w${n} = Writer(cell: cell, n: ${n});`).join(' ')} } ${rest}`);

  test('tries every order, and the counterexample makes the same choices', async () => {
    const result = await verified(race('@always{= cell.value != 45312 =}'));
    expect(result.stimuli).toContain('choose cell <- w4\nchoose cell <- w5\n');
    expect(result.actors.cell.vars.value).toBe(45312);
  });

  test('keeps the order of one sender', async () => {
    const model = box(
      'var[state] x: int; do initialize { self!a; self!b; } do a { x = 1; } do b { assert(x == 1); }',
    );
    expect((await verified(model)).verdict).toBe('holds');
  });

  test('lets a stimulus fall due together with a timer', async () => {
    const model = box(`var open: bool;
      do initialize { self!first with(after: 1s); }
      do first { open = true; self!second; } do second { open = false; }
      do poke { assert(!open); }`);
    expect(await verified(model)).toMatchObject({
      stimuli: '1s box!poke\nuntil 1s\n',
      replayCodes: ['run-assertion'],
    });
  });

  test('tries the times between timers where a stimulus starts another', async () => {
    const model = m(`
      def Gate class[actor] {
        var[state] phase: int;
        do initialize { self!next with(after: 3s); }
        do next { phase++; if (phase == 1) { self!next with(after: 1s); } }
      };
      def Train class[actor] {
        var[state] arrived: bool; var left: bool;
        do leave { if (!left) { left = true; self!arrive with(after: 2s); } }
        do arrive { arrived = true; self!pass; } do pass { arrived = false; }
      };
      main { var train = Train(); var gate = Gate(); }`);
    const result = await verified(model, { always: ['!(train.arrived && gate.phase == 1)'] });
    expect(result).toMatchObject({ verdict: 'violated', complete: true, tick: 500_000_000 });
  });

  test('needs no ticks for timers that only follow each other', async () => {
    const result = await verified(
      chart('[*] --> A\nA --> B : after(1ms)\nB --> A : after(1h)\nB --> A : go'),
    );
    expect(result).toMatchObject({ verdict: 'holds', states: 3 });
  });

  test('a chart with at() is finite', async () => {
    const result = await verified(
      chart('[*] --> A\nA --> B : at(3s)\nA --> A : after(2s)\nB --> A : back'),
    );
    expect(result).toMatchObject({ verdict: 'holds', findings: [] });
  });
});

describe('requirements', () => {
  const lamp = (more = '') =>
    chart(`[*] --> Off\nOff --> On : press\nOn --> Off : after(2s)\n${more}`);
  const response = { whenever: ['in(On) => in(Off)'] };

  test.each([
    ['', { always: ['in(On) || in(Off)'] }, 'holds'],
    ['', { always: ['!in(On)'] }, 'violated'],
    ['', { reachable: ['in(On)'] }, 'holds'],
    ['', { reachable: ['in(On) && in(Off)'] }, 'violated'],
    ['', { eventually: ['in(On)'] }, 'violated'],
    ['Off --> On : after(1m)', { eventually: ['in(On)'] }, 'holds'],
    ['Off --> On : after(1m)', { eventually: ['in(On)'], within: '1m' }, 'holds'],
    ['Off --> On : after(1m)', { eventually: ['in(On)'], within: '59s' }, 'violated'],
    ['', response, 'holds'],
    ['', { ...response, within: '2s' }, 'holds'],
    ['', { ...response, within: '1999ms' }, 'violated'],
    ['On : press / beep()', response, 'holds'],
    ['On --> On : press', response, 'violated'],
    ['On --> On : press', { ...response, within: '10s' }, 'violated'],
  ])('with "%s", %j %s', async (more, settings, verdict) => {
    expect((await verified(lamp(more), settings)).verdict).toBe(verdict);
  });

  test('the run to a missed deadline ends at it, without the response', async () => {
    const result = await verified(lamp('On --> On : press'), { ...response, within: '3s' });
    expect(result.stimuli).toMatch(/until 3s\n$/);
    expect(result.actors.box.states).toEqual(['On']);
  });

  test('also where nothing is left to happen', async () => {
    const result = await verified(lamp(), { eventually: ['in(On)'], within: '5s' });
    expect(result.stimuli).toBe('until 5s\n');
  });

  test('a condition that cannot be evaluated does not hold', async () => {
    const result = await verified(box('var[state] n: int; do up { n = 1; }'), {
      always: ['[7][n] > 0'],
    });
    expect(result.requirements).toMatchObject([{ verdict: 'violated' }]);
  });

  test('terminate() breaks a promise that is still open', async () => {
    const model = box(
      'var[state] done: bool; do[every(1s)] work { done = true; } do quit { terminate(); }',
    );
    expect(
      (await verified(model, { eventually: ['done'] })).findings[0].counterexample.remark,
    ).toMatch(/run ends/);
  });

  test('prefers a counterexample that lasts to one that passes', async () => {
    const members = 'var[state] x: int; do flash { x = 1; self!undo; } do undo { x = 0; }';
    const passing = await verified(box(members), { always: ['x == 0'] });
    expect(passing.findings[0].counterexample.remark).toMatch(/between two reactions/);
    const lasting = await verified(
      box(`${members} do arm { cancel keep; self!keep with(after: 1s); } do keep { x = 1; }`),
      { always: ['x == 0'] },
    );
    expect(lasting.actors.box.vars.x).toBe(1);
  });

  test('takes --set into account', async () => {
    const model = () =>
      box(
        'var[state] x: int; do put(n: int) { if (n <= MOST) { x = n; } }',
        'const MOST: int = 5; @always{= x < 90 =}',
      );
    expect((await verified(model())).verdict).toBe('holds');
    expect((await verified(model(), { set: { MOST: '90' } })).actors.box.vars.x).toBe(90);
  });

  test('refuses a condition that does not check', async () => {
    await expect(verified(lamp(), { always: ['in(Onn)'] })).rejects.toThrow(ModelError);
  });
});

describe('bounds', () => {
  const counter = (most) =>
    box(`var[state] n: int; do up { n++; } do reset { n = 0; }`, `@always{= n < ${most} =}`);

  test.each([{ states: 500 }, { seconds: 0 }, { megabytes: 0 }])(
    'at %j the verdict is unknown',
    async (bounds) => {
      const result = await verified(counter(1e9), { steps: 100, ...bounds });
      expect(result).toMatchObject({
        verdict: 'unknown',
        complete: false,
        requirements: [{ verdict: 'unknown' }],
      });
    },
  );

  test('random runs find what lies deeper than the search', async () => {
    const result = await verified(counter(300), { states: 50 });
    expect(result.actors.box.vars.n).toBe(300);
    expect(result.stimuli).not.toContain('reset');
  });

  test('--until and a growing queue give no more than unknown', async () => {
    const late = box('do initialize { self!fail with(after: 1h); } do fail { assert(false); }');
    expect((await verified(late, { until: '59m' })).verdict).toBe('unknown');
    const growing = await verified(box('var all: list{int}; do more { add(all, 1); }'), {
      steps: 100,
    });
    expect(growing).toMatchObject({
      verdict: 'unknown',
      bound: expect.stringContaining('--growth'),
    });
  });

  test('claims nothing unreachable after a part of the states', async () => {
    const result = await verified(
      chart('[*] --> A\nA : tick / n++\nA --> B : go [n > 900000]\nB --> A : go'),
      { states: 100, steps: 100 },
    );
    expect(result).toMatchObject({ verdict: 'unknown', findings: [] });
  });

  test('says what it left out and what it only sampled', async () => {
    const result = await verified(
      box('var[state] count: int; do put(n: int) { count++; assert(n * n != 2); }'),
    );
    expect(result).toMatchObject({
      verdict: 'holds',
      omitted: ['count'],
      sampled: [expect.stringContaining("'put'")],
    });
  });
});

describe('drawings', () => {
  test.each([
    ['a final state', '[*] --> A\nA --> [*] : stop', []],
    ['a state that keeps working', '[*] --> A\nA --> B : go\nB : tick / work()', []],
    [
      'a state around all others',
      '[*] --> Top\nstate Top {\n[*] --> A\nA --> B : go\nB --> A : go\n}',
      [],
    ],
    [
      'a state left through its parent',
      '[*] --> Top\nstate Top {\n[*] --> A\nA --> B : go\n}\nTop --> Top : reset',
      [],
    ],
    [
      'an inner transition that beats an outer one',
      '[*] --> T\nstate T {\n[*] --> A\nA --> B : go\n}\nT --> T : go',
      [],
    ],
    ['a dead end', '[*] --> A\nA --> B : go', ['error verify-trap']],
    [
      'a way out that closes',
      '[*] --> A : / ok = true\nA --> B : go\nB --> A : go [ok]\nA : spoil / ok = false',
      ['error verify-trap'],
    ],
    [
      'work that comes to its end',
      '[*] --> A : / n = 0\nA --> B : go [n < 2] / n++\nB --> A : go',
      ['warning verify-trap'],
    ],
    [
      'only the first cause',
      '[*] --> A\nA : go / work()\nstate B {\n[*] --> C\nC --> D : go\n}\nB --> A : back',
      ['error verify-unreachable'],
    ],
    [
      'guards that overlap',
      '[*] --> A\nA --> A : go [x >= 5] / a()\nA --> A : go [x <= 5] / b()',
      ['error verify-conflict'],
    ],
    [
      'guards that do not',
      '[*] --> A\nA --> A : go [x >= 5] / a()\nA --> A : go [x < 5] / b()',
      [],
    ],
    [
      'guards in prose',
      '[*] --> A\nA --> A : go [it is day] / a()\nA --> A : go [it is night] / b()',
      ['warning verify-conflict'],
    ],
    [
      'a test at the start',
      'state c <<choice>>\n[*] --> c\nc --> A : [broken]\nc --> B : [else]\nA --> B : fix\nB : go / work()',
      ['note verify-start'],
    ],
  ])('%s', async (_, text, kinds) => {
    expect((await verified(chart(text))).kinds).toEqual(kinds);
  });

  test('the example has its seeded faults, and no others', async () => {
    const lift = load(join(repository, 'examples/lift.puml'));
    const { findings } = await verified(lift);
    expect(
      findings.map(({ code, message }) => `${code} ${/'(\w+)'|\w+ -> \w+/.exec(message)[0]}`),
    ).toEqual([
      'verify-conflict Boarding -> Overloaded',
      "verify-trap 'Overloaded'",
      "verify-unreachable 'Service'",
      'verify-dead-transition Parked -> Service',
    ]);
    const unsafe = await verified(lift, { always: ['!(in(Boarding) && locked)'] });
    expect(unsafe.actors.lift).toMatchObject({ states: ['Boarding'], vars: { locked: true } });
    expect(unsafe.kinds.filter((kind) => kind.startsWith('error'))).toEqual([
      'error verify-requirement',
    ]);
  });
});
