import { Reporter } from '@mhub/core';
import { parseStimuli, resolveStimuli, Simulation } from '../src/index.js';
import { brief, diagnosticOf, lowered, printed, run, SECOND } from './run.js';

const actor = (members) => `def A class[actor] {\n${members}\n}\nmain { A a(); }`;

describe('reactions', () => {
  test('a record has its members in order, and only those with content', () => {
    const { trace, final } = run(`
      external function beep(times: int, text: string);
      def A class[actor] {
        var[state] level: int;
        var[state] log: array{timespan};
        var hidden: int;
        do fill(by: int) { level += by; hidden++; add(log, clock()); beep(by, "a"); println("ok"); }
        do idle { level = level; markDiscarded(); }
      }
      main { A a(); a!fill(2) with(after: 1s); a!idle() with(after: 2s); print("start"); }`);
    expect(trace.map((reaction) => JSON.stringify(reaction))).toEqual([
      '{"t":0,"step":0,"actor":"main","event":"main","out":"start"}',
      '{"t":0,"step":0,"actor":"a","event":"initialize","set":{"level":0,"log":[]}}',
      '{"t":1000000000,"step":0,"actor":"a","event":"fill","from":"main","args":[2],"set":{"level":2,"log":[1000000000]},"calls":["beep(2, \\"a\\")"],"out":"ok\\n"}',
      '{"t":2000000000,"step":0,"actor":"a","event":"idle","from":"main","discarded":true}',
    ]);
    expect(final).toMatchObject({ t: 2 * SECOND, reactions: 2 });
  });

  test('prev is the value at the start of the reaction, also in the scan', () => {
    const text = actor(`
      var[state] seen: array{int};
      do[every(1s)] tick { add(seen, 1); }
      do[on(length(seen) == 2 && length(prev(seen)) == 1)] edge { println(prev(seen)); }`);
    expect(printed(text, { until: 5_000_000_000n })).toEqual(['[1, 1]']);
  });

  test('a later actor starts one step after its creation, and its period counts from there', () => {
    const { trace } = run(`
      def B class[actor] { do initialize {} do hello {} do[every(2s)] tick { terminate(); } }
      def A class[actor] { do make { var b = B(); b!hello(); } }
      main { A a(); a!make() with(after: 1s); }`);
    expect(trace.map(brief)).toEqual([
      '1.0 a make',
      '1.1 B#1 initialize',
      '1.2 B#1 hello',
      '3.0 B#1 tick',
    ]);
  });

  test('a with clause sets the sender and keys, and a late message goes to its miss handler', () => {
    const { out, diagnostics } = run(
      actor(`
        do initialize {
          self!job(1) with(sender: null, label: "x");
          self!job(2) with(after: 2s, deadline: 1s);
          self!other() with(after: 3s, deadline: 1s);
        }
        do job(n: int) { println("job \${n} \${message.sender} \${message.label}"); }
        do[miss] job(n: int) { println("miss \${n} \${message.sender} \${message.label}"); }
        do other { println("other"); }`),
    );
    expect(out).toBe('job 1 null x\nmiss 2 a \nother\n');
    expect(diagnostics).toMatchObject([{ code: 'run-missed-deadline', line: 6 }]);
  });

  test('times that differ by a nanosecond after 200 days keep their order', () => {
    const { trace } = run(
      actor(`
        do initialize { self!b() with(after: 200d + 1ns); self!c() with(after: 200d); }
        do b {}
        do c {}`),
    );
    expect(trace.slice(1).map(({ t, event }) => [t, event])).toEqual([
      [17280000000000000n, 'c'],
      [17280000000000001n, 'b'],
    ]);
  });

  test('cancelled timers do not pile up, and those beside them survive', () => {
    const model = lowered(
      actor(`
        var[state] fired: int;
        var n: int;
        do[every(1ms)] restart {
          cancel timeout;
          self!timeout() with(after: 1h);
          if (++n % 1000 == 0) { self!kept() with(after: 1h); }
          if (n == 50000) { cancel restart; }
        }
        do timeout { fired += 1000; }
        do kept { fired++; }`),
    );
    const simulation = new Simulation(model, new Reporter(), { record: 'nothing' });
    simulation.next();
    expect(simulation.snapshot().actors.a.vars).toEqual({ fired: 1050 });
    expect(simulation.world.scheduler.pool.all.length).toBeLessThan(2000);
  });
});

