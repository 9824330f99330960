import type { Diagnostic } from './diagnostic.js';

export type Severity = Diagnostic['severity'];

/** A kind of diagnostic: its stable code, and a line for the list in the manual. */
export interface DiagnosticCode {
  readonly code: string;
  readonly severity: Severity;
  readonly summary: string;
}

/** Declares a package's codes. With the prefix `uml`, the key `missingEnd` is `uml-missing-end`. */
export function defineCodes<Key extends string>(
  prefix: string,
  entries: Record<Key, readonly [Severity, string]>,
): Record<Key, DiagnosticCode> {
  const codes = {} as Record<Key, DiagnosticCode>;
  for (const key of Object.keys(entries) as Key[]) {
    const [severity, summary] = entries[key];
    const words = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    codes[key] = { code: `${prefix}-${words}`, severity, summary };
  }
  return codes;
}
