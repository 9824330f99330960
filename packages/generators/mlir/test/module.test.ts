// What the text has to be like. test/toolchain/targets builds and runs it.
import { check, DEFAULT_LIMITS, lower, memoryFiles, Reporter } from '@mhub/core';
import { parseModel } from '@mhub/syntax';
import { assets } from '../src/generated/assets.js';
import { quoted, realLiteral, UniqueNames } from '../src/mlir/syntax.js';
import { writeProject } from '../src/project/files.js';

function filesOf(text: string) {
  const reporter = new Reporter();
  const context = { reporter, limits: DEFAULT_LIMITS, files: memoryFiles() };
  const model = lower(check(parseModel({ path: 'model.m', text }, context), reporter), reporter);
  return new Map(writeProject(model).map((file) => [file.path, file]));
}

const moduleOf = (text: string) => filesOf(text).get('model.mlir').text;

test("code has the model's names, and its arithmetic is checked in MLIR", () => {
  const text = moduleOf(`
    def Door class[actor] { var opened: uint8; do push(force: uint8) { if (force > 2) { opened += force; } } };
    main { Door door(); }`);
  expect(text).toContain('func.func private @Door.do.push(%self: !llvm.ptr, %force: i64)');
  expect(text).toMatch(/scf\.if[^}]*%opened[^}]*@m\.add\.uint8/);
  expect(text).toMatch(/func private @m\.add\.uint8.*\n[^}]*constant 255[^}]*sadd\.with\.overflow/);
});

test('no name of the model can stand for a function of C or LLVM', () => {
  const text = moduleOf(`
    function memcpy() {}
    def llvm class[object] { function trap() {} };
    def model class[object] { function memcpy() {} };
    main { memcpy(); llvm().trap(); model().memcpy(); }`);
  const defined = Array.from(
    text.matchAll(/^func\.func private @(\S+?)\(.*\{$/gm),
    ([, name]) => name,
  );
  expect(defined.filter((name) => /memcpy|trap/.test(name))).toEqual([
    'llvm_.trap',
    'model.memcpy',
    'model.memcpy.2',
  ]);
});

test('a long body is cut into blocks, also inside a branch', () => {
  const branches = 'if (x > 0) { x--; }\n'.repeat(300);
  const text = moduleOf(`function f(x: int) { if (x > 0) { ${branches} } } main { f(1); }`);
  const counts = text.split(/^\^/m).map((block) => block.split('scf.if').length - 1);
  expect(Math.max(...counts)).toBeLessThanOrEqual(32);
});

test('only the hooks are kept, and each function that the code calls is in the runtime', () => {
  const files = filesOf(
    'external function beep(int: int8); main { beep(1); println(sort([2, 1])); }',
  );
  expect([...files.values()].filter(({ keep }) => keep).map(({ path }) => path)).toEqual([
    'hooks.c',
  ]);
  expect(files.get('hooks.h').text).toContain('void hook_beep(int64_t the_int_value);');
  const runtime = Object.values(assets).join('\n');
  const called = Array.from(
    files.get('model.mlir').text.matchAll(/^func\.func private @(m_\w+)/gm),
  );
  expect(called.length).toBeGreaterThan(5);
  for (const [, name] of called) expect(runtime).toMatch(new RegExp(`^\\w.*\\b${name}\\(`, 'm'));
});

test.each([
  ['a"b\\', String.raw`"a\"b\\"`],
  ['\n\r\0', String.raw`"\n\0D\00"`],
  ['é\u202e', String.raw`"é\E2\80\AE"`],
  ['\ud800', String.raw`"\ED\A0\80"`],
])('%j is quoted', (text, expected) => expect(quoted(text)).toBe(expected));

test('reals have the point that MLIR asks for', () => {
  expect([1, -0, 1e21, 1.5e-7].map(realLiteral)).toEqual(['1.0', '-0.0', '1.0e+21', '1.5e-7']);
});

test('a numbered name does not meet one that was wished for', () => {
  const names = new UniqueNames();
  expect(['a.2', 'a', 'a', 'a.3'].map((wish) => names.take(wish))).toEqual([
    'a.2',
    'a',
    'a.3',
    'a.3.2',
  ]);
});
