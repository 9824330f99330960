import { countChart, featuresOf, visit } from '@mhub/core';
import { diagnose, lowered, machine, play, sketch } from './sketch.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('diagnostics', () => {
  const loop = machine('Sub', 's@Sub', []);
  const members = 'var x: int;';
  // prettier-ignore
  test.each([
    ['chart-dangling', 'Open', ['Open -> Opem : e'], 1],
    ['chart-targets', 'A B', ['A -> B : e', 'A -> A,B : e'], 2],
    ['chart-ignored', 'i:initial A', ['i -> A : e'], 1],
    ['chart-ignored', 'A{i:initial a}', ['i -> A'], 1],
    ['chart-duplicate', 'A B{A}', []],
    ['chart-dangling', 'A@Missing', []],
    ['chart-recursive', 'A@Sub', [], undefined, [loop]],
    ['chart-cycle', 'A j:junction k:junction', ['A -> j : e', 'j -> k', 'k -> j']],
    ['chart-dead-end', 'A j:junction', ['A -> j : e']],
    ['chart-fork', 'A k:fork B C', ['A -> k : e', 'k -> B', 'k -> C']],
    ['chart-join', 'A B j:join', ['A -> j : e', 'B -> j : e', 'j -> B']],
    ['chart-no-else', 'A c:choice', ['A -> c : e', 'c -> A [x > 0]', 'c -> A [x < 0]']],
  ].map((row) => [row[0], row[1], row]))('%s for %s', (code, states, [, , arrows, line, submachines]) => {
    expect(diagnose(sketch(states, arrows, { members, submachines }))).toMatchObject([{ code, ...(line && { line }) }]);
  });

  test('opposite guards need no else', () => {
    expect(
      diagnose(
        sketch('A c:choice', ['A -> c : e', 'c -> A [x > 0]', 'c -> A [x <= 0]'], { members }),
      ),
    ).toEqual([]);
  });

  test('submachines that double at each level are refused', () => {
    const submachines = times(40, (i) =>
      machine(`M${i}`, i === 39 ? 'a' : `a@M${i + 1} b@M${i + 1}`, []),
    );
    expect(diagnose(sketch('A@M0', [], { submachines }))).toMatchObject([{ code: 'core-limit' }]);
  });
});

test('a count has final states, and neither pseudostates nor what is synthetic', () => {
  const extras = { H: { synthetic: true }, a: { sourceName: 'first one' } };
  const counted = machine(
    'M',
    'i:initial H{a z:final} U@Sub',
    ['i -> a', 'a : e', 'a -> z'],
    extras,
  );
  counted.transitions[2].synthetic = true;
  expect(countChart(counted)).toEqual({
    name: 'M',
    states: ['first one', 'z', 'U'],
    transitions: 2,
  });
});

describe('the lowered class', () => {
  const quiet = new Proxy({}, { get: () => ({ entry: undefined, exit: undefined }) });
  const marksOf = (model, what) =>
    model.classes[0].marks.filter((mark) => mark.what === what).map(({ label }) => label);

  test('has marks for states and transitions, and for conflicts on request', () => {
    const model = sketch('A B', ['A -> B : e', 'A -> A : e']);
    expect(marksOf(lowered(model), 'state')).toEqual(['A', 'B']);
    expect(marksOf(lowered(model), 'transition')).toEqual(['A -> B on e', 'A -> A on e']);
    expect(marksOf(lowered(model), 'conflict')).toEqual([]);
    expect(marksOf(lowered(model, { conflicts: true }), 'conflict')).toEqual([
      'A -> B on e and A -> A on e',
    ]);
  });

  test('says in its marks what leads to what, and which events it raises', () => {
    const arrows = ['i -> a', 'a -> c : e / raise_f();', 'c -> z [else]'];
    const [{ marks, handlers }] = lowered(
      sketch('A{i:initial a c:choice z:final}', arrows),
    ).classes;
    expect(marks).toMatchObject([
      { label: 'A', region: { variable: 'current', member: 'A' } },
      { label: 'a', after: [0] },
      { label: 'z', after: [0], final: true },
      { label: 'i -> a', after: [0], fallback: true },
      { label: 'a -> c on e', after: [1] },
      { label: 'c -> z', after: [4], fallback: true },
    ]);
    expect(handlers.filter(({ properties }) => properties)).toMatchObject([
      { name: 'f', properties: [{ name: 'raised' }] },
    ]);
  });

  test('needs no strings or collections for history, joins and completions', () => {
    const arrows = ['a -> b', 'c -> d', 'b -> j', 'd -> j', 'j -> Q', 'Q -> h : e'];
    expect([
      ...featuresOf(
        lowered(sketch('P{a b h:deepHistory | c d} j:join Q', arrows, { extras: quiet })),
      ).keys(),
    ]).toEqual([]);
  });

  test('keeps clear of the names of the source', () => {
    const members =
      'var current: int; var steps: int; function settle() {} function add() { print("own "); }';
    const model = sketch(
      'none constructor __proto__',
      ['none -> constructor : e / add(); raise_f();', 'constructor -> __proto__ : f'],
      { members, extras: Object.create(null) },
    );
    expect(play(model, 'e').steps).toEqual(['-none own +constructor -constructor +__proto__']);
  });

  const shapes = {
    'states in a ring': (n) =>
      sketch(
        times(n, (i) => `s${i}`).join(' '),
        times(n, (i) => `s${i} -> s${(i + 1) % n} : e`),
      ),
    regions: (n) =>
      sketch(`P{${times(n, (i) => `a${i} z${i}:final`).join(' | ')}} Q`, [
        ...times(n, (i) => `a${i} -> z${i} : e`),
        'P -> Q',
      ]),
    levels: (n) =>
      sketch(
        `${times(n, (i) => `s${i}{`).join('')}a h:deepHistory${'}'.repeat(n)}`,
        times(n, (i) => `s${i} -> s${i} : e [false]`).concat('s0 -> h : e'),
      ),
    choices: (n) =>
      sketch(`A ${times(n + 1, (i) => `c${i}:choice`).join(' ')}`, [
        'A -> c0 : e',
        `c${n} -> A`,
        ...times(n, (i) => [`c${i} -> c${i + 1} [false]`, `c${i} -> c${i + 1} [else]`]).flat(),
      ]),
  };
  test.each(Object.keys(shapes))('grows linearly with %s', (shape) => {
    const sizeOf = (count) => {
      let size = 0;
      visit(lowered(shapes[shape](count)), {
        statement: () => void (size += 1),
        expression: () => void (size += 1),
      });
      return size;
    };
    expect(sizeOf(300) / sizeOf(30)).toBeLessThan(13);
    const { diagnostics, steps } = play(shapes[shape](300), 'e');
    expect([diagnostics, steps[0].includes('+')]).toEqual([[], true]);
  });
});
