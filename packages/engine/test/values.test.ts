import fc from 'fast-check';
import * as integers from '../src/library/integers.js';
import { toInt } from '../src/values/value.js';
import { diagnosticOf, printed, run } from './run.js';

const DECLARATIONS = `
  def Colour enum{RED = 5, GREEN = 2, BLUE};
  def Person record{name: string; age: int;};
  const MAX: int = 9223372036854775807;
  const ZERO: int = 0;
  const HUGE: uint = 18446744073709551615;
  const BYTE: uint8 = 200;
  const THIRD: float = 0.1;
  const NONE: array{int} = [];
`;
const printing = (expression) => `${DECLARATIONS} main { println(${expression}); }`;

describe('expressions', () => {
  test.each([
    ['9007199254740991 + 2', '9007199254740993'],
    ['(MAX - 1) - (MAX - 2) == 1', 'true'],
    ['3037000499 * 3037000499', '9223372030926249001'],
    ['HUGE - 1', '18446744073709551614'],
    ['div(-7, 2)', '-3'],
    ['-7 % 2', '-1'],
    ['1 / (-4 % 2)', 'Infinity'],
    ['1 / (ZERO * -1)', 'Infinity'],
    ['~BYTE', '55'],
    ['(1 << 62) >> 61', '2'],
    ['-1 >> 70', '-1'],
    ['MAX ^ 255', '9223372036854775552'],
    ['THIRD * THIRD', '0.010000000707805157'],
    ['-2.9 as int', '-2'],
    ['1e18 as int', '1000000000000000000'],
    ['1ns * 2.5', '3ns'],
    ['-1ns * 2.5', '-3ns'],
    ['[1ns * 0.5, 1ns * 0.49999999999999994, 1ns * 1.4999999999999998]', '[1ns, 0s, 1ns]'],
    ['10s / 3', '3333333333ns'],
    ['1500ms as double', '1500'],
    ['0.5 as timespan', '500us'],
    ['200d + 1ns', '17280000000000001ns'],
    ['Colour.BLUE as int', '3'],
    ['5 as Colour', 'RED'],
    ["'a' as int", '97'],
    ['length("a😀b")', '3'],
    ['"a😀b"[2]', 'b'],
    ['indexOf("😀😀b", "b")', '2'],
    ['substring("a😀bc", 1, 3)', '😀b'],
    ['"😀" > "\uff5e"', 'true'],
    ['toUpper("straße")', 'STRAßE'],
    ['trim(" \\t a b\\n")', 'a b'],
    ['split("a,,b", ",")', '["a", "", "b"]'],
    ['join([1s, 2ms], "+")', '1s+2ms'],
    ['parseInt("-9223372036854775808")', '-9223372036854775808'],
    ['hex(-255)', '-ff'],
    ['padLeft("-5", 4, \'0\')', '-005'],
    ['fixed(2.5, 0)', '2'],
    ['fixed(0.125, 2)', '0.12'],
    ['fixed(1e21, 1)', '1000000000000000000000.0'],
    ['scientific(9.996, 2)', '1.00e+01'],
    ['scientific(0.0, 1)', '0.0e+00'],
    ['significant(100000.0, 6)', '100000'],
    ['significant(1000000.0, 6)', '1e+06'],
    ['significant(0.00001234, 3)', '1.23e-05'],
    ['significant(100.0, 6)', '100'],
    ['round(-2.5)', '-3'],
    ['sort([10, 9, MAX, -1])', '[-1, 9, 10, 9223372036854775807]'],
    ['reverse(["a", "b"])', '["b", "a"]'],
    ['pairs({"2": 1, "1": 2})', '[("2", 1), ("1", 2)]'],
    ['{"2": 1, "__proto__": 3, "1": 2}', '{"2": 1, "__proto__": 3, "1": 2}'],
    ['set(1, 2) == set(2, 1)', 'true'],
    ['set(tuple(1, "a"), tuple(1, "a"), tuple(2, "a"))', '[(1, "a"), (2, "a")]'],
    ['contains([[1], [2]], [2])', 'true'],
    ['last(set(3, 4))', '4'],
    ['Person(age: 3, name: "Ann")', 'Person(name: "Ann", age: 3)'],
    ['tuple("Bo", 4) as Person', 'Person(name: "Bo", age: 4)'],
    ['"`${1 + 1}` */ \\" \\\\"', '`2` */ " \\'],
  ])('%s is %s', (expression, text) => {
    expect(printed(printing(expression))).toEqual([text]);
  });

  test.each([
    ['MAX + 1', 'run-overflow'],
    ['BYTE + BYTE', 'run-overflow'],
    ['abs(-MAX - 1)', 'run-overflow'],
    ['div(-MAX - 1, -1)', 'run-overflow'],
    ['(ZERO + 1) << 63', 'run-overflow'],
    ['(ZERO - 1) as uint', 'run-overflow'],
    ['(1 / ZERO) as int', 'run-overflow'],
    ['1d * MAX', 'run-overflow'],
    ['1 % ZERO', 'run-divide-by-zero'],
    ['1s / 0.0', 'run-divide-by-zero'],
    ['NONE[ZERO - 1]', 'run-index'],
    ['last(NONE)', 'run-index'],
    ['substring("ab", 1, 3)', 'run-index'],
    ['{"a": 1}["toString"]', 'run-missing-key'],
    ['(ZERO + 4) as Colour', 'run-bad-value'],
    ['parseInt("1.0")', 'run-bad-value'],
    ['parseReal("")', 'run-bad-value'],
    ['randomInt(2, 1)', 'run-bad-value'],
    ['repeat(0, MAX)', 'core-limit'],
    ['padLeft("", MAX, \' \')', 'core-limit'],
  ])('%s fails with %s', (expression, code) => {
    expect(diagnosticOf(printing(expression))).toMatchObject({ code, file: 'model.m', line: 10 });
  });
});

