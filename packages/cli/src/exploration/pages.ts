// The results of `verify` and `equiv` as the page that `mhub run --trace html` writes.
import { basename } from 'node:path';
import type { Model } from '@mhub/core';
import { replayPage, type Difference, type Finding, type ReplayPage } from '@mhub/engine';
import { traceSourceOf } from '../run/trace-source.js';
import { differenceHeadline } from './equiv-report.js';

export interface ShownModel {
  path: string;
  checked: Model;
  lowered: Model;
}

type Options = Pick<ReplayPage, 'set' | 'limits'>;

export const isPage = (path: string | undefined): boolean => /\.html?$/i.test(path ?? '');

export async function counterexamplePage(
  { message, code, file, line, counterexample }: Finding,
  { checked, lowered }: ShownModel,
  options: Options,
): Promise<string> {
  const replay = counterexample!;
  const place = file === undefined || file.startsWith('--') ? '' : ` at ${basename(file)}:${line}`;
  return replayPage({
    ...options,
    title: lowered.name,
    finding: message,
    details: [`${code}${place}`, ...(replay.remark ? [replay.remark] : [])],
    runs: [{ name: lowered.name, model: lowered, source: await traceSourceOf(checked), replay }],
  });
}

export async function differencePage(
  difference: Difference,
  models: ShownModel[],
  options: Options,
): Promise<string> {
  const runs = await Promise.all(
    models.map(async ({ path, checked, lowered }, side) => ({
      name: path === '-' ? 'standard input' : basename(path),
      model: lowered,
      source: await traceSourceOf(checked),
      replay: difference.runs[side],
    })),
  );
  return replayPage({
    ...options,
    title: runs.map(({ name }) => name).join(' and '),
    finding: differenceHeadline(difference).replace(/^different: at/, 'The models differ. At'),
    details: runs.map(({ name }, side) => `${'AB'[side]}: ${difference.values[side]}  (${name})`),
    time: difference.t,
    runs,
  });
}
