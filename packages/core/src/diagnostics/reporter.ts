import type { Position } from '../ir/nodes.js';
import type { DiagnosticCode } from './define.js';
import type { Diagnostic } from './diagnostic.js';

/** How often one message is shown at different places before the rest are only counted. */
const PLACES_SHOWN = 3;

/** Collects the diagnostics of one run, and folds repeats. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  /** Counts folded errors too, so a step can tell whether it added any. */
  errorCount = 0;
  private readonly shown = new Map<string, Diagnostic[]>();

  get hasErrors(): boolean {
    return this.errorCount > 0;
  }

  report({ severity, code }: DiagnosticCode, message: string, at?: Position): void {
    this.add({ severity, code, message, ...at });
  }

  add(diagnostic: Diagnostic): void {
    if (diagnostic.severity === 'error') this.errorCount++;
    const key = `${diagnostic.code} ${diagnostic.message}`;
    const earlier = this.shown.get(key) ?? [];
    if (earlier.some((other) => samePlace(other, diagnostic))) return;
    if (earlier.length === PLACES_SHOWN) {
      const last = earlier[PLACES_SHOWN - 1];
      last.repeats = (last.repeats ?? 0) + 1;
      return;
    }
    const copy = { ...diagnostic };
    this.shown.set(key, [...earlier, copy]);
    this.diagnostics.push(copy);
  }
}

function samePlace(a: Diagnostic, b: Diagnostic): boolean {
  return a.file === b.file && a.line === b.line && a.column === b.column;
}

/** Ends a step that cannot go on. Whoever runs the step reports it as any other diagnostic. */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor({ severity, code }: DiagnosticCode, message: string, at?: Position) {
    super(message);
    this.name = 'Refusal';
    this.diagnostic = { severity, code, message, ...at };
  }

  /** Goes by name, since a plug-in may bring its own copy of this package. */
  static is(error: unknown): error is Refusal {
    return (error as Error | undefined)?.name === 'Refusal';
  }
}
