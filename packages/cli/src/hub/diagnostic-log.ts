import { join } from 'node:path';
import { LineIndex, Reporter, type Diagnostic, type SourceFile } from '@mhub/core';
import type { Settings } from './settings.js';

/** Passes diagnostics on under the paths that the user knows, with their source lines. */
export class DiagnosticLog {
  readonly reporter = new Reporter();
  /** All that was passed on so far. */
  readonly diagnostics: Diagnostic[] = [];
  private readonly sources = new Map<
    string,
    { shownAs: string; text: string; lines?: LineIndex }
  >();

  constructor(private readonly listener: Settings['onDiagnostic']) {}

  /** Makes a file's lines available. `folder` leads from the working folder to its path. */
  remember({ path, text }: SourceFile, folder = '.'): void {
    this.sources.set(path, { shownAs: folder === '.' ? path : join(folder, path), text });
  }

  /** The path that the user knows, for the file of a position. */
  pathOf(file: string): string {
    return this.sources.get(file)?.shownAs ?? file;
  }

  flush(): void {
    for (const reported of this.reporter.diagnostics.slice(this.diagnostics.length)) {
      this.diagnostics.push(this.show(reported));
    }
  }

  /** Passes one on without keeping it, and gives it as it was shown. */
  show(reported: Diagnostic): Diagnostic {
    const source = this.sources.get(reported.file ?? '');
    const diagnostic = source ? { ...reported, file: source.shownAs } : reported;
    if (!this.listener) return diagnostic;
    if (source) source.lines ??= new LineIndex({ path: source.shownAs, text: source.text });
    this.listener(diagnostic, source?.lines?.textOf(diagnostic.line ?? 0));
    return diagnostic;
  }
}
