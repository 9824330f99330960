import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ir, types } from '@mhub/core';
import fc from 'fast-check';
import {
  parseDeclarations,
  parseExpression,
  printDeclarations,
  printExpression,
  printModel,
  printStatements,
} from '../src/index.js';
import { format, fragment, irOf } from './support.js';

const everything = readFileSync(join(__dirname, 'everything.m'), 'utf8');

test('every form of the grammar prints as it was written', () => {
  // A qualifier is printed only where something hides the name.
  expect(printModel(irOf(everything))).toBe(everything.replace(/(mcore)?::/g, ''));
});

test('on one line, only comments and documentation are lost', () => {
  const bare = fragment(parseDeclarations, everything.replace(/^\s*\/\/.*|(mcore)?::/gm, ''));
  const line = printDeclarations(irOf(everything), { oneLine: true });
  expect(line).not.toContain('\n');
  expect(fragment(parseDeclarations, line)).toEqual(bare);
});

test('implicit casts and marks are dropped', () => {
  const widened = {
    ...ir.cast(ir.binary(ir.name('a'), '+', ir.name('b')), types.double),
    implicit: true,
  };
  const branch = ir.ifThen(
    ir.name('c'),
    [ir.assign('x', ir.binary(widened, '*', ir.real(2)))],
    [{ kind: 'mark', mark: 0 }],
  );
  expect(printStatements([branch], { oneLine: true })).toBe('if (c) { x = (a + b) * 2.0; }');
});

test('a field is self.x only where a local hides it', () => {
  const field = { ...ir.name('x'), scope: 'field' };
  const body = [
    { kind: 'block', body: [ir.variable('x', types.any, field), ir.invoke('f', field)] },
    ir.invoke('g', field),
  ];
  expect(printStatements(body, { oneLine: true })).toBe('{ var x = x; f(self.x); } g(x);');
  expect(printExpression(field, { locals: ['x'] })).toBe('self.x');
});

test('long lists are wrapped within 100 columns', () => {
  const numbers = ir.array(Array.from({ length: 200 }, (_, n) => ir.integer(n)));
  const lines = printExpression(numbers).split('\n');
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(100);
  expect(lines.length).toBeLessThan(15);
});

const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'$ { } =} " \' \\ */ // ` \n \r \t \0 \u2028 \ud800 \ufeff'.split(' '), ' '),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
});

test('any text stays text, in a string, a name, an annotation or a comment', () => {
  const property = fc.property(anyText, (text) => {
    const constants = [{ name: 'c', type: types.any, value: ir.string(text), sourceName: text }];
    const annotations = [{ name: 'a', body: text }];
    const printed = printModel(
      ir.model('m', { constants, annotations, doc: text, main: [ir.comment(text)] }),
    );
    const read = irOf(printed);
    expect(read).toMatchObject({ constants, annotations, main: [{ kind: 'comment' }] });
    expect(printModel(read)).toBe(printed);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

const { expression: anyExpression } = fc.letrec((tie) => {
  const part = tie('expression');
  const name = fc.constantFrom(
    'a',
    'list',
    'if',
    'message',
    'NaN',
    's',
    'string',
    'format',
    'mcore',
    'new',
    'ü',
  );
  const node = (kind, members) => fc.record({ kind: fc.constant(kind), ...members });
  const few = (element, minLength = 0) => fc.array(element, { minLength, maxLength: 3 });
  const operators = fc.constantFrom(...'|| && | ^ & == != < >= << >> + - * / %'.split(' '));
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.oneof(
        name.map(ir.name),
        fc.bigInt().map(ir.integer),
        fc.double().map(ir.real),
        fc.bigInt().map(ir.timespan),
      ),
      { weight: 4, arbitrary: node('binary', { operator: operators, left: part, right: part }) },
      node('unary', { operator: fc.constantFrom('-', '!', '~'), operand: part }),
      node('conditional', { condition: part, then: part, else: part }),
      node('assign', { target: part, value: part }),
      node('cast', { operand: part, to: fc.constant(types.double) }),
      node('increment', { target: part, operator: fc.constantFrom('++', '--') }),
      node('increment', {
        target: part,
        operator: fc.constantFrom('++', '--'),
        prefix: fc.constant(true),
      }),
      node('member', { target: part, name }),
      node('index', { target: part, index: part }),
      node('call', { name, receiver: part, arguments: few(fc.record({ value: part })) }),
      node('call', { name, arguments: few(fc.record({ name, value: part })) }),
      node('map', { entries: few(fc.record({ key: part, value: part })) }),
      node('template', { parts: few(part, 1) }),
      node('cases', {
        subject: part,
        cases: few(fc.record({ matches: few(part, 1), value: part })),
      }),
    ),
  };
});

test('any tree of operators reads back, also as a statement and after formatting', () => {
  const property = fc.property(anyExpression, (tree) => {
    expect(fragment(parseExpression, printExpression(tree))).toEqual(tree);
    const main = [ir.evaluate(tree), ir.tell(tree, 'm')];
    const printed = printModel(ir.model('m', { main }));
    expect(irOf(printed).main).toEqual(main);
    expect(irOf(format(printed)).main).toEqual(main);
    expect(format(format(printed))).toBe(format(printed));
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});
