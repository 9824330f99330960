import { typeName, types } from '@mhub/core';
import fc from 'fast-check';
import { parseDuration, parseTimeTrigger, parseTimeUnit, parseTypeName } from '../src/index.js';
import { action, guard, lift, time } from './lift-support.js';

test.each([
  ['5 sec', 5e9],
  ['1.5s', 1.5e9],
  ['.5 Seconds', 5e8],
  ['1 min 30 s', 90e9],
  ['1h30m', 5400e9],
  ['20 µs', 20e3],
  ['3 [s]', 3e9],
  ['500', 5e8],
  ['12:00', 43_200e9],
  ['12:30 am', 1800e9],
])('%s lasts %d ns', (text, nanoseconds) => {
  expect(parseDuration(text).nanoseconds).toBe(BigInt(nanoseconds));
});

test.each(['', 's', '5 apples', '1 2', '-1s', '999999 days'])('%j is no duration', (text) => {
  expect(parseDuration(text)).toBeUndefined();
});

test.each([
  'afterburner',
  'at home',
  'after lunch',
  'timeout',
  'timeout(id)',
  'attack(3)',
  'after(n: int)',
  'every_day',
])('%j is no time trigger', (text) => {
  expect(parseTimeTrigger(text)).toBeUndefined();
});

test('units', () => {
  expect(['s', 'Minutes', 'constructor'].map(parseTimeUnit)).toEqual([
    1_000_000_000n,
    60_000_000_000n,
    undefined,
  ]);
});

test.each([
  ['Integer', 'int64'],
  ['PrimitiveTypes::Boolean', 'bool'],
  ['java.lang.String', 'string'],
  ['const char *', 'string'],
  ['unsigned  short', 'uint16'],
  ['uint8_t', 'uint8'],
  ['int[2][3]', 'array{array{int64, 3}, 2}'],
  ['std::vector<Parcel>', 'array{Parcel}'],
  ['Map<String, List<Real>>', 'map{string, array{double}}'],
  ['Widget', undefined],
  ['List<Widget>', undefined],
  ['constructor', undefined],
])('the type %s is %s', (text, expected) => {
  const type = parseTypeName(text, (name) => (name === 'Parcel' ? types.named(name) : undefined));
  expect(type && typeName(type)).toBe(expected);
});

test('whatever the texts, the result passes the checker', () => {
  const atom = fc.constantFrom(
    ...`a b n u m s xs ON FAST SLOW o.p t[0] t[a] xs[n] 1 0 -3 2.5 5s "t" 'c' true null self f() K::V`.split(
      ' ',
    ),
  );
  const { expression } = fc.letrec<{ expression: string }>((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      atom,
      fc
        .tuple(
          tie('expression'),
          fc.constantFrom(...'+ - * / % == < && || & << ** = +='.split(' ')),
          tie('expression'),
        )
        .map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(
          fc.constantFrom(...'! - ++ (int) (bool) g abs len print str'.split(' ')),
          tie('expression'),
        )
        .map(([before, inner]) => `${before}(${inner})`),
      fc
        .tuple(tie('expression'), tie('expression'), tie('expression'))
        .map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  }));
  const forms = [
    '# = #',
    '#',
    'g(#, #)',
    'if (#) { # = #; }',
    'auto v = #; v = #;',
    'switch (#) { case #: g(); }',
    'printf("%d %s", #, #)',
    'cout << #',
    'for (auto v : #) g(v);',
    'return #;',
  ];
  const statement = fc
    .tuple(fc.constantFrom(...forms), atom, expression, expression)
    .map(([form, ...parts]) => form.replace(/#/g, () => parts.shift()));
  const language = fc.constantFrom(undefined, 'C', 'Java', 'Python', 'JavaScript', 'M');
  const snippet = fc.oneof(
    fc.tuple(statement, language).map(([text, label]) => action(text, { language: label })),
    fc
      .tuple(fc.constantFrom(guard, time), expression, language)
      .map(([make, text, label]) => make(text, { language: label })),
    fc.tuple(fc.constantFrom(action, guard, time), fc.string()).map(([make, text]) => make(text)),
  );
  const context = {
    declarations: 'def Mode enum {OFF, ON};',
    members: 'var n: int; var u: uint8; var m: Mode; var s: string; var xs: array{int};',
  };
  const property = fc.property(fc.array(snippet, { minLength: 1, maxLength: 8 }), (snippets) => {
    expect(lift(snippets, context).lifted).toHaveLength(snippets.length);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
