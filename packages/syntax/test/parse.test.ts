import { ir, Reporter, types } from '@mhub/core';
import {
  parseDeclarations,
  parseExpression,
  parseMembers,
  parseStatements,
  parseType,
} from '../src/index.js';
import { fragment, irOf, parse } from './support.js';

const expression = (text) => fragment(parseExpression, text);
const statements = (text) => fragment(parseStatements, text);
const [a, b, c] = ['a', 'b', 'c'].map(ir.name);

describe('expressions', () => {
  test('operators of one level group from the left', () => {
    expect(expression('a - b - c')).toEqual(ir.binary(ir.binary(a, '-', b), '-', c));
  });

  test.each([
    ['a || b && c', 'a || (b && c)'],
    ['a && b | c', 'a && (b | c)'],
    ['a | b ^ c & d', 'a | (b ^ (c & d))'],
    ['a & b == c < d', 'a & (b == (c < d))'],
    ['a < b << c + d * e', 'a < (b << (c + (d * e)))'],
    ['a * -b as int', 'a * ((-b) as int)'],
    ['!a.b[0]', '!((a.b)[0])'],
    ['a = b += c', 'a = (b += c)'],
    ['a ? b : c ? d : e', 'a ? b : (c ? d : e)'],
    ['-5.abs()', '-((5).abs())'],
    ['array(1, 2,)', '[1, 2]'],
    ['map("k": 1)', '{"k": 1}'],
    ['string.format("%d", a)', 'format("%d", a)'],
    ['"a${"b"}c${""}"', '"abc"'],
    ['in(door.Open)', 'door.in("Open")'],
  ])('%s is %s', (written, explicit) => {
    expect(expression(written)).toEqual(expression(explicit));
  });

  test.each([
    ['0xFF', ir.integer(255)],
    ['0b101', ir.integer(5)],
    ['18446744073709551615', ir.integer(2n ** 64n - 1n)],
    ['-9223372036854775808', ir.integer(-(2n ** 63n))],
    ['1.25e+3', ir.real(1250)],
    ['-Infinity', ir.real(-Infinity)],
    ['1.5h2m3s4ms5us6ns', ir.timespan(5_523_004_005_006n)],
    ['1m 30 s', ir.timespan(90e9)],
    ['"\\x41\\u0042\\u{1F600}\\${ $5"', ir.string('AB😀${ $5')],
    ["'😀'", { kind: 'char', value: '😀' }],
    ['"x${a}${"y${b}"}"', ir.template('x', a, ir.template('y', b))],
    ['größe', ir.name('größe')],
    ['message.sender', { kind: 'message', key: 'sender' }],
  ])('reads %s', (text, node) => {
    expect(expression(text)).toEqual(node);
  });
});

describe('statements', () => {
  test.each([
    [
      'if (a) b(); else if (c) d(); else e();',
      'if (a) { b(); } else { if (c) { d(); } else { e(); } }',
    ],
    ['if (a) if (b) c(); else d();', 'if (a) { if (b) { c(); } else { d(); } }'],
    ['while (a) loop { b(); }', 'while (a) { b(); }'],
    ['a!m;', 'a!m();'],
    ['Ball b(y: 1);', 'var b: Ball = Ball(y: 1);'],
    ['foreach (var k, v in m.entries()) {}', 'foreach (var k: any, v: any in pairs(m)) {}'],
    ['foreach (var v in m) {}', 'foreach (var v in values(m)) {}'],
    ['a = cases (b) { case 1: 2 } ++c;', 'a = cases (b) { case 1: 2; }; ++c;'],
    ['cancel "a", b;', 'cancel a, b;'],
  ])('%s is %s', (written, plain) => {
    expect(statements(written)).toEqual(statements(plain));
  });

  test('a with clause fills the members of the tell', () => {
    expect(statements('a!m(1) with(reply: c, after: b);')).toEqual([
      { ...ir.tell(a, 'm', [ir.integer(1)], b), extras: [{ name: 'reply', value: c }] },
    ]);
  });

  test('words such as raise and loop are keywords only in their place', () => {
    expect(statements('raise(loop); raise = with; raise e(a);')).toEqual([
      ir.invoke('raise', ir.name('loop')),
      ir.assign('raise', ir.name('with')),
      { kind: 'raise', event: 'e', arguments: [a] },
    ]);
  });

  test('a comment goes before the code that it is about', () => {
    const [cases] = statements('cases (a) {\n case 1: b(); // one\n // two\n case 2: c();\n}');
    expect(cases.cases.map(({ body }) => body)).toEqual([
      [ir.comment('one'), ir.invoke('b')],
      [ir.comment('two'), ir.invoke('c')],
    ]);
  });
});

