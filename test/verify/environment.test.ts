import { environmentOf } from '@mhub/core/finite';
import { lowered } from '../language/support.js';

const environment = (members, rest = '') =>
  environmentOf(
    lowered(`def Box class[actor] { ${members} };\nmain { var box = Box(); }\n${rest}`),
  );
const argument = (members, rest) => environment(members, rest).events[0].parameters[0];

test('sends what nothing in the model sends, and what is open', () => {
  const { events } = environment(`
    do initialize { self!told; self!both; }
    do told {} do[open] both {} do free {} do[private] hidden {}
    do[every(1s)] tick {} do[on(false)] never {}`);
  expect(events.map(({ handler }) => handler.name)).toEqual(['both', 'free']);
});

test('a tell to one class leaves the same event of another open', () => {
  const { events } = environmentOf(
    lowered(`def A class[actor] { do go { self!stop; } do stop {} };
      def B class[actor] { do stop {} }; main { var a = A(); var b = B(); }`),
  );
  expect(events.map(({ owner, handler }) => `${owner.name}!${handler.name}`)).toEqual([
    'A!go',
    'B!stop',
  ]);
});

test('finds boundaries through variables, calls, messages and requirements', () => {
  const domain = argument(
    `var[state] kept: int;
     function isBig(value: int): bool { return value > 50; }
     do put(n: int) { self!store(n); }
     do store(value: int) { if (isBig(value)) { kept = value; } }`,
    '@always{= box.kept != 70 =}',
  );
  expect(domain).toEqual({
    values: [0n, 1n, 49n, 50n, 51n, 69n, 70n, 71n],
    coverage: 'boundaries',
  });
});

test('solves simple arithmetic, and then speaks of samples', () => {
  const { values, coverage } = argument('do put(n: int) { assert(3 * n + 1 != 100); }');
  expect(values).toContain(33n);
  expect(coverage).toBe('samples');
});

test.each([
  ['var[input, min: -2, max: 1] x: int;', [-2n, -1n, 0n, 1n], 'all'],
  [
    'var[input, min: 10, max: 5000] x: int; do[on(x > 99)] go { terminate(); }',
    [10n, 98n, 99n, 100n, 5000n],
    'boundaries',
  ],
  [
    'var[input] x: real; do[on(x > 2.5 && x < 3.5)] go { terminate(); }',
    [0, 1, 1.5, 2.5, 3, 3.5, 4.5],
    'boundaries',
  ],
  ['var[input] x: string; do[on(x == "x")] go { terminate(); }', ['x', 'y'], 'boundaries'],
  [
    'var[input] x: tuple{bool, bool};',
    [
      [false, false],
      [false, true],
      [true, false],
      [true, true],
    ],
    'all',
  ],
])('%s', (members, values, coverage) => {
  expect(environment(members).inputs[0].domain).toEqual({ values, coverage });
});

test('a tick is half of what divides all delays', () => {
  const { timing } = environment('do[every(3s)] a {} do b { self!a with(after: 1200ms); }', '');
  expect(timing).toMatchObject({ tick: 300_000_000n, clock: { kind: 'unused' } });
});

test.each([
  ['do a { println("${now()}"); }', 'unused'],
  ['do a { assert(clock() < 5s); }', 'bounded'],
  ['var since: timespan; do a { assert(clock() - since < 5s); since = clock(); }', 'relative'],
  ['do a { assert(clock() % 2s == 0s); }', 'absolute'],
])('the clock in %s is %s', (members, kind) => {
  expect(environment(members).timing.clock.kind).toBe(kind);
});

test('leaves out only variables on which nothing depends', () => {
  const { unread } = environment(`
    var count: int; var shown: int; var small: int8; var doubled: int; var source: int; var tested: int;
    do a { count++; shown = count; println(shown); small++; doubled += doubled; source++; tested = source; assert(tested < 9); }`);
  expect([...unread].map(({ name }) => name)).toEqual(['count', 'shown']);
});
