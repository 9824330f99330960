import { DEFAULT_LIMITS, memoryFiles, Reporter } from '@mhub/core';
import { preprocess } from '../src/preprocess/preprocessor.js';
import { blocksOf } from '../src/text/blocks.js';
import { read, uml } from './support.js';

function expand(body, files = {}) {
  const blocks = blocksOf({ path: 'test.puml', text: uml(body) });
  const context = {
    reporter: new Reporter(),
    options: {},
    limits: DEFAULT_LIMITS,
    files: memoryFiles(files),
  };
  return preprocess(blocks[0], { blocks, produced: 0 }, context)
    .map(({ text }) => text)
    .join('\n');
}

test.each([
  ['!$a = 2 + 3 * 4\n$a $ab', '14 $ab'],
  ['!$a = "x"\n!$a ?= "y"\n!$b ?= $a + 1\n$a $b', 'x x1'],
  ['!define N 5\nN NN a_N a\\nN', '5 NN a_N a\\n5'],
  ['!define GO(a, b) a --> b : to_##b\nGO(X, Y)', 'X --> Y : to_Y'],
  ['!definelong TWO(a)\nstate a\na : f(1, 2)\n!enddefinelong\nTWO(S)', 'state S\nS : f(1, 2)'],
  ['!define N 5\n!undef N\nN', 'N'],
  ['!if 1 > 2\na\n!elseif "x" == "x" && %not(0)\nb\n!else\nc\n!endif', 'b'],
  ['!define A\n!ifdef A && B\na\n!endif\n!ifndef B\nb\n!endif', 'b'],
  ['!$i = 0\n!while $i < 2\n!$i = $i + 1\nS$i\n!endwhile', 'S1\nS2'],
  [
    '!$j = {\n"a": [{"n": 1}, {"n": 2}]\n}\n!foreach $e in $j.a\n$e.n\n!endfor\n%size($j.a)',
    '1\n2\n2',
  ],
  ['!$j = {"a": 1}\n[$j.constructor]', '[]'],
  ['!procedure $p($a, $b = "z")\n$a$b\n!endprocedure\n$p("x")\n$p("x", $b = "y")', 'xz\nxy'],
  ['!unquoted procedure p($a)\n<$a>\n!endprocedure\np(two words)', '<two words>'],
  [
    '!function $f($n)\n!if $n < 2\n!return 1\n!endif\n!return $n * $f($n - 1)\n!endfunction\n$f(5)',
    '120',
  ],
  ['!$g = 1\n!procedure $p()\n!$g = 2\n!$l = 3\n!endprocedure\n$p()\n$g $l', '2 $l'],
  ['%substr("abcdef", 1, 2) %strlen("abc") %upper("a") 100%', 'bc 3 A 100%'],
  ['!startsub P\na\n!endsub\n!includesub P', 'a\na'],
  ["' no\n/' no\nno '/ a\nb /' no '/\nc == '/' || d == '/'", "a\nb\nc == '/' || d == '/'"],
  ['a \\\n  b', 'a b'],
  ['!theme cerulean\n!pragma layout smetana\na', 'a'],
])('%j expands to %j', (body, expected) => {
  expect(expand(body)).toBe(expected);
});

test('includes are relative to the including file, and happen once unless asked', () => {
  const files = { 'lib/a.iuml': '!include b.iuml\na', 'lib/b.iuml': '!include a.iuml\nb' };
  expect(expand('!include lib/a.iuml\n!include lib/a.iuml', files)).toBe('b\na');
  expect(expand('!include_many x y.iuml\n!include_many x y.iuml', { 'x y.iuml': 'x' })).toBe(
    'x\nx',
  );
});

test('an include can pick a diagram or a part of a file', () => {
  const files = { 'f.puml': uml('!startsub S\ns\n!endsub\nfirst', 'one') + uml('second', 'two') };
  expect(expand('!include f.puml!1', files)).toBe('second');
  expect(expand('!include f.puml!two', files)).toBe('second');
  expect(expand('!includesub f.puml!S', files)).toBe('s');
});

test.each([
  ['!include https://example.invalid/style.puml', 'plantuml-url-include'],
  ['!includeurl https://example.invalid/style.puml', 'plantuml-url-include'],
  ['!include <office/Servers/file_server>', 'plantuml-library-include'],
  ['!include missing.iuml', 'plantuml-missing-include'],
])('%s is left out, with the macros that it would define', async (line, code) => {
  const { model, codes } = await read(uml(`${line}\nLAYOUT_TOP_DOWN()\n[*] --> A`));
  expect(codes).toEqual([code, 'plantuml-unknown-macro']);
  expect(model).toBeDefined();
});

test('an error in an included file has its place there', async () => {
  const { errors } = await read(uml('[*] --> A\n!include b.iuml'), {
    files: { 'b.iuml': '\n  A => B' },
  });
  expect(errors).toMatchObject([{ code: 'plantuml-syntax', file: 'b.iuml', line: 2, column: 3 }]);
});

test.each([
  ['!if 1\n[*] --> A', 'has no !endif'],
  ['!endwhile', 'belongs to no open directive'],
  ['!$a = 1 / 0', 'divides by zero'],
  ['!$a = $f(1)', 'no function $f'],
  ['!assert 1 == 2 : "too few"', 'too few'],
])('%j is an error', async (body, message) => {
  const { errors } = await read(uml(body));
  expect(errors).toMatchObject([{ line: 2, message: expect.stringContaining(message) }]);
});

test.each([
  ['!while 1\n!endwhile', 'expansion'],
  ['!$a = "x"\n!while 1\n!$a = $a + $a\n!endwhile', 'expansion'],
  ['!procedure $p()\n$p()\n!endprocedure\n$p()', 'nesting'],
  ['!define F(x) F(x)\nF(1)', 'nesting'],
  [`!$a = ${'('.repeat(5000)}`, 'nesting'],
  ['!include_many self.iuml', 'nesting'],
  ['!while 1\n!include empty.iuml\n!endwhile', 'includes'],
])('runaway input %# is stopped by a limit', async (body, limit) => {
  const files = { 'self.iuml': '!include_many self.iuml', 'empty.iuml': '' };
  const { errors } = await read(uml(body), { files, limits: { expansion: 1e6, includes: 1000 } });
  expect(errors).toMatchObject([{ message: expect.stringContaining(`--limit ${limit}=`) }]);
});
