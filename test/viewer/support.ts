import { loadText } from '@mhub/cli';
import { lower, Reporter } from '@mhub/core';

/** The checked and the lowered form of a source. */
export async function both(path, text) {
  const checked = await loadText(text, { path });
  return { checked, model: lower(checked, new Reporter()) };
}
