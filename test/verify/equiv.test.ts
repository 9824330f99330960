import { equiv, run } from '@mhub/cli';
import { box, chart, m, observations } from './support.js';

async function compared(a, b, settings = {}) {
  const models = [await a, await b];
  const result = await equiv(...models, { states: 2000, steps: 8000, ...settings });
  if (result.difference) {
    const runs = result.difference.runs.map(({ stimuli }, side) =>
      run(models[side], { stimuli, limits: settings.limits }),
    );
    const [first, second] = (await Promise.all(runs)).map(observations);
    expect(first).not.toEqual(second);
    expect([first.error, second.error]).not.toContain('run-stimulus');
  }
  return result;
}

test('the same program needs no exploring', async () => {
  const result = await compared(
    box('var[state] n: int; do up { n++; }'),
    box('var[state] n: int;\n// More.\ndo up { n++; }'),
  );
  expect(result).toMatchObject({ verdict: 'proved', identical: true });
});

test('a chart and a program with other means and another name for its actor', async () => {
  const program = (delay) =>
    m(`
    def Light enum { Off, On };
    def Lamp class[actor] {
      var[region] light: Light;
      external function glow();
      do press { if (light == Light.Off) { self!switchOn; } }
      do switchOn { if (light == Light.Off) { light = Light.On; glow(); self!fade with(after: ${delay}); } }
      do fade { light = Light.Off; }
    };
    main { var lamp = Lamp(); }`);
  const drawing = () => chart('[*] --> Off\nOff --> On : press / glow()\nOn --> Off : after(2s)');
  const direct = m(`
    def Light enum { Off, On };
    def Lamp class[actor] {
      var[region] light: Light;
      external function glow();
      do press { if (light == Light.Off) { glow(); light = Light.On; self!fade with(after: 2s); } }
      do fade { light = Light.Off; }
    };
    main { var lamp = Lamp(); }`);
  expect(await compared(drawing(), direct)).toMatchObject({
    verdict: 'proved',
    paired: [['box', 'lamp']],
  });
  const late = await compared(drawing(), program('2001ms'));
  expect(late).toMatchObject({
    stimuli: '0s press\nuntil 2s\n',
    difference: { t: 2e9, what: 'states', values: ['Off', 'On'] },
  });
});

test.each([
  [
    'steps within a time',
    'var[state] x: int; do go { x = 2; }',
    'var[state] x: int; do go { x = 1; self!more; } do[private] more { x = 2; }',
    'proved',
  ],
  ['plain variables', 'var a: bool; do go { a = !a; }', 'do go {}', 'proved'],
  ['output in pieces', 'do go { print("ab"); }', 'do go { print("a"); print("b"); }', 'proved'],
  [
    'periods',
    'do[every(1s)] a { print("."); }',
    'do initialize { self!a with(after: 1s); } do a { print("."); self!a with(after: 1s); }',
    'proved',
  ],
  ['the same error', 'do go { assert(false); }', 'do go { assert(1 > 2); }', 'proved'],
  ['an event that does nothing', 'do go {} do idle {}', 'do go {}', 'proved'],
  [
    'a counter',
    'var[state] n: int; do up { n++; }',
    'var[state] n: int; do up { n += 1; }',
    'tested',
  ],
  [
    'arithmetic on an argument',
    'do put(n: int) { print(n + n); }',
    'do put(n: int) { print(2 * n); }',
    'tested',
  ],
  [
    'random draws',
    'do[every(1s)] a { print(random()); }',
    'do[every(1s)] b { print(random()); }',
    'tested',
  ],
])('%s', async (_, a, b, verdict) => {
  expect((await compared(box(a), box(b), { states: 200, steps: 200 })).verdict).toBe(verdict);
});

test.each([
  ['output', 'do go { print("a"); }', 'do go { print("b"); }'],
  [
    'calls',
    'external function f(n: int); do go { f(1); f(2); }',
    'external function f(n: int); do go { f(2); f(1); }',
  ],
  [
    'variable',
    'var[state] x: bool; do put(v: real) { x = v > 1.0; }',
    'var[state] x: bool; do put(v: real) { x = v >= 1.1; }',
  ],
  ['variable', 'var[state] x: int; do go { x = 1; }', 'do go {}'],
  ['error', 'var n: int8; do up { n++; }', 'var n: int16; do up { n++; }'],
  ['error', 'do go { self!spin; } do spin { self!spin; }', 'do go {}'],
  ['output', 'do go { print("a"); } do stop { terminate(); }', 'do go { print("a"); } do stop {}'],
  ['output', 'do go {} do more { print("a"); }', 'do go {}'],
  [
    'output',
    'var[input] shut: bool; do go { if (!shut) { print("a"); } }',
    'do go { print("a"); }',
  ],
  [
    'output',
    'do[every(1s)] a { print(exponential(5.0)); }',
    'do[every(1s)] a { print(exponential(6.0)); }',
  ],
  [
    'output',
    'var on: bool; do go { if (!on) { on = true; self!end with(after: 2s); } } do end { on = false; print("a"); }',
    'do go { cancel end; self!end with(after: 2s); } do end { print("a"); }',
  ],
])('tells apart by %s: %s', async (what, a, b) => {
  expect((await compared(box(a), box(b), { limits: { rounds: 500 } })).difference.what).toBe(what);
});

test('finds a difference that shows only in another order at a tie', async () => {
  const model = (body) =>
    m(`
    def Cell class[actor] { var[state] value: int; do put(n: int) { ${body} } };
    def Writer class[actor] { var cell: Cell; var n: int; do initialize { cell!put(n); } };
    main { var cell = Cell(); var one = Writer(cell: cell, n: 1); var two = Writer(cell: cell, n: 2); }`);
  expect((await compared(model('value = n;'), model('value = max(value, n);'))).stimuli).toBe(
    'choose cell <- two\nuntil 0s\n',
  );
  expect((await compared(model('value = n;'), model('value = 0; value += n;'))).verdict).toBe(
    'proved',
  );
});

test('testing goes deeper than the search, and says how far', async () => {
  const model = (most) =>
    box(
      `var n: int; var[state] noise: int; do a { noise++; } do b { noise += 1000; } do up { n++; if (n == ${most}) { print("!"); } }`,
    );
  const found = await compared(model(150), model(151));
  expect(found.stimuli.match(/box!/g)).toHaveLength(150);
  const missed = await compared(model(1e9), model(2e9), { steps: 500 });
  expect(missed).toMatchObject({
    verdict: 'tested',
    complete: false,
    coverage: { reached: 6, total: 6 },
  });
  expect(missed.tests.steps).toBeGreaterThan(400);
});

test('--until hides what comes later', async () => {
  const model = (text) =>
    box(`do initialize { self!late with(after: 1h); } do late { print("${text}"); }`);
  expect((await compared(model('a'), model('b'), { until: '59m' })).verdict).toBe('tested');
  expect((await compared(model('a'), model('b'), { until: '1h' })).verdict).toBe('different');
});
