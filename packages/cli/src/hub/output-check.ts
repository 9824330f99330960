import type { OutputFile } from '@mhub/core';

/** Why a generator's result may not be written, if so. No path may lead out of the output folder. */
export function outputFault(files: readonly OutputFile[]): string | undefined {
  if (!Array.isArray(files)) return 'it did not return a list of files';
  const seen = new Set<string>();
  for (const file of files as Partial<OutputFile>[]) {
    if (typeof file?.path !== 'string' || typeof file.text !== 'string')
      return 'one of its files has no path or no text';
    const leadsOut = file.path.split('/').some((segment) => segment === '' || segment === '..');
    if (leadsOut || /[\\:\0]/.test(file.path))
      return `the path ${JSON.stringify(file.path)} is not inside the output folder`;
    if (seen.has(file.path)) return `it wrote ${file.path} twice`;
    seen.add(file.path);
  }
  return undefined;
}
