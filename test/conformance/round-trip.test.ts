import { join } from 'node:path';
import { checkRoundTrip, loadCase, readCases } from '@mhub/cli/testing';
import { repository } from '../support/paths.js';
import { FORMATS, judgeTrip } from '../support/round-trip.js';

describe.each(FORMATS)('after a trip through %s', (format) => {
  test.each(readCases(join(repository, 'fixtures')))(
    '$name holds, and is equivalent to itself',
    async (example) => {
      await checkRoundTrip(example, format);
      expect(await judgeTrip(await loadCase(example), format)).toMatchObject({
        verdict: expect.stringMatching(/proved|tested/),
        stimuli: undefined,
      });
    },
  );
});
