import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesBelow } from '../../scripts/workspaces.js';
import { readPage, runInProject } from '../support/manual.js';
import { repository } from '../support/paths.js';

const read = (page) => readFileSync(join(repository, page), 'utf8');

test('the first command of the README prints what the README shows', () => {
  const [, command, output] = /^npm ci && (node .*?)\n```\n\n```text\n(.*?)```/ms.exec(
    read('README.md'),
  );
  expect(runInProject({}, command.replaceAll('node dist/mhub.js', 'mhub'))).toMatchObject({
    status: 0,
    stdout: output,
  });
});

test('verify finds what the README shows', () => {
  const [{ command, output }] = readPage('README.md').sessions;
  const { status, stdout } = runInProject({}, command);
  expect(status).toBe(1);
  for (const part of output.split('...\n')) expect(stdout).toContain(part);
});

test('every link of the manual leads to a file, and to a heading in it', () => {
  const pages = filesBelow(join(repository, 'docs')).filter((path) => path.endsWith('.md'));
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', ...pages.map((path) => `docs/${path}`)].flatMap((page) => {
    const prose = read(page).replace(/```.*?```|`[^`\n]*`/gs, '');
    return [...prose.matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return (
          !existsSync(join(repository, target)) || (anchor && !anchorsOf(target).includes(anchor))
        );
      })
      .map(([link]) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});
