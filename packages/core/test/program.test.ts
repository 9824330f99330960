import { check, DEFAULT_LIMITS, lower, memoryFiles, Reporter, visit } from '@mhub/core';
import { comment, infix, planProgram, prefix, renderCode, textOf } from '@mhub/core/program';
import { parseModel } from '@mhub/syntax';

function plan(text, evaluatesInOrder = false) {
  const reporter = new Reporter();
  const context = { reporter, limits: DEFAULT_LIMITS, files: memoryFiles() };
  const model = lower(check(parseModel({ path: 'a.m', text }, context), reporter), reporter);
  return planProgram(model, { evaluatesInOrder });
}

const FUNCTIONS = `
  function loud(): int { print("!"); return 1; }
  function quiet(a: int, b: int): bool { return a < b; }`;

function heldIn(expression, evaluatesInOrder) {
  const { main } = plan(
    `${FUNCTIONS} main { var n = 1; var xs = [1]; var table = {1: 2}; ${expression}; }`,
    evaluatesInOrder,
  );
  return main.body.filter(({ kind, name }) => kind === 'variable' && name.includes('#')).length;
}

test.each([
  ['quiet(n + 1, n * 2)', 0, 0],
  ['quiet(xs[0], xs[n])', 0, 0],
  ['quiet(n, loud())', 0, 0],
  ['quiet(loud(), loud())', 1, 0],
  ['quiet(xs[0], table[1])', 1, 0],
  ['quiet(n, n++)', 2, 2],
])(
  '%s needs %i variables, or %i where operands keep their order',
  (expression, unordered, ordered) => {
    expect([heldIn(expression, false), heldIn(expression, true)]).toEqual([unordered, ordered]);
  },
);

test('only what can lead to recursion counts its calls', () => {
  const { functions } = plan(`
    function leaf(): int { return 1; }
    function even(n: int): bool { return n == 0 || odd(n - leaf()); }
    function odd(n: int): bool { return !even(n); }
    function outer(): bool { return even(4); }
    main { outer(); }`);
  const counted = functions.filter(({ countsCalls }) => countsCalls).map(({ name }) => name);
  expect(counted).toEqual(['even', 'odd', 'outer']);
});

test('a long main becomes short parts that hold all of it', () => {
  const lines = Array.from({ length: 1000 }, (_, index) => `var a${index} = A();`);
  const { functions, mainVariables } = plan(`def A class[actor] {}; main { ${lines.join('\n')} }`);
  let constructions = 0;
  visit(functions, {
    expression: ({ kind }) => void (constructions += Number(kind === 'construct')),
  });
  expect([constructions, mainVariables.length]).toEqual([1000, 1000]);
  expect(Math.max(...functions.map(({ body }) => body.length))).toBeLessThanOrEqual(200);
});

test('parentheses stand where the grammar or a compiler wants them', () => {
  expect(textOf(infix(infix('a', '-', 'b'), '-', infix('c', '-', 'd')))).toBe('a - b - (c - d)');
  expect(textOf(infix(infix('a', '&&', 'b'), '||', prefix('!', 'c')))).toBe('(a && b) || !c');
  expect(textOf(infix(prefix('!', 'a'), '==', infix('b', '&', 'c')))).toBe('(!a) == (b & c)');
  expect(textOf(prefix('-', prefix('-', 'a')))).toBe('-(-a)');
});

test('no comment ends early or takes the next line with it', () => {
  expect(comment('a */ b\\\nc\u2028d ??/')).toEqual(['// a * / b\\.', '// c', '// d ?? /']);
});

test('long lines break outside their strings', () => {
  const text = `"${'a, \\", '.repeat(20)}"`;
  expect(renderCode(`f(${text}, ${text});`)).toBe(`f(${text},\n    ${text});\n`);
});
