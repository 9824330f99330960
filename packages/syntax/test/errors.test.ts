import { parse } from './support.js';

const places = (text) => parse(text).diagnostics.map(({ line, column }) => `${line}:${column}`);

test.each([
  ['main { a = 1 b = 2; }', '1:14', "Expected ';'"],
  ['main { a = ; }', '1:12', 'Expected an expression'],
  ['main { if (a { b(); } }', '1:14', "Expected ')' to close the '(' at 1:11"],
  ['main { if (a); }', '1:14', 'before its body'],
  ['main { a = 5min; }', '1:12', 'units of time'],
  ['main { a = 1e999; }', '1:12', 'too large'],
  ['main { a = "open;\n b = 1; }', '1:12', 'no closing quote'],
  ['main { a = "${b;\n b = 1; }', '1:12', "no closing '}'"],
  ['main { a = "\\q"; }', '1:13', 'no such escape'],
  ["main { a = 'ab'; }", '1:12', 'double quotes'],
  ['main { a = 1 § 2; }', '1:14', "'§'"],
  ['main {} /* open', '1:9', "no closing '*/'"],
  ['@a{= open', '1:3', "no closing '=}'"],
  ['main { var if: int; }', '1:12', 'is a keyword'],
  ['main { int a = 1; }', '1:8', "'var a: int'"],
  ['main { var a: list<int>; }', '1:19', 'list{...}'],
  ['main { for (i = 0; i < 3; i++) { a(); } }', '1:8', "no 'for'"],
  ['main { a = new B(); }', '1:12', "no 'new'"],
  ['main { a!m(after: 1s); }', '1:12', 'with(...)'],
  ['main { a!m with(after: 1s, after: 2s); }', '1:28', 'twice'],
  ['main { foreach (var k, v in keys(m)) {} }', '1:29', "Use 'pairs'"],
  ['main { cases (a) { otherwise: ; case 1: ; } }', '1:33', 'Move it to the end'],
  ['main { a();', '1:6', "no closing '}'"],
  ['main {} }', '1:9', 'closes nothing'],
  ['var a: int;', '1:1', 'share no variables'],
  ['function f(a) {}', '1:12', 'needs a type'],
  ['function f();', '1:13', "'external'"],
  ['def E enum {};', '1:13', 'at least one'],
  ['def A class[actor, object] {}', '1:13', 'exclude each other'],
  ['def A class { do[every] m {} }', '1:18', 'needs a value'],
  ['def A class { var[name: 3] a: int; }', '1:25', 'takes a string'],
  ['def A class { @always{= a =} }', '1:15', 'top level'],
  ['@always[within: 1s]{= a =}', '1:9', "no property 'within'"],
  ['@whenever{= a =}', '1:15', "'=>'"],
])('%j has one error, at %s', (text, place, words) => {
  expect(places(text)).toEqual([place]);
  expect(parse(text).diagnostics[0].message).toContain(words);
  expect(parse(text).model).toBeUndefined();
});

test('one run shows each mistake once', () => {
  const lines = [
    'const a: = 1;',
    'def E enum { A B };',
    'def A class[actor] {',
    '    var x: int = 1',
    '    vra y: int;',
    '    do one(n: ) { x = n; }',
    '    do two {',
    '        x = (1 + ;',
    '        if (x > ) { x = 1; } else { x = 2; }',
    '        self!;',
    '    do three { x = * 2; }',
    '};',
    'main { var a = A(x: 1 2); }',
  ];
  expect(places(lines.join('\n'))).toEqual([
    '1:10',
    '2:16',
    '4:19',
    '5:5',
    '6:15',
    '8:18',
    '9:17',
    '10:14',
    '7:12',
    '11:20',
    '13:23',
  ]);
});

test('a flood of errors is cut off, saying so', () => {
  const { diagnostics } = parse(`main {${'a = (1;\n'.repeat(5000)}}`);
  expect(diagnostics).toHaveLength(501);
  expect(diagnostics[500].message).toContain('no more are shown');
});

describe('the nesting limit', () => {
  const shapes = {
    parentheses: (n) => `main { a = ${'('.repeat(n)}1${')'.repeat(n)}; }`,
    blocks: (n) => `main ${'{'.repeat(n)}${'}'.repeat(n)}`,
    signs: (n) => `main { a = ${'!'.repeat(n)}b; }`,
    sums: (n) => `main { a = 1${' + 1'.repeat(n)}; }`,
    members: (n) => `main { a${'.b'.repeat(n)}; }`,
    branches: (n) => `main { ${'if (a) {} else '.repeat(n)}{} }`,
    types: (n) => `def T ${'list{'.repeat(n)}int${'}'.repeat(n)};`,
    strings: (n) => `const a = ${'"${'.repeat(n)}1${'}"'.repeat(n)};`,
  };

  test.each(Object.entries(shapes))('bounds %s', (_, shape) => {
    expect(parse(shape(390)).diagnostics).toEqual([]);
    expect(parse(shape(20_000)).diagnostics).toMatchObject([{ code: 'core-limit', line: 1 }]);
  });

  test('counts chains that lie inside chains', () => {
    const sum = ' + 1'.repeat(150);
    expect(parse(`const a = ((1${sum})${sum})${sum};`).diagnostics).toMatchObject([
      { code: 'core-limit' },
    ]);
  });

  test('when raised beyond the stack, still ends in a diagnostic', () => {
    const { diagnostics } = parse(shapes.parentheses(50_000), {}, { nesting: 1e6 });
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining('too deeply') }]);
  });
});
