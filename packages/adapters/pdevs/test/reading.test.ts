import { simulate } from '@mhub/engine';
import { importDevs, outputsOf, runDevs } from './support.js';

const source = {
  s: { n: 'int' },
  y: { out: 'int' },
  delta_int: { n: 'n + 1' },
  lambda: { out: 'n' },
  ta: '2',
};
const sink = { s: { got: 'int' }, x: { in: 'int' }, delta_ext: { got: 'in.bag(-1)' }, ta: 'inf' };
const wire = { component_from: 'a', port_from: 'out', component_to: 'b', port_to: 'in' };
const top = { components: { source: 'a', sink: 'b' }, ic: [wire] };
const states = { init_states: { top: { a: { n: '5' }, b: { got: '0' } } } };
const UNTIL = { until: 5_000_000_000n };

async function valueOf(expression, type) {
  const probe = {
    s: { v: type, i: 'int', u: 'unsigned int', r: 'double', done: 'bool' },
    delta_int: { v: expression, done: 'true' },
    ta: { done: 'inf', otherwise: '1' },
  };
  const { final } = await runDevs({ probe, init_states: { probe: { i: '-7', u: 2, r: '2.5' } } });
  return final.actors.probe.vars.v;
}

test.each([
  ['i / 2', 'double', -3],
  ['i / 2.0', 'double', -3.5],
  ['i % u', 'int', -1],
  ['r * 3', 'int', 7],
  ['(double) i / u', 'double', -3.5],
  ['static_cast<int>(r) + (i < 0)', 'int', 3],
  ['u && !i', 'bool', false],
  ['1 + 2 * 3 << 1', 'int', 14],
  ['i > 0 ? 1 : r', 'double', 2.5],
  ['std::max(state.i, 1) + fabs(-r)', 'double', 3.5],
  ['"a" + "b\\"c"', 'string', 'ab"c'],
  ['r < std::numeric_limits<double>::infinity()', 'bool', true],
])('%s as %s is %s, as in C++', async (expression, type, expected) => {
  expect(await valueOf(expression, type)).toBe(expected);
});

test('guards go in file order, also those that look like numbers', async () => {
  const text =
    '{"m": {"s": {"v": "int"}, "delta_int": {"v == 0": {"v": "1"}, "1": {"v": "2"}}, "ta": "4"}}';
  expect((await runDevs(text, UNTIL)).final.actors.m.vars.v).toBe(1);
});

test.each([
  [{ source: ['a'], sink: ['b'] }],
  [
    [
      { model: 'source', id: 'a' },
      { model: 'sink', id: 'b' },
    ],
  ],
])('components can be written as %j', async (components) => {
  const { final } = await runDevs({ source, sink, top: { ...top, components }, ...states }, UNTIL);
  expect(final.actors.b.vars.got).toBe(6);
});

test.each(['.', 'w.json', 'x.json'])(
  'files are found by content, starting from %s',
  async (path) => {
    const files = {
      'w.json': { description: 'first', top },
      'x.json': states,
      'y.json': { source },
      'more/z.json': { sink },
    };
    const { model, diagnostics } = await importDevs(files, { path });
    expect(diagnostics).toEqual([]);
    expect(simulate(model, UNTIL).final.actors.b.vars.got).toBe(6);
  },
);

test('initial states nest by instance name, and equal names are told apart by their parents', async () => {
  const both = { components: { top: ['left', 'right'] } };
  const init_states = {
    both: { left: states.init_states.top, right: { a: { n: '50' }, sink: { got: '0' } } },
  };
  const { final } = await runDevs({ source, sink, top, both, init_states }, UNTIL);
  expect([final.actors['left.b'].vars.got, final.actors['right.b'].vars.got]).toEqual([6, 51]);
});

test('an option sets the unit of time', async () => {
  const { trace } = await runDevs({ source }, { until: 5_000_000n }, { 'time-unit': 'ms' });
  expect(outputsOf(trace)).toEqual([
    [0.002, 'out(0)'],
    [0.004, 'out(1)'],
  ]);
});

