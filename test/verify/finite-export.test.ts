// What the three model checkers' targets keep, leave out and refuse.
import { generate, loadText } from '@mhub/cli';
import { lower, Reporter } from '@mhub/core';
import { topologyOf } from '@mhub/core/finite';
import { loadKnown } from './known.js';

const TARGETS = ['promela', 'rebeca', 'uppaal'];
const actor = (members, main = 'var a = A();') =>
  `def A class[actor] {\n${members}\n};\nmain { ${main} }`;

async function exported(text, target = 'promela', options = {}) {
  const diagnostics = [];
  const model = await loadText(text, { path: 'model.m' });
  const files = await generate(model, target, {
    options,
    onDiagnostic: (each) => diagnostics.push(each),
  }).catch(() => undefined);
  return { text: files?.[0].text, diagnostics };
}

describe.each(TARGETS)('%s refuses, at its place,', (target) => {
  test.each([
    [
      'a computed text that is compared',
      'var s: string;\ndo go { s = s + "x";\nassert(s != "xx"); }',
      3,
      /compare texts/,
    ],
    [
      'a real that has to be rounded',
      'var[state] x: real = 1;\ndo go { x = x * 0.9;\nassert(x > 0.5); }',
      3,
      /discretize/,
    ],
    [
      'a function of the reals',
      'var[state, discretize] x: real = 2;\ndo go { x = sqrt(x);\nassert(x > 1); }',
      3,
      /sqrt/,
    ],
    ['an actor that is made later', 'var n: int;\ndo go { var b = A(); }', 3, /outside main/],
    [
      'a first value beyond the range',
      'var n: int = 3000000000;\ndo go { n = n % 7; assert(n > 0); }',
      2,
      /beyond/,
    ],
    [
      'a draw with a varying range',
      'var n: int;\ndo go { n = randomInt(0, n + 1) % 3; }',
      3,
      /constant/,
    ],
  ])('%s', async (_, members, line, cause) => {
    const { text, diagnostics } = await exported(actor(members), target);
    expect(text).toBeUndefined();
    expect(diagnostics).toContainEqual(
      expect.objectContaining({
        severity: 'error',
        file: 'model.m',
        line,
        message: expect.stringMatching(cause),
      }),
    );
  });
});

test('a main that depends on chance is refused', async () => {
  const { diagnostics } = await exported(actor('', 'if (bernoulli(0.5)) { var a = A(); }'));
  expect(diagnostics).toMatchObject([{ code: 'finite-topology', line: 4 }]);
});

test.each([{ queue: 0 }, { collection: 1e6 }, { scale: -1 }, { tick: 'soon' }, { tick: '0s' }])(
  'the option %j is refused',
  async (options) => {
    expect((await exported(actor('do go {}'), 'promela', options)).diagnostics).toMatchObject([
      { code: 'finite-size' },
    ]);
  },
);

test('what is only shown is left out, with a note, and what is finite stays', async () => {
  const members =
    'var[state] count: int; var[state] lit: bool; var[state] log: string;\ndo go { count++; lit = !lit; log += "${count}"; println(log); }';
  const { text, diagnostics } = await exported(actor(members));
  expect(text).toContain('bool a_lit;');
  expect(text).not.toMatch(/a_count|a_log/);
  expect(diagnostics).toMatchObject([
    { code: 'finite-left-out', message: expect.stringContaining("'count', 'log'") },
  ]);
});

test('all reals share the finest factor that is asked for, with a warning', async () => {
  const members =
    'var[state, discretize: 100] x: real = 1.5; var[state, discretize: 1000] y: real = -0.25;\ndo go { x = x * y; y = x; assert(x < 2); }';
  const { text, diagnostics } = await exported(actor(members));
  expect(text).toMatch(/a_x = 1500;[^]*a_y = -250;|a_y = -250;[^]*a_x = 1500;/);
  expect(diagnostics).toMatchObject([{ code: 'finite-scaled', severity: 'warning', line: 2 }]);
});

test('the option queue sets the length of the queues', async () => {
  expect((await exported(actor('do go {}'), 'promela', { queue: 7 })).text).toContain(
    'a_queue_event[7]',
  );
});

test('Rebeca has a reactive class for the actor, and the property file beside it', async () => {
  const [model, properties] = await generate(await loadKnown('ball.m'), 'rebeca');
  expect(model.text).toMatch(
    /reactiveclass Ball\(1\) \{[^]*statevars \{[^}]*int height;[^]*msgsrv move\(\)[^]*Ball ball\(scheduler\):\(\);/,
  );
  expect(properties).toMatchObject({
    path: 'ball.property',
    companion: true,
    text: expect.stringContaining('never below the ground'),
  });
});

test('UPPAAL has a query for each requirement, and no two labels in one place', async () => {
  const [{ text }] = await generate(await loadKnown('printer.puml'), 'uppaal');
  const formulas = [...text.matchAll(/<formula>(.*)<\/formula>/g)].map(([, formula]) => formula);
  expect(formulas).toEqual([
    'A[] fault &lt;= 0',
    'A[] fault &gt;= 0',
    'E&lt;&gt; it_can_jam_reached',
    'A[] !a_job_ends_or_jams_broken',
  ]);
  for (const template of text.split('<template>').slice(1)) {
    const places = [...template.matchAll(/<(?:label|name)[^>]* (x="-?\d+" y="-?\d+")/g)].map(
      ([, place]) => place,
    );
    expect(new Set(places).size).toBe(template.match(/<label|<name /g).length);
  }
});

test('the topology follows loops and calls in main', async () => {
  const main =
    'var all: list{A}; var i = 0; while (i < 3) { add(all, A(id: i * i)); i++; } var head = A(peers: all); all[1]!go with(after: 2s);';
  const text = actor('var id: int = 9; var peers: list{A}; do go {}', main);
  const { actors, messages } = topologyOf(
    lower(await loadText(text, { path: 'model.m' }), new Reporter()),
  );
  expect(actors.map(({ name, fields }) => [name, fields.get('id')])).toEqual([
    ['A#1', 0n],
    ['A#2', 1n],
    ['A#3', 4n],
    ['head', 9n],
  ]);
  expect(actors[3].fields.get('peers').map(({ number }) => number)).toEqual([1, 2, 3]);
  expect(messages).toMatchObject([
    { receiver: { name: 'A#2' }, event: 'go', after: 2_000_000_000n },
  ]);
});
