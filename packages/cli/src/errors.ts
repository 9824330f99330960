import type { Diagnostic } from '@mhub/core';

export const EXIT = { success: 0, modelAtFault: 1, usage: 2, noVerdict: 3 } as const;

/** Wrong usage, or a missing file or tool. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** The model is at fault. `diagnostics` holds all that was reported, warnings too. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(
      diagnostics
        .filter(({ severity }) => severity === 'error')
        .map(headline)
        .join('\n'),
    );
  }
}

/** `file:line:column: error code: message` */
export function headline(diagnostic: Diagnostic): string {
  const { file, line, column, severity, code, message, element, repeats } = diagnostic;
  const place = [file ?? 'mhub', line, column].filter((part) => part !== undefined).join(':');
  const id = element && !message.includes(element) ? ` (element ${element})` : '';
  const more = repeats ? ` (and at ${repeats} more ${repeats === 1 ? 'place' : 'places'})` : '';
  return `${place}: ${severity} ${code}: ${message}${id}${more}`;
}

const SYSTEM_CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EEXIST', 'a file is in the way'],
  ['ENOSPC', 'the disk is full'],
  ['EFBIG', 'the file is too large'],
  ['EROFS', 'the file system is read-only'],
]);

/** The cause of a failed file operation, in words. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return SYSTEM_CAUSES.get(code ?? '') ?? message ?? String(error);
}
