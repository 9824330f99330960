import { readPage, runInProject } from '../support/manual.js';

describe.each(['docs/plugins.md', 'docs/library.md'])('%s', (page) => {
  const { files, sessions } = readPage(page);

  // What needs Python runs with the toolchain tests.
  test.each(sessions.filter(({ command }) => !command.includes('python')))(
    '$command',
    ({ command, output }) => {
      expect(runInProject(files, command)).toMatchObject({ status: 0, stdout: output });
    },
  );
});