test('an experiment stops before the events at its horizon', async () => {
  const { trace } = await runDevs({
    source,
    model_under_test: { model: 'source' },
    time_span: '6',
  });
  expect(outputsOf(trace)).toEqual([
    [2, 'out(0)'],
    [4, 'out(1)'],
  ]);
});

describe('faults are reported at their place', () => {
  test.each([
    [
      'pdevs-dangling-coupling',
      '"component_to": "bb",',
      { top: { ...top, ic: [{ ...wire, component_to: 'bb' }] } },
    ],
    [
      'pdevs-unknown-port',
      '"port_to": "inn"',
      { top: { ...top, ic: [{ ...wire, port_to: 'inn' }] } },
    ],
    ['pdevs-type-mismatch', '"port_to": "in"', { sink: { ...sink, x: { in: 'string' } } }],
    [
      'pdevs-type-mismatch',
      '"n": "\\"text\\""',
      { source: { ...source, delta_int: { n: '"text"' } } },
    ],
    ['pdevs-unknown-name', '"n": "m + 1"', { source: { ...source, delta_int: { n: 'm + 1' } } }],
    ['pdevs-unknown-port', '"oot": "n"', { source: { ...source, lambda: { oot: 'n' } } }],
    ['pdevs-expression', '"ta": ""', { source: { ...source, ta: '' } }],
    ['pdevs-expression', '"ta": "2 +"', { source: { ...source, ta: '2 +' } }],
    ['pdevs-unknown-type', '"n": "segment"', { source: { ...source, s: { n: 'segment' } } }],
    [
      'pdevs-unknown-model',
      '"sauce": "a",',
      { top: { ...top, components: { sauce: 'a', sink: 'b' } } },
    ],
    [
      'pdevs-recursive',
      '"top": "c"',
      { top: { ...top, components: { ...top.components, top: 'c' } } },
    ],
  ])('%s at %s', async (code, text, change) => {
    const { model, diagnostics } = await importDevs({
      'model.json': { source, sink, top, ...states, ...change },
    });
    expect(model).toBeUndefined();
    expect(diagnostics).toMatchObject([{ code, text }]);
  });

  test('a misspelt member, an initial state that nothing takes and a missing value are warnings', async () => {
    const document = {
      source: { ...source, delta_conf: {} },
      sink,
      top,
      init_states: { top: { a: { n: '1' }, c: { got: '1' } } },
    };
    const { diagnostics } = await importDevs({ 'model.json': document });
    expect(diagnostics.map(({ code }) => code)).toEqual([
      'pdevs-ignored',
      'pdevs-ignored',
      'pdevs-no-initial-value',
    ]);
  });

  test('a hierarchy that multiplies past the limit is refused before it is unfolded', async () => {
    const levels = Array.from({ length: 60 }, (_, level) => [
      `l${level + 1}`,
      { components: { [`l${level}`]: ['a', 'b'] } },
    ]);
    const { diagnostics } = await importDevs({
      'model.json': { l0: source, ...Object.fromEntries(levels) },
    });
    expect(diagnostics).toMatchObject([
      { code: 'core-limit', message: expect.stringContaining('--limit actors=') },
    ]);
  });

  test('an xDEVS class that is not built in is refused', async () => {
    const { diagnostics } = await importDevs({
      'model.json': { m: { components: { a: { component_id: 'mine' } } } },
    });
    expect(diagnostics).toMatchObject([
      { code: 'pdevs-no-behaviour', text: '"component_id": "mine"' },
    ]);
  });
});

test('reading an empty bag stops the run', async () => {
  const reader = { ...sink, x: { in: 'int', other: 'int' } };
  const { diagnostics } = await runDevs({ reader }, { stimuli: '1s other(1)' });
  expect(diagnostics).toMatchObject([
    { code: 'run-assertion', message: expect.stringContaining('bag of in is empty') },
  ]);
});
