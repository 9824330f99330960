// The share of the corpus's guards and actions that are lifted, as the adapters hand them over.
import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { load, ModelError } from '@mhub/cli';
import { shared } from '../support/paths.js';

const mockSeen = [];

jest.mock('../../packages/syntax/src/lift/lift.js', () => {
  const actual = jest.requireActual('../../packages/syntax/src/lift/lift.js');
  return {
    liftBehaviour(snippets, context) {
      const behaviour = actual.liftBehaviour(snippets, context);
      snippets.forEach((snippet, index) =>
        mockSeen.push({ ...snippet, ...behaviour.lifted[index] }),
      );
      return behaviour;
    },
  };
});

/** By pattern, so that what the parser fails on still counts: a call, an operator or a semicolon. */
const LIKE_CODE = /\w\s?\(.*\)|[;=<>!]|&&|\|\||\+\+|--/s;

function filesOf(format) {
  const rows = readFileSync(shared('corpus', format, 'SOURCES.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  const paths = rows
    .map((row) => row.split('\t')[0])
    .filter((path) => !/^pssm-derived|\.pumh$/.test(path));
  return paths.map((path) => join(shared('corpus', format), path));
}

test.each([
  ['uml', 450],
  ['plantuml', 200],
])(
  'at least 85 in 100 of the C/Java-like texts in the %s corpus are lifted',
  async (format, atLeast) => {
    mockSeen.length = 0;
    for (const path of filesOf(format)) {
      // Which files import is for the adapters' own tests to say.
      await load(path, { from: format }).catch((error) => {
        if (!(error instanceof ModelError)) throw error;
      });
    }
    const code = mockSeen.filter(
      ({ kind, text }) => ['guard', 'action'].includes(kind) && LIKE_CODE.test(text),
    );
    const lifted = code.filter(({ reading }) => reading === 'lifted');
    const share = lifted.length / code.length;
    process.stdout.write(
      `${format}: ${lifted.length} of ${code.length} C/Java-like texts lifted (${(100 * share).toFixed(1)}%)\n`,
    );
    expect(code.length).toBeGreaterThanOrEqual(atLeast);
    expect(share).toBeGreaterThanOrEqual(0.85);
  },
);