test('integer operations agree with bigints around every boundary', () => {
  const edges = [0n, 2n ** 31n, 2n ** 32n, 94906266n, 2n ** 53n, 2n ** 63n, 2n ** 64n];
  const near = fc
    .tuple(fc.constantFrom(...edges), fc.constantFrom(1n, -1n), fc.bigInt(-3n, 3n))
    .map(([edge, sign, offset]) => edge * sign + offset);
  const operand = fc.oneof(near, fc.bigInt(-(2n ** 54n), 2n ** 54n));
  const operations = {
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
    remainder: (a, b) => a % b,
    bitAnd: (a, b) => a & b,
    bitOr: (a, b) => a | b,
    bitXor: (a, b) => a ^ b,
  };
  const ranges = [integers.TIMESPAN, integers.rangeOf('uint64', 0n, 2n ** 64n - 1n)];
  const property = fc.property(operand, operand, fc.constantFrom(...ranges), (a, b, range) => {
    const fits = (value) => value >= range.min && value <= range.max;
    fc.pre(fits(a) && fits(b) && b !== 0n);
    return Object.entries(operations).every(([name, reference]) => {
      const exact = reference(a, b);
      try {
        return Object.is(integers[name](toInt(a), toInt(b), range, 0), toInt(exact)) && fits(exact);
      } catch (error) {
        return error.kind.code === 'run-overflow' && !fits(exact);
      }
    });
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

describe('collections are values', () => {
  const SCENES = [
    ['var a = [[1]]; var b = a; b[0][0] = 2; println(a);', '[[1]]'],
    ['var a = [[1]]; var b = a; a[0][0] = 2; var c = a; println([b, c]);', '[[[1]], [[2]]]'],
    ['var a = [1]; var b = [a, a]; add(b[0], 2); println(b);', '[[1, 2], [1]]'],
    ['var a = [1]; add(a, 2); kept = a; a = [3]; var b = a; println([kept, b]);', '[[1, 2], [3]]'],
    ['var a = [1]; keep(a); a[0]++; println(kept);', '[1]'],
    ['kept = [1]; var a = get(); add(a, 2); println(kept);', '[1]'],
    ['var a = [1]; println([grown(a), a]);', '[[1, 9], [1]]'],
    ['var a = [1, 2]; foreach (var x in values(a)) { add(a, x); } println(a);', '[1, 2, 1, 2]'],
    ['var a = [[1]]; foreach (var x in values(a)) { add(x, 2); } println(a);', '[[1]]'],
    ['var a = repeat([0], 2); a[0][0] = 1; println(a);', '[[1], [0]]'],
    ['var m = {"k": [1]}; var v = values(m); add(m["k"], 2); println(v);', '[[1]]'],
    ['var k = tuple(1, 1); var s = set(k); k[0] = 2; println(s);', '[(1, 1)]'],
    ['var a = [1]; var b = first([a]); add(b, 2); println(a);', '[1]'],
    ['var a = [1, 0]; println(a[removeAt(a, 0)]);', '0'],
    ['var b: Box; add(b.items, 2); println(START);', '[1]'],
    ['var a = [1]; self!show(a); add(a, 2);', '[1]'],
  ];
  const model = (scene, more) => `
    const START: array{int} = [1];
    def Box record{items: array{int} = START;};
    def A class[actor] {
      var kept: array{int};
      function keep(a: array{int}) { kept = a; }
      function get(): array{int} { return kept; }
      function grown(a: array{int}): array{int} { add(a, 9); return a; }
      ${more}
      do show(a: array{int}) { println(a); }
      do initialize { ${scene.replace(/var (\w) = \[(\d)/g, 'var $1: array{int} = [$2')} }
    }
    main { A a(); }`;
  const CHANGER = 'function drain(a: array{int}): int { clear(kept); return length(a); }';

  test.each(SCENES)('%s', (scene, text) => {
    expect(printed(model(scene, ''))).toEqual([text]);
    expect(printed(model(scene, CHANGER))).toEqual([text]);
  });

  test('an argument keeps its value while the function changes the field that it came from', () => {
    expect(printed(model('kept = [1, 2]; println(drain(kept));', CHANGER))).toEqual(['2']);
  });

  test('a list that 30,000 actors are given is not copied for each', () => {
    const { final, diagnostics } = run(`
      def Node class[actor] {
        var peers: array{Node};
        var[state] known: int;
        do initialize { known = length(peers); }
      }
      main {
        var nodes: array{Node};
        while (length(nodes) < 30000) { add(nodes, Node()); }
        foreach (var node in values(nodes)) { node.peers = nodes; }
      }`);
    expect(diagnostics).toEqual([]);
    expect(final.actors['Node#30000'].vars).toEqual({ known: 30000 });
  });
});

test('objects are shared, and their class picks the method', () => {
  const lines = printed(`
    def Shape class[object] { var size: int; function area(): int { return 0; } }
    def Square class[object] extends Shape { function area(): int { return size * size; } }
    main {
      var a: Shape = Square(size: 2);
      var b = a;
      b.size += 1;
      println(a.area());
      println(a);
    }`);
  expect(lines).toEqual(['9', 'Square']);
});

test('an assignment finds its place after the right side has run', () => {
  const lines = printed(`
    def A class[actor] {
      var a: array{int} = [0];
      function renew(): int { a = [5, 6]; return 7; }
      do initialize { a[0] = renew(); println(a); var i = 1; i += i++ + ++i; println(i); }
    }
    main { A x(); }`);
  expect(lines).toEqual(['[7, 6]', '5']);
});

test('names that JavaScript gives a meaning are ordinary', () => {
  const { final } = run(`
    def Object class[actor] {
      var[state] __proto__: int = 1;
      var[state] constructor: int = 2;
      function eval(host: int): int { return host + 1; }
      do initialize { constructor = eval(constructor); }
    }
    main { Object toString(); }`);
  expect(JSON.stringify(final.actors)).toBe(
    '{"toString":{"states":[],"vars":{"__proto__":1,"constructor":3}}}',
  );
});
