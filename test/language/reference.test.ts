// Runs the examples of docs/language.md. A `text` block is what the model before it prints.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { M_KEYWORDS, Reporter } from '@mhub/core';
import { formatSource } from '@mhub/syntax';
import { repository } from '../support/paths.js';
import { load, run } from './support.js';

const read = (path) => readFileSync(join(repository, path), 'utf8');
const page = read('docs/language.md');

const blocks = [
  ...page.matchAll(/^```m(?: (\w+)=(\S+))?\n([^`]*)```\n(?:\n```text\n([^`]*)```)?/gm),
].map((match) => ({
  line: page.slice(0, match.index).split('\n').length,
  [match[1]]: match[2],
  text: match[3],
  output: match[4],
}));
const files = Object.fromEntries(
  blocks.filter(({ file }) => file).map(({ file, text }) => [file, text]),
);

test('every example is found', () => {
  expect(blocks).toHaveLength(page.match(/^```m\b/gm).length);
  expect(blocks.filter(({ output }) => output)).toHaveLength(page.match(/^```text/gm).length);
});

test.each(blocks)('the example at line $line', ({ text, output, error }) => {
  expect(load(text, files).diagnostics.map(({ code }) => code)).toEqual(error ? [error] : []);
  expect(formatSource({ path: 'model.m', text }, new Reporter())).toBe(text);
  if (output) expect(run(text, { files })).toMatchObject({ out: output, diagnostics: [] });
});

test('it names each function of the prelude', () => {
  const names = [...read('packages/core/mcore.m').matchAll(/^external function (\w+)/gm)].map(
    ([, name]) => name,
  );
  const section = page.slice(page.indexOf('## The prelude'));
  expect(names).toContain('println');
  expect(names.filter((name) => !section.includes(`\`${name}\``))).toEqual([]);
});

test('it lists the reserved words', () => {
  expect(/These are reserved: `([^`]*)`/.exec(page)[1].split(/\s+/)).toEqual([...M_KEYWORDS]);
});