describe('declarations', () => {
  test('a collection without arguments holds any', () => {
    expect(fragment(parseType, 'map')).toEqual(types.map(types.any, types.any));
    expect(irOf('function f(): list { return a; }').functions[0].result).toEqual(
      types.list(types.any),
    );
  });

  test('a parameter may have its type first', () => {
    expect(fragment(parseMembers, 'do m(string s, array{int} n) {}')).toEqual(
      fragment(parseMembers, 'do[receive] m(s: string, n: array{int}) {}'),
    );
  });

  test('properties become members of the IR, and the rest are kept', () => {
    const { fields, handlers } = fragment(
      parseMembers,
      'var[state, name: "a b", discretize: 10] x: bool; do[private, accepts: any, every(1s)] m {}',
    );
    const properties = [{ name: 'discretize', value: ir.integer(10) }];
    expect(fields).toEqual([
      ir.field('x', types.bool, { role: 'state', sourceName: 'a b', properties }),
    ]);
    expect(handlers).toEqual([
      ir.handler('m', [], [], { access: 'private', accepts: 'any', every: ir.timespan(1e9) }),
    ]);
  });

  test("annotations at the top are the model's, up to a semicolon", () => {
    expect(irOf('@a @b const x = 1; @c const y = 2;')).toMatchObject({
      annotations: [{ name: 'a' }, { name: 'b' }],
      constants: [{ name: 'x' }, { annotations: [{ name: 'c' }] }],
    });
    expect(irOf('@a; @b const x = 1;').constants[0].annotations).toEqual([{ name: 'b' }]);
    expect(fragment(parseDeclarations, '@b const x = 1;').annotations).toBeUndefined();
  });

  test('a class without a kind takes that of its parent, or is an actor if it has handlers', () => {
    const { classes } = irOf(
      'def A class extends B {} def B class extends C {} def C class { do m {} } def D class {} def E class extends E {}',
    );
    expect(classes.map(({ kind }) => kind)).toEqual([
      'actor',
      'actor',
      'actor',
      'object',
      'object',
    ]);
  });

  test('a fragment has the positions of the file that holds it', () => {
    const at = { file: 'door.uml', line: 7, column: 20, element: 't1' };
    const [first, second] = parseStatements(' a();\n b();', at, new Reporter());
    expect(first.at).toEqual({ ...at, column: 21 });
    expect(second.at).toEqual({ ...at, line: 8, column: 2 });
  });
});

describe('includes', () => {
  test('each file is read once, relative to the one that names it', () => {
    const model = irOf('include "mcore.m"; include "lib/a.m"; include "lib/b.m"; const top = 0;', {
      'lib/a.m': 'include "./b.m"; const a = 1;',
      'lib/b.m': 'include "mcore.m"; const b = 2;',
    });
    expect(model.constants.map(({ name }) => name)).toEqual(['b', 'a', 'top']);
  });

  test.each([
    ['m-include-cycle', { 'a.m': '\ninclude "model.m";' }, 'a.m', 'model.m -> a.m -> model.m'],
    ['m-missing-include', { 'aa.m': '' }, 'model.m', "'a.m'"],
    ['m-second-main', { 'a.m': 'main {}' }, 'model.m', 'a.m:1'],
    ['m-syntax', { 'a.m': 'const' }, 'a.m', 'the end of the text'],
  ])('%s', (code, files, file, words) => {
    const { model, diagnostics } = parse('include "a.m"; main {}', files);
    expect(model).toBeUndefined();
    expect(diagnostics).toMatchObject([{ code, file, message: expect.stringContaining(words) }]);
  });

  test('a long chain stops at the limit, and not at the end of the stack', () => {
    const files = Object.fromEntries(
      Array.from({ length: 5000 }, (_, n) => [`${n}.m`, n < 4999 ? `include "${n + 1}.m";` : '']),
    );
    expect(parse('include "0.m";', files).diagnostics).toEqual([]);
    expect(parse('include "0.m";', files, { includes: 10 }).diagnostics).toMatchObject([
      { code: 'core-limit' },
    ]);
  });
});
