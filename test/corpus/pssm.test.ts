import { readFileSync } from 'node:fs';
import { check, lower, Reporter } from '@mhub/core';
import { simulate } from '@mhub/engine';
import { shared } from '../support/paths.js';
import { convert, segmentsOf } from './pssm-converter.js';

/** Where mhub gives another trace than the one listed: why, and the trace that follows from its rules. */
const EXCUSED = new Map(
  Object.entries({
    'Entering004_Test.xmi': {
      why: 'A region without an initial state. UML leaves it to the tool, and PSSM skips it; mhub starts its first state, as drawings expect.',
      trace: 'S1(entry)::S1.1(entry)::S1(exit)::T3(testEnd)',
    },
    'Entering010_Test.xmi': {
      why: 'PSSM enters regions concurrently. The row has the second one first; mhub goes in document order.',
      trace: 'S1(entry)::S1.1(entry)::T2.1(effect)::S2.1(entry)::T3(testEnd)',
    },
    'Fork001_Test.xmi': {
      why: "PSSM runs a fork's branches, and enters regions, concurrently. mhub runs the effects, then the regions in document order.",
      trace:
        'T3(effect)::T4(effect)::S1(entry)::S1.2(entry)::S1.1(entry)::T3.1(effect)::S1.3(entry)::T5(testEnd)',
    },
    'Fork002_Test.xmi': {
      why: "PSSM runs a fork's branches concurrently. mhub runs both effects before it enters their common state.",
      trace: 'T2(effect)::S1(entry)::T2.1(effect)::T2.2(effect)::S1.1(entry)::T3(testEnd)',
    },
    'Join001_Test.xmi': {
      why: "The join's sources complete concurrently. The row has the second region first; mhub goes in document order.",
      trace: 'S2.1(exit)::T2.4(effect)::S1.1(exit)::S1(exit)::T2.3(effect)::T3(testEnd)',
    },
  }),
);

const read = (file) => readFileSync(shared('corpus/uml/pssm-derived', file), 'utf8');
const rows = read('TESTS.tsv')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

test('at most 10 of the 61 rows are excused', () => {
  expect(rows).toHaveLength(61);
  expect(EXCUSED.size).toBeLessThanOrEqual(10);
});

test.each(rows)('%s', (file, events, listed) => {
  const reporter = new Reporter();
  const checked = check(convert(read(file), reporter), reporter);
  const lowered = checked && lower(checked, reporter);
  expect(reporter.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);

  const { trace, diagnostics } = simulate(lowered, {
    stimuli: events.replaceAll('call:', '').replaceAll(' ', '\n'),
  });
  expect(diagnostics).toEqual([]);
  const excuse = EXCUSED.get(file);
  expect(excuse?.trace).not.toBe(listed);
  expect(segmentsOf(trace).join('::')).toBe(excuse?.trace ?? listed);
});
