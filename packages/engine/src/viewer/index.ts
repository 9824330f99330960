import type { ReplayPage } from './replay-page.js';

export type { ReplayPage, ShownRun } from './replay-page.js';

/** The HTML page of a counterexample, or of two runs that differ. Its code loads on first use. */
export async function replayPage(request: ReplayPage): Promise<string> {
  return (await import('./replay-page.js')).replayPage(request);
}