describe('errors', () => {
  test('the failing reaction is traced as far as it got', () => {
    const { trace, diagnostics } = run(
      actor(`var[state] n: int;
        do[every(2s)] tick { n++; print("x"); assert(n < 2, "n is \${n}"); n++; }`),
    );
    expect(trace.at(-1)).toMatchObject({ t: 4 * SECOND, set: { n: 3 }, out: 'x' });
    expect(diagnostics).toMatchObject([
      {
        code: 'run-assertion',
        line: 3,
        message: 'At 4s, step 0, in a!tick: The assertion failed: n is 3.',
      },
    ]);
  });

  test.each([
    ['var peer: A; do initialize { peer!initialize(); }', 'run-null'],
    ['do x {} do initialize { var name = "y"; self!name(); }', 'run-no-handler'],
    ['var d = -1s; do initialize { self!initialize() with(after: d); }', 'run-negative-delay'],
    ['var p = 1s; do[every(p)] tick { p = 0s; }', 'run-period'],
    ['do[every(100000d)] tick {}', 'run-overflow'],
  ])('%s is %s', (members, code) => {
    expect(diagnosticOf(actor(members))).toMatchObject({ code, line: 2 });
  });

  test.each([
    ['loop', 'do initialize { while (true) {} }'],
    ['loop', 'function f(n: int) { if (n > 0) { f(n - 1); f(n - 1); } } do initialize { f(99); }'],
    ['calls', 'function f() { f(); } do initialize { f(); }'],
    ['calls', 'var next = A();'],
    ['queue', 'do[every(1s)] tick { self!tick() with(after: 1s); }'],
    ['actors', 'do initialize { A(); }'],
    ['elements', 'var s = "x"; do[every(1s)] tick { s += s; }'],
    ['elements', 'var s: set{int}; do[every(1s)] tick { add(s, length(s)); }'],
    ['elements', 'do initialize { while (true) { print("x"); } }'],
  ])('the limit %s stops %s', (limit, members) => {
    const limits = { [limit]: 500 };
    const diagnostic = diagnosticOf(actor(members), { limits });
    expect(diagnostic).toMatchObject({ code: 'core-limit', file: 'model.m' });
    expect(diagnostic.message).toContain(`--limit ${limit}=N`);
  });

  test('a stack that overflows below a raised limit is an error like the others', () => {
    const text = actor('function f() { f(); } do initialize { f(); }');
    expect(diagnosticOf(text, { limits: { calls: 1e7 } }).code).toBe('run-exhausted');
  });

  test('time that stops names the handlers in the loop, and no others', () => {
    const text = actor(
      'do initialize { self!ping(); } do ping { self!pong(); } do pong { self!ping(); }',
    );
    const { code, message } = diagnosticOf(text, { limits: { rounds: 100 } });
    expect(code).toBe('run-time-stopped');
    expect(message.match(/a!\w+/g).sort()).toEqual(['a!ping', 'a!pong']);
  });

  test('stimuli without a time do not count as time that stops', () => {
    const options = { stimuli: 'x\n'.repeat(300), limits: { rounds: 100 } };
    expect(run(actor('do x {}'), options)).toMatchObject({
      diagnostics: [],
      final: { reactions: 300 },
    });
  });
});

describe('--set', () => {
  const text = `
    const N: uint8 = 1; const TWICE: uint8 = N * 2; const NAME: string = ""; const WAIT: timespan = 1s;
    main { println("\${TWICE} \${NAME} \${WAIT}"); }`;

  test('replaces constants, and those computed from them follow', () => {
    expect(printed(text, { set: { N: '21', NAME: '1 #b', WAIT: '1m' } })).toEqual(['42 1 #b 60s']);
  });

  test.each([
    [{ NAMES: 'x' }, "Did you mean 'NAME'?"],
    [{ N: '256' }, 'outside the range of uint8'],
    [{ N: '1.5' }, 'not of the type uint8'],
    [{ WAIT: '5' }, 'such as 2s'],
  ])('refuses %j', (set, words) => {
    expect(diagnosticOf(text, { set }).message).toContain(words);
  });
});

describe('external functions', () => {
  const text = `
    def Mode enum{OFF, ON};
    def Reading record{mode: Mode; values: map{string, double}; count: int;};
    external function adjust(reading: Reading): Reading;
    def A class[actor] {
      do[every(1s)] tick {
        println(adjust(Reading(mode: Mode.OFF, values: {"a": 0.5}, count: 9007199254740993)));
        terminate();
      }
    }
    main { A a(); }`;

  test('get and give plain data', () => {
    const seen = [];
    function adjust(reading) {
      seen.push(this, reading);
      return { mode: 'ON', values: new Map([['b', Infinity]]), count: reading.count + 1n };
    }
    expect(printed(text, { externals: { adjust } })).toEqual([
      'Reading(mode: ON, values: {"b": Infinity}, count: 9007199254740994)',
    ]);
    expect(seen).toEqual([
      { actor: 'a', time: SECOND },
      { mode: 'OFF', values: { a: 0.5 }, count: 9007199254740993n },
    ]);
  });

  test.each([
    [() => undefined, 'undefined is not of the type Reading'],
    [(reading) => ({ ...reading, count: 0.5 }), '0.5 is not of the type int64'],
    [(reading) => ({ ...reading, mode: 'OF' }), "Did you mean 'OFF'?"],
    [() => ({ mode: 'ON' }), "'values' of Reading is missing"],
    [() => Promise.reject(new Error('late')), 'promise'],
    [() => JSON.parse('{'), 'threw'],
  ])('have their results checked (%#)', (adjust, words) => {
    const diagnostic = diagnosticOf(text, { externals: { adjust } });
    expect(diagnostic).toMatchObject({ code: 'run-external', line: 7 });
    expect(diagnostic.message).toContain(words);
  });

  test('that are missing or misspelt get warnings', () => {
    const { diagnostics } = run(text, { externals: { adjsut() {} } });
    expect(diagnostics.map(({ code }) => code)).toEqual(['run-unused', 'run-unimplemented']);
  });
});

test('a simulation steps, waits, and goes on with more time or stimuli', () => {
  const model = lowered(actor('do[every(2s)] tick {} do poke {}'));
  const reporter = new Reporter();
  const reached = [];
  const observer = { handler: (_, handler) => reached.push(handler.name) };
  const simulation = new Simulation(model, reporter, { until: 3_000_000_000n, observer });
  const [main, initialize] = [simulation.step(), simulation.step()];
  expect([main, initialize]).toEqual([undefined, undefined]);
  expect(brief(simulation.step())).toBe('2.0 a tick');
  expect([...simulation]).toEqual([]);
  expect(simulation).toMatchObject({ status: 'waiting', nextTime: 4 * SECOND });

  simulation.send(resolveStimuli(model, parseStimuli('poke\n3s poke', reporter), reporter).stimuli);
  simulation.runUntil(4_000_000_000n);
  expect([...simulation].map(brief)).toEqual(['2.1 a poke', '3.0 a poke', '4.0 a tick']);
  expect(reached).toEqual(['tick', 'poke', 'poke', 'tick']);
});
