import { marked, read } from './support.js';

const PARTS = `target C
reactor Pass(n: int = 1) { input in: int  output out: int  reaction(in) -> out {= lf_set(out, 1); =} }
reactor Text { input in: string }
`;
const inMain = (body) => `${PARTS}main reactor {\n a = new Pass() b = new Pass()\n ${body}\n}`;

test.each([
  ['lf-dangling', inMain('a.out -> ‸c.in'), /no instance 'c'/],
  ['lf-unknown-port', inMain('‸a.uot -> b.in'), /Did you mean 'out'/],
  ['lf-unknown-port', inMain('reaction(‸startpu) {= =}'), /Did you mean 'startup'/],
  ['lf-type-mismatch', inMain('t = new Text() a.out -> ‸t.in'), /carries int.*takes string/],
  ['lf-type-mismatch', inMain('c = new Pass(n = ‸"one")'), /has the type int/],
  ['lf-direction', inMain('‸a.in -> b.in'), /cannot read/],
  ['lf-direction', inMain('reaction(startup) -> ‸a.out {= =}'), /cannot write/],
  ['lf-duplicate', inMain('c = new Pass() a.out -> c.in b.out -> ‸c.in'), /already has a source/],
  ['lf-duplicate', inMain('‸a = new Pass()'), /already has a member/],
  ['lf-unknown-name', inMain('c = new ‸Pas()'), /Did you mean 'Pass'/],
  ['lf-unknown-name', inMain('c = new Pass(‸m = 2)'), /no parameter 'm'/],
  ['lf-unknown-name', inMain('timer t(0, ‸period)'), /no parameter 'period'/],
  [
    'lf-unknown-name',
    inMain('logical action x(0, ‸gap) reaction(x) -> x {= lf_schedule(x, 0); =}'),
    /no parameter 'gap'/,
  ],
  ['lf-value', inMain('timer t(0, ‸5)'), /needs a unit/],
  ['lf-value', inMain('c = new[‸{= width() =}] Pass()'), /must be a constant/],
  ['lf-value', inMain('logical action x(0, 1 s, ‸"queue")'), /defer, drop/],
  ['lf-modes', inMain('mode ‸One {} mode Two {}'), /0 initial modes/],
  ['lf-syntax', inMain('timer t(0, 5 ‸msce)'), /Did you mean 'msec'/],
  ['lf-syntax', inMain('‸stat x = 1'), /Did you mean 'state'/],
  ['lf-syntax', inMain('reaction(startup) ‸{= open'), /no '=}'/],
  ['lf-syntax', inMain('initial mode One { ‸input x: int }'), /inside a mode/],
  ['lf-syntax', 'target C\n‸/* open', /comment/],
  ['lf-syntax', 'target C‸', /end of the file/],
  ['lf-import', 'target C\nimport A from ‸"Gone.lf"\nmain reactor {}', /not found/],
  ['lf-recursion', 'reactor A { a = new ‸A() } main reactor { a = new A() }', /itself/],
  ['lf-recursion', 'reactor A extends B {} reactor B extends ‸A {} main reactor {}', /itself/],
  ['core-limit', inMain('c = new[‸2000000000] Pass()'), /--limit width/],
  [
    'lf-cycle',
    `reactor P { input in: int output out: int\n‸reaction(in) -> out {= =} }
     main reactor { a = new P() a.out -> a.in }`,
    /a.reaction_0 -> a.out -> a.in -> a.reaction_0/,
  ],
])('%s is reported at its place (%#)', async (code, source, message) => {
  const { text, line, column } = marked(source);
  const { model, diagnostics } = await read(text);
  expect(model).toBeUndefined();
  expect(diagnostics).toMatchObject([
    { code, line, column, message: expect.stringMatching(message) },
  ]);
});

test('a delay breaks a cycle', async () => {
  const { diagnostics } = await read(inMain('a.out -> b.in b.out -> a.in after 0'));
  expect(diagnostics).toEqual([]);
});

test('a subclass may repeat a connection of its base', async () => {
  const base = 'reactor Base { a = new Pass() b = new Pass() a.out -> b.in }';
  const { diagnostics } = await read(`${PARTS}${base} main reactor extends Base { a.out -> b.in }`);
  expect(diagnostics).toEqual([]);
});

test('one run reports all faults of names', async () => {
  const { diagnostics } = await read(inMain('a.x -> b.y\n c.out -> b.in'));
  expect(diagnostics.map(({ code }) => code)).toEqual([
    'lf-unknown-port',
    'lf-unknown-port',
    'lf-dangling',
  ]);
});

test('an error in an imported file names that file', async () => {
  const files = {
    'lib/A.lf': 'import B from "../B.lf"\nreactor A { b = new B() b.no -> b.no2 }',
    'B.lf': 'reactor B {}',
  };
  const { diagnostics } = await read('import A from "lib/A.lf"\nmain reactor { a = new A() }', {
    files,
  });
  expect(diagnostics[0]).toMatchObject({ code: 'lf-unknown-port', file: 'lib/A.lf', line: 2 });
});

const chain = (length, member) =>
  Array.from({ length }, (_, n) => `reactor R${n} { ${member(`R${n + 1}`)} }`).join('\n') +
  `\nreactor R${length} {}\nmain reactor { r = new R0() }`;

test.each([
  ['nesting', chain(500, (next) => `r = new ${next}()`)],
  [
    'nesting',
    chain(500, (next) => `r = new ${next}()`)
      .split('\n')
      .reverse()
      .join('\n'),
  ],
  ['actors', chain(40, (next) => `a = new ${next}() b = new ${next}()`)],
  ['actors', chain(4, (next) => `a = new[90000] ${next}()`)],
  ['nesting', `main reactor { state x = ${'['.repeat(50_000)} }`],
  ['nesting', `main reactor { state x: ${'a<'.repeat(50_000)} }`],
  [
    'nesting',
    `main reactor { reaction(startup) {= int x = ${'('.repeat(500)}1${')'.repeat(500)}; =} }`,
  ],
])('a runaway program meets the limit on %s (%#)', async (limit, text) => {
  const { diagnostics } = await read(text, { limits: { actors: 5000 } });
  expect(diagnostics).toMatchObject([
    { code: 'core-limit', message: expect.stringContaining(`--limit ${limit}`) },
  ]);
});
