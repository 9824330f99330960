import { readPage, runInProject } from '../../support/manual.js';

test('a generator in Python works as the manual describes', () => {
  const { files, sessions } = readPage('docs/plugins.md');
  const { command, output } = sessions.find((session) => session.command.includes('python'));
  expect(runInProject(files, command)).toMatchObject({ status: 0, stdout: output });
});
