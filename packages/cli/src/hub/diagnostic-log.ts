import { join } from 'node:path';
import { Reporter, type Diagnostic, type SourceFile } from '@mhub/core';
import type { Settings } from './settings.js';

/** Passes diagnostics on under the paths that the user knows, with their source lines. */
export class DiagnosticLog {
  readonly reporter = new Reporter();
  /** All that was passed on so far. */
  readonly diagnostics: Diagnostic[] = [];
  private readonly sources = new Map<string, { shownAs: string; text: string; lines?: string[] }>();

  constructor(private readonly listener: Settings['onDiagnostic']) {}

  /** Makes a file's lines available. `folder` leads from the working folder to its path. */
  remember({ path, text }: SourceFile, folder = '.'): void {
    this.sources.set(path, { shownAs: folder === '.' ? path : join(folder, path), text });
  }

  flush(): void {
    for (const reported of this.reporter.diagnostics.slice(this.diagnostics.length)) {
      const source = this.sources.get(reported.file ?? '');
      const diagnostic = source ? { ...reported, file: source.shownAs } : reported;
      this.diagnostics.push(diagnostic);
      if (!this.listener) continue;
      if (source) source.lines ??= source.text.split('\n');
      this.listener(diagnostic, source?.lines?.[(diagnostic.line ?? 0) - 1]);
    }
  }
}
