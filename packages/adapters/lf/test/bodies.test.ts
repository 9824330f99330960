import { run } from '@mhub/cli';
import { execute, marked, read } from './support.js';

const program = (target, body, members = '') =>
  `target ${target}\nmain reactor {\n${members}\nreaction(startup) {=\n${body}\n=}\n}`;

// The expected texts are what gcc, CPython and Node print for the same code.
test.each([
  ['C', 'int a = 1, b = 2; printf("%d %d", a < b || b > 5, a < 2 && b > (1));', '1 1'],
  [
    'C',
    'int a = -7, x; x = a < 0 ? a / 2 : 9; printf("%d %d %d", x, a % 2, 1 + 2 << 3 & 24);',
    '-3 -1 24',
  ],
  ['C', 'unsigned u = 0; u--; uint8_t b = 250; b += 10; printf("%u %d", u, b);', '4294967295 4'],
  [
    'C',
    'int n = 5; long long big = 1000000000LL * n; printf("%lld %d", big, (int) big);',
    '5000000000 705032704',
  ],
  [
    'C',
    'double d = 7 / 2 + 0.25; int i = d; printf("%5.2f|%-3d|%03d|%x|%c|%%", d, i, 7, 255, \'a\' + 1);',
    ' 3.25|3  |007|ff|b|%',
  ],
  [
    'C',
    'for (int i = 0; i < 5; i++) { if (i == 1) continue; if (i == 3) break; printf("%d", i); }',
    '02',
  ],
  [
    'C',
    'for (int i = 0; i < 4; i++) switch (i) { case 0: printf("a"); case 1: printf("b"); break; case 2: default: printf("c"); }',
    'abbcc',
  ],
  [
    'C',
    'int a[4] = {1, 2}; int i = 0; a[i++] += 5; do { i++; } while (i < 3); printf("%d %d %d", a[0], a[3], i);',
    '6 0 3',
  ],
  [
    'C',
    'int* p = malloc(2 * sizeof(int)); *p = 3; p[1] = 4; printf("%d", *(p + 1) * *p); free(p);',
    '12',
  ],
  [
    'C',
    'int x = 1; { int x = 2; printf("%d", x); } printf("%d " PRINTF_TIME, x, (interval_t) -1 * 3);',
    '21 -3',
  ],
  [
    'Python',
    'a = -7\nprint(a // 2, a % 2, a / 2, 2 ** 5, -2 ** 2, 4 / 2)',
    '-4 1 -3.5 32 -4 2.0\n',
  ],
  [
    'Python',
    'a = 0\nb = False\nprint(not a and b, 0 <= a < 1, 1 if a else 2 if b else 3, a or 5)',
    'False True 3 5\n',
  ],
  [
    'Python',
    'a, b = 1, 2\na, b = b, a\nprint(f"{a:03d} {{{b}}}", "{1}{0:.1f}".format(a, b), "%s" % True, sep="|", end="")',
    '002 {1}|12.0|True',
  ],
  [
    'Python',
    'xs = [n * n for n in range(6, 0, -2) if n > 2]\nxs.append(1)\nprint(xs, xs[-1], sum(xs), 16 in xs, "-".join(map(str, xs)))',
    '[36, 16, 1] 1 53 True 36-16-1\n',
  ],
  [
    'Python',
    'x = None\nprint(x, x is None, x == 0)\nx = 0\nprint(x, x is None, x == 0)',
    'None True False\n0 False True\n',
  ],
  [
    'Python',
    'xs = [1, 2, 3]\nfor i in range(1, 3):\n  print(xs[-i], xs[i - 2], end=" ")',
    '3 3 2 1 ',
  ],
  [
    'TypeScript',
    'let n = 7; n /= 2; console.log(n, 7 % 4, n % 2, "a" + 1 + 2, 1 << 31);',
    '3.5 3 1.5 a12 -2147483648\n',
  ],
  [
    'TypeScript',
    'const xs = []; xs[0] = 2; xs.push(3); let s = 0; for (const x of xs) s += x; console.log(`${s} ${xs.length}`);',
    '5 2\n',
  ],
  ['TypeScript', 'let p = {x: 1}; p.x++; let u; console.log(p.x, u, u ?? 4);', '2 undefined 4\n'],
])('%s: %s', async (target, body, out) => {
  expect(await execute(program(target, body))).toMatchObject({ out, diagnostics: [] });
});

test('a string of C ends in a zero', async () => {
  const body = `char* s = "ab"; for (int i = 0; s[i] != '\\0'; i++) putchar(s[i] - 32);`;
  expect(await execute(program('C', body))).toMatchObject({ out: 'AB', diagnostics: [] });
});

