import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mhub } from '../support/command.js';
import { scratch } from '../support/paths.js';

const untidy = 'include "absent.m";main{a=1;} // end';
const tidy = 'include "absent.m";\nmain {\n    a = 1;\n} // end\n';
const broken = 'main{a=;}';

test('formats standard input', () => {
  expect(mhub(['fmt'], { input: untidy })).toEqual({ status: 0, stdout: tidy, stderr: '' });
});

test('formats files in place, and leaves one with a syntax error alone', () => {
  const cwd = scratch({ 'a.m': broken, 'b.m': untidy });
  const { status, stderr } = mhub(['fmt', 'a.m', 'b.m'], { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain('a.m:1:8: error m-syntax');
  expect(['a.m', 'b.m'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual([
    broken,
    tidy,
  ]);
});

test('--check names the files that would change, and changes none', () => {
  const cwd = scratch({ 'a.m': tidy, 'b.m': untidy });
  expect(mhub(['fmt', '--check', 'a.m', 'b.m'], { cwd })).toMatchObject({
    status: 1,
    stdout: 'b.m\n',
  });
  expect(readFileSync(join(cwd, 'b.m'), 'utf8')).toBe(untidy);
  expect(mhub(['fmt', '--check', 'a.m'], { cwd })).toMatchObject({ status: 0, stdout: '' });
});
