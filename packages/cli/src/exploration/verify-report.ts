// The result of `verify`, for people.
import type { Model } from '@mhub/core';
import type { Finding, Verification, Witness } from '@mhub/engine';
import { headline } from '../errors.js';
import { printable } from '../terminal/diagnostics.js';
import {
  abridged,
  counted,
  indented,
  reachLines,
  reactionLines,
  stimuliLines,
  tickLines,
} from './wording.js';

/** Later findings show only their first line. */
const MOST_WITH_RUNS = 6;
const MOST_SHOWN = 100;
const KIND_WORDS = {
  always: 'always',
  reachable: 'reachable',
  eventually: 'eventually',
  leadsTo: 'whenever',
};

export async function verificationLines(result: Verification, lowered: Model): Promise<string[]> {
  const { findings, requirements, sampled, omitted } = result;
  const withRuns = new Set(
    findings
      .filter((each) => each.severity === 'error' && each.counterexample)
      .slice(0, MOST_WITH_RUNS),
  );
  const paragraphs: string[][] = [];
  let terse: string[] | undefined;
  for (const finding of findings.slice(0, MOST_SHOWN)) {
    if (withRuns.has(finding)) {
      paragraphs.push([
        title(finding),
        ...indented(await witnessLines(finding.counterexample!, lowered)),
      ]);
      terse = undefined;
    } else if (terse) terse.push(title(finding));
    else paragraphs.push((terse = [title(finding)]));
  }
  if (findings.length > MOST_SHOWN)
    paragraphs.push([`And ${findings.length - MOST_SHOWN} more, which --json shows.`]);
  paragraphs.push(
    requirements.map(
      ({ verdict, kind, name }) => `${verdict.padEnd(8)}  ${KIND_WORDS[kind]} ${printable(name)}`,
    ),
  );
  const isSettled = result.verdict === 'violated';
  const counters = `Nothing depends on ${omitted.join(', ')}. States leave that out, so an overflow there was not looked for.`;
  const notes = [
    ...reachLines(isSettled ? { ...result, depth: undefined, tests: undefined } : result),
    ...sampled,
    ...(isSettled ? [] : [...tickLines(result), ...(omitted.length > 0 ? [counters] : [])]),
  ];
  paragraphs.push([summary(result), ...indented(notes.map(printable))]);
  return paragraphs
    .filter((lines) => lines.length > 0)
    .flatMap((lines, at) => (at === 0 ? lines : ['', ...lines]));
}

const title = (finding: Finding): string => printable(headline({ ...finding, element: undefined }));

async function witnessLines(
  { stimuli, trace, remark, skipped }: Witness,
  lowered: Model,
): Promise<string[]> {
  const reactions = abridged(
    (await reactionLines(lowered, trace)).flat(),
    (text) => `${' '.repeat(11)}${skipped ? '...' : text}`,
  );
  return [
    `stimuli: ${stimuliLines(stimuli).join('; ')}`,
    ...reactions,
    ...(remark ? [remark] : []),
  ];
}

function summary({ verdict, findings, states, complete, sampled, engine }: Verification): string {
  const faults = findings.filter(({ severity }) => severity === 'error').length;
  const extent = `${complete ? 'all ' : ''}${counted(states, 'state')}${engine === 'builtin' ? '' : `, by ${engine}`}`;
  if (verdict === 'violated') return `violated: ${counted(faults, 'fault')} in ${extent}.`;
  if (verdict === 'unknown')
    return `unknown: no fault in ${extent}, but not all that can happen was tried.`;
  return `holds${sampled.length > 0 ? ' for the values tried' : ''}: no fault in ${extent}.`;
}