test('snprintf measures, and cuts short', async () => {
  const body = `int n = snprintf(NULL, 0, "x%d", 123); char* s = malloc(n); snprintf(s, n, "x%d", 123); puts(s);`;
  expect((await execute(program('C', body))).out).toBe('x12\n');
});

test.each([
  ['C', 'exit(2);'],
  ['C', 'lf_print_error_and_exit("no %d", 1);'],
  ['Python', 'sys.exit(1)'],
  ['Python', 'assert 1 > 2, "no"'],
  ['Python', 'raise ValueError("no")'],
  ['Python', 'print("n" + 1)'],
  ['Python', 'x = None\nif False: x = 1\nprint(x + 1)'],
  ['TypeScript', 'throw new Error("no");'],
])('%s: %s fails an assertion', async (target, body) => {
  const { diagnostics } = await execute(program(target, body));
  expect(diagnostics).toMatchObject([{ code: 'run-assertion' }]);
});

test('a normal exit ends the run', async () => {
  const result = await execute(program('C', 'exit(0); printf("after");', 'timer t(0, 1 s)'));
  expect(result).toMatchObject({ out: '', diagnostics: [] });
});

test.each([
  ['C', 'int x = 1;\n  ‸fopen("a", "r");'],
  ['C', 'int x = 1; int* p = ‸&x;'],
  ['C', 'int a[2] = {1, 2}; int* p = a; ‸p[0] = 5;'],
  ['C', '‸counter++;', 'preamble {= int counter = 0; =}'],
  [
    'C',
    'printf("%d", ‸N);',
    'preamble {=\n#ifdef BIG\n#define N 9\n#else\n#define N 1\n#endif\n=}',
  ],
  ['C', '\n‸#ifdef DEBUG\nprintf("a");\n#endif'],
  ['C', 'while (‸lf_time_physical() < SEC(1));'],
  ['Python', 'a = [1]\nb = a\n‸b.append(2)'],
  ['Python', 'x = 1\n‸x = "one"'],
  ['Python', '‸try:\n  pass\nexcept: pass'],
  ['TypeScript', 'const f = ‸() => 1;'],
])('%s: %s becomes a hook, with a warning at the mark', async (target, body, members = '') => {
  const { text, line, column } = marked(program(target, body, members));
  const { model, diagnostics } = await read(text);
  expect(diagnostics).toMatchObject([{ code: 'lf-not-lifted', line, column }]);
  expect(model.classes[0].functions.filter((it) => !it.body)).toHaveLength(1);
});

test('methods recurse, and their types are inferred', async () => {
  const method =
    'method fib(n) {=\n  if n < 2:\n    return n\n  return self.fib(n - 1) + self.fib(n - 2)\n=}';
  expect((await execute(program('Python', 'print(self.fib(10))', method))).out).toBe('55\n');
});

test('structs and functions come from preambles and headers', async () => {
  const files = {
    'include/point.h': 'typedef struct { int x; int y; } point_t;\nenum { ONE = 1, TWO };',
  };
  const text = `target C { files: "include/point.h" }
    preamble {=\n#include "point.h"\nstatic int area(point_t p) { return p.x * p.y; } =}
    main reactor { state size: int = 0
      reaction(startup) {= point_t p = {.y = 3}; p.x = TWO; self->size = area(p); =} }`;
  const { model, diagnostics } = await read(text, { files });
  expect(diagnostics).toEqual([]);
  expect((await run(model)).final.actors.Test.vars).toEqual({ size: 6 });
});

test("the source's names stay, also those that M or the bookkeeping uses", async () => {
  const names = [
    'constructor',
    '__proto__',
    'slot',
    'scheduler',
    'value',
    'message',
    'length',
    'in_value',
    'end_tag',
  ];
  const { final } = await execute(`target C
    reactor print { input in: int\n${names.map((name) => `state ${name}: int = 0`).join('\n')}
      reaction(in) {= ${names.map((name) => `self->${name} = in->value;`).join(' ')} printf("a"); =} }
    reactor Scheduler { output out: int reaction(startup) -> out {= lf_set(out, 3); =} }
    main reactor { scheduler = new Scheduler() level = new print() scheduler.out -> level.in }`);
  expect(Object.entries(final.actors.level.vars)).toEqual(names.map((name) => [name, 3]));
});

test('text from a body stays text', async () => {
  const { out } = await execute(program('C', 'printf("${now()} \\"; terminate(); //");'));
  expect(out).toBe('${now()} "; terminate(); //');
});
