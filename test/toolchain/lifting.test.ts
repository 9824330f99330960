// Lifted code prints what the language's own compiler or interpreter makes it print.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { check, ir, lower, Reporter, types } from '@mhub/core';
import { simulate } from '@mhub/engine';
import { liftBehaviour } from '@mhub/syntax';
import { scratch } from '../support/paths.js';

const LIKE_C = [
  'int a = -7, b = 2; SHOW(a / b); SHOW(a % b); SHOW(a / 2.0); a /= b; SHOW(a);',
  'int a = 5; a *= 1.5; SHOW(a); a += 0.9; SHOW(a); double d = 7 / 2; SHOW(d); SHOW((int) -2.7); SHOW((double) a / 2);',
  'int a = 1; int b = a++; b += ++a * 2; SHOW(a); SHOW(b); SHOW(1 + 2 << 3); SHOW(6 & 3 | 8 ^ 1); SHOW(~a); SHOW(-9 >> 1); SHOW(010 + 0x1F);',
  'for (int i = 0; i < 9; i++) { if (i % 2 == 0) continue; if (i > 6) break; SHOW(i); } int n = 3; do { n--; } while (n > 5); SHOW(n);',
  'for (int i = 0; i < 5; i++) { switch (i) { case 0: case 1: SHOW(10); case 2: SHOW(20); break; default: SHOW(30); case 4: SHOW(40); } }',
  'for (int i = 0; i < 3; i++) { switch (i) { case 1: if (i > 0) break; SHOW(1); default: SHOW(2); } SHOW(i); }',
  'for (int i = 0; i < 3; i++) { switch (i) { case 1: continue; } SHOW(i); }',
  "int a = 1; if (a > 0) if (a > 5) SHOW(1); else SHOW(2); SHOW(a > 0 ? 1.5 : 2); char c = 'a'; c++; SHOW(c - 'a');",
];

const PROGRAMS = {
  'C++': [
    ...LIKE_C.map((text) => text.replaceAll(/SHOW\((.*?)\);/g, 'std::cout << ($1) << " ";')),
    'uint8_t u = 255; u++; printf("%d ", u); u -= 3; printf("%u ", u); int old = u++; printf("%d %d", old, u + 200);',
    'int n = 3; bool b = n; while (n) n--; cout << b << !n << (b + b) << (n < 1) + 1 << 1.0 / 3 << endl;',
    'printf("%5d|%-4s|%05.1f|%x|%c|%%|%ld\\n", 42, "ab", 3.14159, 255, 65, 7L); puts("a\\tb" "c");',
    'char a[16], b[16]; sprintf(a, "%02d:", 7); strcpy(b, a); strcat(b, "x"); puts(b);',
    'std::string s = "a"; s += "b"; s.append("c"); cout << s << s.size() << (s == "abc") << (strcmp(s.c_str(), "b") < 0);',
    'std::vector<int> v = {3, 4}; v.push_back(5); int sum = 0; for (int x : v) sum += x; v[0] = sum; cout << v[0] << max(1, abs(-4));',
    'int x = 1; { int y = x; int x = 5; cout << x << y; } cout << x; int a[3] = {1, 2, 3}; a[1] *= 4; cout << a[1];',
  ],
  Java: [
    ...LIKE_C.map((text) =>
      text.replaceAll(/SHOW\((.*?)\);/g, 'System.out.printf("%.2f ", (double) ($1));'),
    ),
    'String s = "n=" + 1 + 2; System.out.println(s + (1 + 2) + s.length() + s.equals("n=12") + Math.round(-2.5));',
  ],
  JavaScript: [
    'let a = 7; a = a / 2; console.log(a, -7 % 2, 2 ** 3, `a=${a + 1}`); total = 1; total /= 4; console.log(total)',
    "let s = ''\nfor (const x of [1, 2]) s += x\nif (s) console.log(s + 'a', s === '12', Math.round(-2.5))",
    'for (let i = 0; i < 4; i++) { seen[i % 2] = i } console.log(seen[0], seen[1])',
  ],
  Python: [
    'a = -7\nprint(a // 2, a % 2, a / 2, 2 ** 3, -2 ** 2, 1 if 0 < 5 < 3 else 2, int(3.9), 1 if 6 & 3 == 2 else 0)',
    'n = 0\nfor i in range(1, 8, 2):\n    if i == 3:\n        continue\n    elif not i > 5:\n        n += i\n    else:\n        print("last")\nprint(f"n={n}")',
    "x = 3\nif x > 1:\n    if x > 5: print('a')\nelse:\n    print('b')\nwhile x: x -= 1  # down\nprint(x, len('abc'), 1 if 2 in [1, 2] else 0)",
  ],
};

const END = '<end>';
const run = (command, ...rest) =>
  execFileSync(command, rest, { encoding: 'utf8', timeout: 120_000 });

const PEERS = {
  'C++'(programs) {
    const headers = ['iostream', 'cstdio', 'cstdint', 'cstring', 'vector'].map(
      (name) => `#include <${name}>\n`,
    );
    const body = programs.map((text) => `{ ${text} } cout << "${END}";`).join('\n');
    const folder = scratch({
      'a.cpp': `${headers.join('')}using namespace std;\nint main() { ${body} }`,
    });
    run('g++', '-w', '-o', join(folder, 'a'), join(folder, 'a.cpp'));
    return run(join(folder, 'a'));
  },
  Java(programs) {
    const body = programs.map((text) => `{ ${text} } System.out.print("${END}");`).join('\n');
    const folder = scratch({
      'A.java': `class A { public static void main(String[] all) { ${body} } }`,
    });
    return run('java', '-Duser.language=en', join(folder, 'A.java'));
  },
  JavaScript: (programs) =>
    run(
      process.execPath,
      '-e',
      `var seen = [];${programs.map((text) => `{ ${text} } process.stdout.write("${END}");`).join('\n')}`,
    ),
  Python: (programs) =>
    run('python3', '-c', programs.map((text) => `${text}\nprint("${END}", end="")`).join('\n')),
};

function outputOfLifted(text, language) {
  const reporter = new Reporter();
  const owner = ir.actorClass('Program');
  const { lifted, fields, functions } = liftBehaviour([{ kind: 'action', text, language }], {
    owner,
    reporter,
  });
  const model = ir.model('program', {
    classes: [
      {
        ...owner,
        fields,
        functions,
        handlers: [ir.handler('initialize', [], lifted[0].statements)],
      },
    ],
    main: [ir.variable('program', types.any, ir.construct('Program'))],
  });
  const lowered = lower(check(model, reporter), reporter);
  expect(reporter.diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  return simulate(lowered, {}).out;
}

describe.each(Object.entries(PROGRAMS))('%s', (language, programs) => {
  let expected;
  beforeAll(() => {
    expected = PEERS[language](programs).split(END);
  });

  test.each(programs.map((text, index) => [text, index]))('%s', (text, index) => {
    expect(expected[index]).not.toBe('');
    expect(outputOfLifted(text, language)).toBe(expected[index]);
  });
});
